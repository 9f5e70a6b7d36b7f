if(HEXDRUM_APP AND NOT WIN32)
  add_subdirectory(bench)
endif()
if(HEXDRUM_APP AND HEXDRUM_LINK AND HEXDRUM_JACK AND NOT HEXDRUM_SANITIZE)
  add_subdirectory(link)
endif()

# Tests are mostly assertions, which take long to optimise and gain nothing by it.
add_compile_options(-O0)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
hexdrum_join(test_support all ${support})
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC hexdrum_callback hexdrum_format GTest::gmock GTest::gtest_main
                      PRIVATE third_party::kissfft)
target_compile_definitions(test_support PUBLIC HEXDRUM_SOURCE_FOLDER="${PROJECT_SOURCE_DIR}")
target_compile_options(test_support PRIVATE -O1)

# One program of all the tests in a folder.
function(hexdrum_test_program folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  hexdrum_join(${folder}_tests all ${sources})
  target_link_libraries(${folder}_tests PRIVATE test_support ${ARGN})
  if(NOT HEXDRUM_JOIN)
    target_precompile_headers(${folder}_tests PRIVATE <gmock/gmock.h> <random> support/test.hpp)
  endif()
  if(NOT folder STREQUAL "engine")
    add_test(NAME ${folder} COMMAND ${folder}_tests)
    return()
  endif()
  # These take longest, so they compile and run in halves, side by side.
  list(FILTER sources INCLUDE REGEX "/engine/(base|format|instrument|notation|song)/")
  hexdrum_join(engine_tests song ${sources})
  foreach(half 0 1)
    add_test(NAME engine/${half} COMMAND engine_tests)
    set_tests_properties(engine/${half} PROPERTIES ENVIRONMENT "GTEST_TOTAL_SHARDS=2;GTEST_SHARD_INDEX=${half}")
  endforeach()
endfunction()

hexdrum_test_program(realtime)
if(HEXDRUM_SANITIZE STREQUAL "realtime")
  return()
endif()

hexdrum_test_program(engine)

# These start Linux's servers, or stand in for its kernel.
if(HEXDRUM_APP AND LINUX)
  hexdrum_test_program(app hexdrum_session)
  hexdrum_test_program(alsa hexdrum_session)
  # The stand-in uses the kernel's headers, which clash with the C library's.
  set_target_properties(alsa_tests PROPERTIES UNITY_BUILD OFF DISABLE_PRECOMPILE_HEADERS ON)
  hexdrum_test_program(ui hexdrum_ui hexdrum_session)
  if(NOT HEXDRUM_JOIN)
    target_precompile_headers(ui_tests PRIVATE <app/session/host.hpp> <ui/screen/screen.hpp>)
  endif()

  # The system's Python, which is the one that the system's NumPy is for.
  find_program(HEXDRUM_PYTHON python3 HINTS /usr/bin REQUIRED)
  file(GLOB scripts CONFIGURE_DEPENDS live/test_*.py)
  if(NOT HEXDRUM_LINK)
    list(FILTER scripts EXCLUDE REGEX test_link)
  endif()
  if(NOT HEXDRUM_LIBRARIES_FROM AND glfw_VERSION VERSION_LESS 3.4)  # An older GLFW is built for X11 alone.
    list(FILTER scripts EXCLUDE REGEX "test_wayland.py$")
  endif()
  foreach(script IN LISTS scripts)
    get_filename_component(name ${script} NAME_WE)
    add_test(NAME live/${name} COMMAND ${HEXDRUM_PYTHON} -B ${script} -v)
    # live/isolation.py needs a NumPy that starts no threads.
    set_tests_properties(live/${name} PROPERTIES
                         ENVIRONMENT "HEXDRUM=$<TARGET_FILE:hexdrum>;OPENBLAS_NUM_THREADS=1")
  endforeach()
endif()
