#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>

#include "app/window/events.hpp"
#include "ui/frame/theme.hpp"

struct GLFWcursor;

namespace hexdrum {

/// A GLFW window with Dear ImGui drawing into it through OpenGL.
class Surface {
 public:
  /// Throws InputError if there is no screen to open it on.
  Surface();
  Surface(const Surface&) = delete;
  Surface& operator=(const Surface&) = delete;
  ~Surface();

  /// Sleeps until something happens, or for this long at most.
  void wait(double seconds) const;
  [[nodiscard]] bool has_events() const { return events_->pending(); }

  /// `zoom` multiplies the scale that suits the monitor and the window.
  ui::Input begin_frame(double zoom);
  /// A frame that is not `shown` only takes input, which is far quicker.
  void end_frame(bool shown);

  [[nodiscard]] const ui::Theme& theme() const { return theme_; }
  void set_full_screen(bool on);
  void set_title(const std::string& title);

 private:
  [[nodiscard]] float scale_for(ImVec2 pixels, double zoom) const;

  GLFWwindow* window_ = nullptr;
  GLFWcursor* text_cursor_ = nullptr;
  std::unique_ptr<WindowEvents> events_;
  ui::Theme theme_;
  std::string title_;
  /// Where the window was, while it fills the screen: x, y, width and height.
  std::optional<std::array<int, 4>> windowed_;
  double frame_seconds_ = 0;
  bool shows_text_cursor_ = false;
};

}  // namespace hexdrum
