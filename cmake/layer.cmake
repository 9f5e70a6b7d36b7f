# hexdrum_layer(NAME FOLDERS folder... [USES target...] [PRIVATE target...] [PRECOMPILE header...])
#
# A library of all the sources in some folders, named from the project's root. Its include path holds
# links to just those folders, so including a header of a layer that it does not use fails to build.
function(hexdrum_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;USES;PRIVATE;PRECOMPILE")
  add_library(${name} STATIC)
  set(root ${PROJECT_BINARY_DIR}/layers/${name})
  file(REMOVE_RECURSE ${root})  # the links, and not what they point to
  foreach(folder IN LISTS arg_FOLDERS)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
    target_sources(${name} PRIVATE ${sources})
    get_filename_component(parent ${root}/${folder} DIRECTORY)
    file(MAKE_DIRECTORY ${parent})
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${root}/${folder} SYMBOLIC)
  endforeach()
  target_include_directories(${name} PUBLIC ${root})
  target_link_libraries(${name} PUBLIC ${arg_USES} PRIVATE ${arg_PRIVATE})
  # Most of the time spent on a small file goes on these.
  target_precompile_headers(${name} PRIVATE <algorithm> <array> <cmath> <functional> <memory> <optional>
                            <span> <string> <variant> <vector> ${arg_PRECOMPILE})
endfunction()
