#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "engine/song/control.hpp"
#include "ui/frame/input.hpp"
#include "ui/frame/menu_item.hpp"
#include "ui/frame/theme.hpp"

namespace hexdrum::ui {

/// The groups of the strip, from left to right.
enum class StripGroup : std::uint8_t { none, launch, holds, tempo, snapshot, recording, effects };

struct StripButton {
  StripGroup group = StripGroup::none;
  std::string_view label;
  Colour lit = colour::accent;
};

/// A button or a menu item, with its name, its key and its place. The keyboard, the menus, the
/// strip and the help page all read these.
struct Shortcut {
  std::variant<MenuItem, Button> does;
  /// Empty if it is in no menu.
  std::string_view menu;
  std::string_view name;
  /// By `label` or by `place`, whichever is given.
  KeyPress press;
  StripButton strip;
  /// Works while a text field has the keys.
  bool while_typing = false;
  /// Has a line above it in its menu.
  bool begins_group = false;

  /// As it is shown: `Ctrl+Shift+S`.
  [[nodiscard]] std::string keys(const KeyLabels& labels) const;
};

std::span<const Shortcut> shortcuts();
std::optional<Shortcut> shortcut_for(const KeyPress& press);
/// Empty if it has none.
std::string keys_of(Button button, const KeyLabels& labels);

}  // namespace hexdrum::ui
