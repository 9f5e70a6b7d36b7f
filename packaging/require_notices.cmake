if(CPACK_HEXDRUM_MISSING_NOTICES)
  message(FATAL_ERROR "The package must carry the licences of ${CPACK_HEXDRUM_MISSING_NOTICES}, "
                      "but /usr/share/doc has no copyright file for them.")
endif()
