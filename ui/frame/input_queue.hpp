#pragma once

#include <imgui.h>
#include <deque>
#include <filesystem>
#include <variant>

#include "ui/frame/imgui_input.hpp"
#include "ui/frame/input.hpp"

namespace hexdrum::ui {

namespace event {

struct Moved {
  ImVec2 position;
};

struct Clicked {
  int button = 0;
  bool down = false;
  Modifiers modifiers;
};

struct Scrolled {
  float turns = 0;
};

struct Keyed {
  KeyPress press;
  Modifiers modifiers;
};

struct Typed {
  char32_t character = 0;
};

struct Dropped {
  std::filesystem::path path;
};

struct Closed {};
struct Exposed {};

}  // namespace event

using InputEvent = std::variant<event::Moved, event::Clicked, event::Scrolled, event::Keyed,
                                event::Typed, event::Dropped, event::Closed, event::Exposed>;

/// Hands a window's events to Dear ImGui and the panels, in order and a few to a frame. Dear ImGui
/// 1.86 looks only at the state at the start of each frame, so on its own it would lose a quick
/// click or key, and muddle a move with the click before it.
class InputQueue {
 public:
  /// After Dear ImGui's context has been made.
  InputQueue() { imgui_input::prepare(); }

  void push(InputEvent event) { queue_.push_back(std::move(event)); }
  [[nodiscard]] bool pending() const { return !queue_.empty(); }
  /// Tells Dear ImGui of as many events as one frame can take, and returns the panels' share.
  Input next_frame();

 private:
  std::deque<InputEvent> queue_;
  /// Frames for which input is held back after a click or a key that may have opened a text field,
  /// so that what is typed next reaches that field.
  int frames_to_wait_ = 0;
};

}  // namespace hexdrum::ui
