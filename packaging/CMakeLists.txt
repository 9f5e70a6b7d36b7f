# What `cmake --install` puts in place, and the package that CPack makes of it.
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The hexdrum project")

file(READ ${PROJECT_SOURCE_DIR}/LICENSE copyright)
if(HEXDRUM_LINK)
  file(READ link-notice.txt link_notice)
  string(PREPEND copyright "${link_notice}")
endif()

if(WIN32)
  add_subdirectory(windows)
endif()
# Each of these sets `manual_folder`.
if(HEXDRUM_LIBRARIES_FROM)
  include(archive.cmake)
else()
  include(system.cmake)
endif()

# Laid out as in the project, so that the pages' links hold.
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/copyright "${copyright}")
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE ${CMAKE_CURRENT_BINARY_DIR}/copyright
        DESTINATION ${manual_folder})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${manual_folder})
install(FILES ${PROJECT_SOURCE_DIR}/third_party/README.md DESTINATION ${manual_folder}/third_party)

include(CPack)
