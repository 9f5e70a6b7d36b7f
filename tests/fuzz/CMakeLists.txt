# A project of its own, which only tests/fuzz/run builds.
cmake_minimum_required(VERSION 3.25)
project(hexdrum_fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
get_filename_component(root ../.. ABSOLUTE)
add_subdirectory(${root}/third_party third_party)
include_directories(${root})
add_compile_definitions(_GLIBCXX_ASSERTIONS)

function(library name)
  list(TRANSFORM ARGN REPLACE .+ ${root}/engine/\\0/*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  add_library(${name} OBJECT ${sources})
  target_precompile_headers(${name} PRIVATE <algorithm> <array> <cmath> <functional> <map> <memory>
                            <optional> <span> <string> <variant> <vector>)
endfunction()

# The parsers need the voices' tables and never make a sound, so this part is built the quick way.
library(sound dsp voices effects)
target_link_libraries(sound PUBLIC  third_party::highway)

add_compile_options(-O1 -gline-tables-only -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
add_link_options(-fsanitize=fuzzer,address,undefined)
library(parsers base notation song format)
target_link_libraries(parsers PUBLIC third_party::toml)

foreach(name line midi midi_file score song)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE parsers sound)
endforeach()

foreach(name controllers controller_feedback encoding_guess learner)
  target_sources(midi PRIVATE ${root}/engine/instrument/${name}.cpp)
endforeach()
