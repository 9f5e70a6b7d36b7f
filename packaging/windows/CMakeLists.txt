enable_language(RC)
configure_file(hexdrum.rc.in hexdrum.rc)
add_library(resources OBJECT ${CMAKE_CURRENT_BINARY_DIR}/hexdrum.rc)
target_link_libraries(hexdrum PRIVATE resources)

add_executable(console console_windows.cpp)
set_target_properties(console PROPERTIES OUTPUT_NAME hexdrum SUFFIX .com)
install(TARGETS console DESTINATION .)

# MinGW's own threads and start-up code are built in as well.
find_file(HEXDRUM_MINGW_LICENCE mingw-w64-common/copyright PATHS /usr/share/doc NO_CMAKE_FIND_ROOT_PATH)
if(HEXDRUM_MINGW_LICENCE)
  install(FILES ${HEXDRUM_MINGW_LICENCE} RENAME mingw-w64.txt DESTINATION third_party)
endif()
