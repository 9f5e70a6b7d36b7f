find_package(Threads REQUIRED)

# What the audio callback runs, which needs no device and so builds under the sanitizers alone.
hexdrum_layer(hexdrum_callback
  FOLDERS app/callback app/platform
  USES hexdrum_instrument Threads::Threads
  PRIVATE ${CMAKE_DL_LIBS})
if(WIN32)
  target_link_libraries(hexdrum_callback PRIVATE avrt winmm ole32 uuid)
  target_link_options(hexdrum_callback INTERFACE LINKER:--wrap=mbrtowc,--undefined=__wrap_mbrtowc)
elseif(APPLE)
  target_link_libraries(hexdrum_callback PRIVATE "-framework IOKit" "-framework CoreFoundation")
endif()
if(NOT HEXDRUM_APP)
  return()
endif()

# The running instrument, with its devices and files.
hexdrum_layer(hexdrum_session
  FOLDERS app/audio app/files app/jack app/midi app/session
  APART app/link
  USES hexdrum_callback hexdrum_format
  PRIVATE third_party::rtaudio third_party::rtmidi third_party::sndfile
  PRECOMPILE <filesystem> <future> <engine/instrument/instrument.hpp>)
file(GLOB_RECURSE presets CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/presets/*.toml)
hexdrum_embed(hexdrum_session embedded_presets ${PROJECT_SOURCE_DIR}/presets ${presets})

# The two ways to work it.
hexdrum_layer(hexdrum_app
  FOLDERS app/cli app/window
  USES hexdrum_session hexdrum_ui
  PRIVATE third_party::glfw  third_party::cli11
  PRECOMPILE <filesystem> <future> <iostream> <engine/instrument/instrument.hpp>)
target_compile_definitions(hexdrum_app PRIVATE HEXDRUM_VERSION="${PROJECT_VERSION}")

# A layer that has one of these is told so by the macro HEXDRUM_NAME.
function(use_if_there layer)
  foreach(library IN LISTS ARGN)
    if(TARGET third_party::${library})
      string(TOUPPER ${library} name)
      target_link_libraries(${layer} PRIVATE third_party::${library})
      target_compile_definitions(${layer} PRIVATE HEXDRUM_${name})
    endif()
  endforeach()
endfunction()
use_if_there(hexdrum_callback dbus)
use_if_there(hexdrum_session alsa jack link pulse)
use_if_there(hexdrum_app fontconfig)

add_executable(hexdrum WIN32 main.cpp)
target_link_libraries(hexdrum PRIVATE hexdrum_app)
if(HEXDRUM_LIBRARIES_FROM AND LINUX)
  # The window looks for these by name, as only some builds of GLFW have them.
  foreach(name glfwGetX11Display glfwGetWaylandDisplay glfwGetWaylandWindow)
    target_link_options(hexdrum PRIVATE LINKER:--undefined=${name},--export-dynamic-symbol=${name})
  endforeach()
endif()
