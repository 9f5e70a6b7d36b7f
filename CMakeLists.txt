cmake_minimum_required(VERSION 3.25)
project(hexdrum VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A drum machine and synth in which every track is a line of text")

option(HEXDRUM_APP "Build the program, and not only the engine" ON)
option(HEXDRUM_LINK "Build in Ableton Link, which puts the program under the GPL" ON)
option(HEXDRUM_JACK "Play through JACK, where it is installed" ${LINUX})
option(HEXDRUM_PULSE "Play through PipeWire and PulseAudio, where one is installed" ${LINUX})
option(HEXDRUM_DBUS "Ask a Linux desktop for priority, and to stay awake" ${LINUX})
set(HEXDRUM_LIBRARIES_FROM "" CACHE STRING
    "The address of a Debian mirror, from whose sources to build the libraries in. Empty for the system's.")
option(HEXDRUM_TESTS "Build the tests" OFF)
option(HEXDRUM_JOIN "Compile each layer as one file" ON)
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
add_subdirectory(third_party)

# Only the engine's speed matters, and it asks for more in every kind of build.
string(REPLACE -O3 -O1 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# Designated initialisers leave members out on purpose, and no code here reads errno after maths.
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wno-missing-field-initializers -fno-math-errno)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)  # GCC 12 sees an overlap in "text" + std::string: its bug 105329.
endif()
if(WIN32)
  add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN _WIN32_WINNT=0x0A00)
  add_link_options(LINKER:--stack,8388608)  # as large as elsewhere
endif()
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # On Windows GCC keeps wide vectors on a stack that it has not aligned for them: its bug 54412.
  add_compile_options(-Wa,-muse-unaligned-vector-move -Wa,-mbig-obj)
endif()
if(HEXDRUM_SANITIZE)
  add_compile_options(-fsanitize=${HEXDRUM_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${HEXDRUM_SANITIZE})
  string(MAKE_C_IDENTIFIER ${HEXDRUM_SANITIZE} sanitizer)
  string(TOUPPER ${sanitizer} sanitizer)
  add_compile_definitions(HEXDRUM_SANITIZED HEXDRUM_${sanitizer}_SANITIZER)
endif()

include(cmake/embed.cmake)
include(cmake/layer.cmake)
add_subdirectory(engine)
if(HEXDRUM_APP)
  add_subdirectory(ui)
endif()
add_subdirectory(app)
if(HEXDRUM_APP)
  add_subdirectory(packaging)
endif()
if(HEXDRUM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
