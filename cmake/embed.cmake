# hexdrum_embed(TARGET FUNCTION BASE file...)
#
# Builds files into the program, so that a lone binary has them. It defines
#   std::span<const EmbeddedFile> hexdrum::FUNCTION()
# with each file named by its path from BASE.
function(hexdrum_embed target function base)
  set(rows "")
  foreach(path IN LISTS ARGN)
    file(READ ${path} bytes HEX)
    file(SIZE ${path} size)
    file(RELATIVE_PATH name ${base} ${path})
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    string(APPEND rows "{\"${name}\", {\"${bytes}\", ${size}}},\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  endforeach()
  set(source ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
  file(CONFIGURE OUTPUT ${source} @ONLY CONTENT [[
#include "engine/base/embedded_file.hpp"
namespace hexdrum {
std::span<const EmbeddedFile> @function@() {
  static constexpr EmbeddedFile files[] = {@rows@};
  return files;
}
}
]])
  target_sources(${target} PRIVATE ${source})
endfunction()
