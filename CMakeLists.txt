cmake_minimum_required(VERSION 3.25)
project(hexdrum VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A drum machine and synth in which every track is a line of text")

option(HEXDRUM_APP "Build the program, and not only the engine" ON)
option(HEXDRUM_TESTS "Build the tests" OFF)
set(HEXDRUM_SANITIZE "" CACHE STRING "A list for -fsanitize=")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
# -O3 builds slower and plays no faster.
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# Designated initialisers leave members out on purpose, and no code here reads errno after maths.
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wno-missing-field-initializers -fno-math-errno)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)  # GCC 12 sees an overlap in "text" + std::string: its bug 105329.
endif()
if(HEXDRUM_SANITIZE)
  add_compile_options(-fsanitize=${HEXDRUM_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${HEXDRUM_SANITIZE})
endif()

include(cmake/embed.cmake)
include(cmake/layer.cmake)
add_subdirectory(third_party)
add_subdirectory(engine)
if(HEXDRUM_APP)
  add_subdirectory(ui)
endif()
add_subdirectory(app)
if(HEXDRUM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
