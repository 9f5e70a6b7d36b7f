#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace hexdrum::ui {

enum class Key : std::uint8_t {
  other,
  escape,
  enter,
  tab,
  backspace,
  erase,  ///< Delete.
  insert,
  home,
  end,
  left,
  right,
  up,
  down,
  page_up,
  page_down,
  f1,
  f11
};

struct KeyPress {
  Key key = Key::other;
  /// What the keyboard's layout prints on it, in lower case. Shortcuts go by this.
  char label = 0;
  /// What a US keyboard has in the same place. Pads go by this.
  char place = 0;
  bool down = true;
  bool repeat = false;
  /// Ctrl, or Cmd on a Mac.
  bool command = false;
  bool shift = false;
  bool alt = false;
  /// It is typing a character with AltGr, and is no shortcut.
  bool alt_graph = false;
};

/// What the user's keyboard prints on the keys that go by their place.
struct KeyLabels {
  std::map<char, std::string> by_place;

  [[nodiscard]] std::string of(char place) const {
    const auto found = by_place.find(place);
    const std::string label = found != by_place.end() ? found->second : std::string{place};
    return label.size() == 1 && label[0] >= 'a' && label[0] <= 'z'
               ? std::string{static_cast<char>(label[0] - 'a' + 'A')}
               : label;
  }
  /// The labels of several keys, with spaces between.
  [[nodiscard]] std::string of(std::string_view places) const {
    std::string labels;
    for (const char place : places) labels += (labels.empty() ? "" : " ") + of(place);
    return labels;
  }
};

/// A field that is opened takes this many frames to get the keys.
constexpr int field_focus_frames = 3;

/// The input since the last frame that the panels read for themselves. They get the pointer from
/// Dear ImGui.
struct Input {
  std::vector<KeyPress> keys;
  std::vector<char32_t> characters;
  std::vector<std::filesystem::path> dropped_files;
  bool close_requested = false;
  KeyLabels labels;
};

}  // namespace hexdrum::ui
