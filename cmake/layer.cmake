# Files that end in the name of another kind of system are left out, as are those of a sound server
# that is switched off.
if(WIN32)
  set(hexdrum_left_out "_(posix|linux|macos)\\.cpp$")
elseif(APPLE)
  set(hexdrum_left_out "_(windows|linux)\\.cpp$")
else()
  set(hexdrum_left_out "_(windows|macos)\\.cpp$")
endif()
if(NOT HEXDRUM_JACK)
  string(APPEND hexdrum_left_out "|/app/(jack/|[a-z]+/jack_)[a-z_]+\\.cpp$")
endif()
if(NOT HEXDRUM_PULSE)
  string(APPEND hexdrum_left_out "|/app/audio/pulse_[a-z_]+\\.cpp$")
endif()

# hexdrum_join(TARGET GROUP source...)
#
# Compiles these sources as one file, because most of the time that a file takes goes on its headers.
# So names that are private to a file must differ within the group. The linter reads each file alone.
function(hexdrum_join target group)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${HEXDRUM_JOIN} UNITY_BUILD_MODE GROUP)
  set_source_files_properties(${ARGN} PROPERTIES UNITY_GROUP ${group})
endfunction()

# hexdrum_layer(NAME FOLDERS folder... [APART folder...] [MANY_APART] [USES target...]
#               [PRIVATE target...] [PRECOMPILE header...])
#
# A library of all the sources in some folders, named from the project's root. Its include path holds
# links to just those folders, so including a header of a layer that it does not use fails to build.
# It compiles as one file, except that the files of the APART folders are compiled one by one.
# MANY_APART says that there are enough of those to repay precompiled headers. The linter always uses
# those, and reports nothing in them, so PRECOMPILE must name no header of the layer's own.
function(hexdrum_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "MANY_APART" "" "FOLDERS;APART;USES;PRIVATE;PRECOMPILE")
  add_library(${name} STATIC)
  set(root ${PROJECT_BINARY_DIR}/layers/${name})
  file(REMOVE_RECURSE ${root})  # the links, and not what they point to
  foreach(folder IN LISTS arg_FOLDERS arg_APART)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
    list(FILTER sources EXCLUDE REGEX "${hexdrum_left_out}")
    target_sources(${name} PRIVATE ${sources})
    if(folder IN_LIST arg_FOLDERS)
      hexdrum_join(${name} all ${sources})
    endif()
    get_filename_component(parent ${root}/${folder} DIRECTORY)
    file(MAKE_DIRECTORY ${parent})
    file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${root}/${folder} SYMBOLIC)
  endforeach()
  target_include_directories(${name} PUBLIC ${root})
  target_link_libraries(${name} PUBLIC ${arg_USES} PRIVATE ${arg_PRIVATE})
  # Most of the time spent on a lone file goes on these.
  if(arg_MANY_APART OR NOT HEXDRUM_JOIN)
    target_precompile_headers(${name} PRIVATE <algorithm> <array> <cmath> <functional> <memory>
                              <optional> <span> <string> <variant> <vector> ${arg_PRECOMPILE})
  endif()
endfunction()
