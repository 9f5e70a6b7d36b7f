#pragma once

#include <imgui.h>

#include <deque>
#include <variant>

#include "ui/frame/input.hpp"

struct GLFWwindow;

namespace hexdrum {

/// Takes GLFW's events and hands them to Dear ImGui and the panels, in order and a few to a frame.
/// Dear ImGui 1.86 looks only at the state at the start of each frame, so on its own it would lose
/// a quick click or key, and muddle a move with the click before it.
class WindowEvents {
 public:
  /// After Dear ImGui's context has been made.
  explicit WindowEvents(GLFWwindow* window);
  WindowEvents(const WindowEvents&) = delete;
  WindowEvents& operator=(const WindowEvents&) = delete;
  ~WindowEvents() = default;

  [[nodiscard]] bool pending() const { return !queue_.empty(); }
  /// Tells Dear ImGui of as many events as one frame can take, and returns the panels' share.
  ui::Input next_frame();

 private:
  struct Moved {
    ImVec2 position;
  };
  struct Button {
    int button = 0;
    bool down = false;
    int modifiers = 0;
  };
  struct Scrolled {
    float turns = 0;
  };
  struct Keyed {
    int key = 0;
    int modifiers = 0;
    ui::KeyPress press;
  };
  struct Typed {
    char32_t character = 0;
  };
  struct Dropped {
    std::filesystem::path path;
  };
  struct Closed {};
  struct Exposed {};
  using Event = std::variant<Moved, Button, Scrolled, Keyed, Typed, Dropped, Closed, Exposed>;

  static void push(GLFWwindow* window, Event event);
  static void deliver(const Event& event, ui::Input& input);

  std::deque<Event> queue_;
  /// A field takes a few frames to get the keys, and what is typed meanwhile waits for it.
  int frames_to_wait_ = 0;
};

}  // namespace hexdrum
