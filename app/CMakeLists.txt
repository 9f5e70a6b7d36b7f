find_package(Threads REQUIRED)

# What the audio callback runs, which needs no device and so builds under the sanitizers alone.
hexdrum_layer(hexdrum_callback
  FOLDERS app/callback app/platform
  USES hexdrum_engine Threads::Threads
  PRIVATE ${CMAKE_DL_LIBS})
if(NOT HEXDRUM_APP)
  return()
endif()
if(TARGET third_party::dbus)
  target_link_libraries(hexdrum_callback PRIVATE third_party::dbus)
  target_compile_definitions(hexdrum_callback PRIVATE HEXDRUM_DBUS)
endif()

# The running instrument, with its devices and files.
hexdrum_layer(hexdrum_session
  FOLDERS app/audio app/files app/jack app/link app/midi app/session
  USES hexdrum_callback hexdrum_format
  PRIVATE third_party::rtaudio third_party::rtmidi third_party::jack third_party::pulse
          third_party::alsa third_party::sndfile
  PRECOMPILE <filesystem> <future> <concurrentqueue.h>)
if(HEXDRUM_LINK)
  target_link_libraries(hexdrum_session PRIVATE third_party::link)
endif()
file(GLOB_RECURSE presets CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/presets/*.toml)
hexdrum_embed(hexdrum_session embedded_presets ${PROJECT_SOURCE_DIR}/presets ${presets})

# The two ways to work it.
hexdrum_layer(hexdrum_app
  FOLDERS app/cli app/window
  USES hexdrum_session hexdrum_ui
  PRIVATE third_party::glfw third_party::opengl third_party::cli11
  PRECOMPILE <filesystem> <future> <iostream> <concurrentqueue.h>)
target_compile_definitions(hexdrum_app PRIVATE HEXDRUM_VERSION="${PROJECT_VERSION}")

if(TARGET third_party::fontconfig)
  target_link_libraries(hexdrum_app PRIVATE third_party::fontconfig)
  target_compile_definitions(hexdrum_app PRIVATE HEXDRUM_FONTCONFIG)
endif()

add_executable(hexdrum main.cpp)
target_link_libraries(hexdrum PRIVATE hexdrum_app)
