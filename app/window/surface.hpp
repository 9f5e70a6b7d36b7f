#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "app/files/preferences.hpp"
#include "app/window/display_connection.hpp"
#include "app/window/events.hpp"
#include "ui/frame/theme.hpp"

struct GLFWcursor;

namespace hexdrum {

/// A GLFW window with Dear ImGui drawing into it through OpenGL. For the main thread.
///
/// If the X server or the compositor ends, the window is lost. Frames then go on with no input, and
/// none is shown, until `reopen` succeeds.
class Surface {
 public:
  /// Throws InputError if there is no screen to open it on.
  explicit Surface(const WindowPlace& place);
  Surface(const Surface&) = delete;
  Surface& operator=(const Surface&) = delete;
  ~Surface();

  /// Sleeps until something happens, or for this long at most.
  void wait(double seconds);
  [[nodiscard]] bool has_events() const { return events_->pending(); }

  /// A new window has had no frame, or the last one lacked some letters.
  [[nodiscard]] bool needs_frame() const { return blank_ || theme_.misses_letters(); }
  /// Minimised, on another desktop, or lost.
  bool hidden();
  [[nodiscard]] bool lost() const { return lost_; }
  /// Opens a new window in place of a lost one, if its server is back.
  void reopen();

  /// `zoom` multiplies the scale that suits the monitor and the window.
  ui::Input begin_frame(double zoom);
  /// A frame that is not `shown` only takes input, which is far quicker.
  void end_frame(bool shown);

  [[nodiscard]] const ui::Theme& theme() const { return theme_; }
  /// When it does not fill the screen.
  WindowPlace place();
  void set_full_screen(bool on);
  void set_title(const std::string& title);

 private:
  void open();
  void close();
  /// Looks whether the window is still there, which must be done before any use of it.
  bool is_there();
  void fit_to_window(double zoom);
  [[nodiscard]] float scale_for(ImVec2 pixels, double zoom) const;

  DisplayConnection display_;
  GLFWwindow* window_ = nullptr;
  /// Null stands for the arrow.
  std::map<ImGuiMouseCursor, GLFWcursor*> cursors_;
  std::unique_ptr<WindowEvents> events_;
  ui::Theme theme_;
  std::string title_;
  /// Where the window was, while it fills the screen: x, y, width and height.
  std::optional<std::array<int, 4>> windowed_;
  WindowPlace place_;
  ui::KeyLabels labels_;
  /// When the last frame began, and when those two were last looked at.
  double frame_seconds_ = 0;
  double placed_seconds_ = 0;
  double looked_seconds_ = 0;
  ImGuiMouseCursor cursor_ = ImGuiMouseCursor_Arrow;
  bool blank_ = true;
  bool lost_ = false;
};

}  // namespace hexdrum
