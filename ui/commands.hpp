#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "ui/input.hpp"

namespace hexdrum::ui {

/// What a menu or a shortcut can ask for.
enum class Command : std::uint8_t {
  play,
  resume,
  panic,
  new_song,
  open,
  save,
  save_as,
  quit,
  undo,
  redo,
  zoom_in,
  zoom_out,
  zoom_reset,
  devices,
  help
};

/// A command with its name and key. The menus, the keyboard and the help page all read these.
struct Shortcut {
  Command command;
  /// Empty if it is in no menu.
  std::string_view menu;
  std::string_view name;
  KeyPress press;
  /// Works while a text field has the keys.
  bool while_typing = false;

  /// As it is shown: `Ctrl+Shift+S`.
  [[nodiscard]] std::string keys() const;
};

std::span<const Shortcut> shortcuts();
std::optional<Shortcut> shortcut_for(const KeyPress& press);

}  // namespace hexdrum::ui
