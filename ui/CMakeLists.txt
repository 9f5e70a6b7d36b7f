hexdrum_layer(hexdrum_ui
  FOLDERS ui/frame ui/widgets ui/keys ui/grid ui/panels ui/roll ui/arrangement ui/dialogs ui/browser ui/screen
  USES hexdrum_instrument third_party::imgui
  PRECOMPILE <filesystem> <imgui.h> <imgui_internal.h> <engine/instrument/host_request.hpp>
             <engine/instrument/view.hpp>)
hexdrum_embed(hexdrum_ui embedded_fonts / ${HEXDRUM_LABEL_FONT} ${HEXDRUM_LINE_FONT})
