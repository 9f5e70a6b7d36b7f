#pragma once

struct GLFWwindow;

namespace hexdrum {

/// GLFW's connection to the X server or the Wayland compositor, either of which can end before we
/// do. GLFW has no way to ask about that, so this goes to their own libraries. On other systems the
/// connection is never lost. For the window's thread.
class DisplayConnection {
 public:
  /// After `glfwInit`. From then on Xlib does not end the program when its server goes.
  static DisplayConnection of_glfw();

  [[nodiscard]] bool is_wayland() const { return is_wayland_; }
  /// Never waits. Once it is true, GLFW and OpenGL are fit only to be shut down.
  [[nodiscard]] bool lost() const;
  /// Whether a new connection of the same kind could be made.
  [[nodiscard]] bool server_answers() const;

  /// Wayland does not tell a window that it is hidden, but only stops asking for its frames. Call
  /// this before showing one.
  void ask_if_seen(GLFWwindow* window, double now_seconds);
  [[nodiscard]] bool seems_hidden(double now_seconds) const {
    return awaits_answer_ && now_seconds > asked_seconds_ + patience_seconds;
  }

 private:
  static constexpr double patience_seconds = 0.25;

  bool is_wayland_ = false;
  int socket_ = -1;
  bool awaits_answer_ = false;
  double asked_seconds_ = 0;
};

}  // namespace hexdrum
