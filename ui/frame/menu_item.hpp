#pragma once

#include <cstdint>

namespace hexdrum::ui {

/// What a menu, a key or a panel can ask of the window itself.
enum class MenuItem : std::uint8_t {
  new_song,
  open,
  save,
  save_as,
  collect,
  browse,
  browse_songs,
  choose_sample,
  add_song_to_set,
  add_file_to_set,
  save_set_as,
  quit,
  undo,
  redo,
  copy_row,
  copy_bar,
  copy_pattern,
  paste,
  zoom_in,
  zoom_out,
  zoom_reset,

  devices,
  mappings,
  help
};

}  // namespace hexdrum::ui
