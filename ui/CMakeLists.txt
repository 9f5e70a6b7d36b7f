hexdrum_layer(hexdrum_ui FOLDERS ui USES hexdrum_model third_party::imgui
  PRECOMPILE <filesystem> <imgui.h> <imgui_internal.h>)
hexdrum_embed(hexdrum_ui embedded_fonts / ${HEXDRUM_LABEL_FONT} ${HEXDRUM_LINE_FONT})
