# The usual places on Linux, and a Debian package.
include(GNUInstallDirs)

install(TARGETS hexdrum)
install(FILES hexdrum.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES hexdrum.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(FILES hexdrum.bash RENAME hexdrum
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES hexdrum.zsh RENAME _hexdrum
        DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/presets DESTINATION ${CMAKE_INSTALL_DATADIR}/hexdrum)

function(install_compressed file folder)
  get_filename_component(name ${file} NAME)
  # CMake's own gzip stamps the time, which would make every build of the package differ.
  execute_process(COMMAND gzip -9 --no-name --stdout ${file}
                  OUTPUT_FILE ${CMAKE_CURRENT_BINARY_DIR}/${name}.gz COMMAND_ERROR_IS_FATAL ANY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${name}.gz DESTINATION ${folder})
endfunction()

install_compressed(${CMAKE_CURRENT_SOURCE_DIR}/hexdrum.1 ${CMAKE_INSTALL_MANDIR}/man1)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS hexdrum.1)
# Debian asks every package for one.
file(CONFIGURE OUTPUT changelog CONTENT "hexdrum ${PROJECT_VERSION}\n\nThe changes are in the project's git history.\n")
install_compressed(${CMAKE_CURRENT_BINARY_DIR}/changelog ${CMAKE_INSTALL_DOCDIR})

set(manual_folder ${CMAKE_INSTALL_DOCDIR})
if(HEXDRUM_LINK)
  set(link_packages ableton-link-dev libasio-dev)
  string(PREPEND copyright "On Debian the GNU General Public License is in /usr/share/common-licenses/GPL-2.\n\n")
  find_file(HEXDRUM_GPL_TEXT GPL-2 PATHS /usr/share/common-licenses)
  if(HEXDRUM_GPL_TEXT)
    install(FILES ${HEXDRUM_GPL_TEXT} RENAME GPL-2 TYPE DOC)
  else()
    list(APPEND CPACK_HEXDRUM_MISSING_NOTICES base-files)
  endif()
endif()

# Code or fonts from these end up inside the program, so their notices must travel with it.
foreach(package libimgui-dev libstb-dev libconcurrentqueue-dev libcli11-dev libtomlplusplus-dev
                libhwy-dev fonts-inter fonts-jetbrains-mono ${link_packages})
  if(EXISTS /usr/share/doc/${package}/copyright)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    install(FILES ${notice} RENAME ${package}.txt DESTINATION ${CMAKE_INSTALL_DOCDIR}/third_party)
  else()
    list(APPEND CPACK_HEXDRUM_MISSING_NOTICES ${package})
  endif()
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "drum machine and synth in which every track is a line of text")
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_SOURCE_DIR}/require_notices.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION sound)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Click steps on a grid or type them as dseq phrases, play them live, and
follow or send MIDI clock. It comes with kits and demo songs.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded at run time, so nothing that is linked names them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, libpulse0, libdbus-1-3")
if(glfw_VERSION VERSION_GREATER_EQUAL 3.4)
  # On Wayland the title bar is drawn by a plug-in, which libdecor only recommends.
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libdecor-0-plugin-1-cairo | libdecor-0-plugin-1")
endif()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "pipewire-pulse | pulseaudio | jackd")
