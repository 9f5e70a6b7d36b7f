#pragma once

#include <algorithm>

namespace hexdrum::ui {

/// Decides when to draw, and which frames reach the screen. A frame takes only a few input events,
/// so while more are queued most frames are not shown, and input keeps up however slow the renderer
/// is.
class FramePace {
 public:
  /// Something has changed. Drawing goes on for 0.4 s, for any animation that it began, and for at
  /// least four frames, which Dear ImGui needs to find the sizes of its windows.
  void wake(double now_seconds) {
    busy_until_seconds_ = now_seconds + 0.4;
    frames_owed_ = 4;
  }
  /// Asks for one frame, for a change that begins no animation.
  void show_once() { frames_owed_ = std::max(frames_owed_, 1); }
  [[nodiscard]] bool busy(double now_seconds) const {
    return now_seconds < busy_until_seconds_ || frames_owed_ > 0;
  }

  [[nodiscard]] bool should_show(double now_seconds, bool input_waits) const {
    return input_waits ? now_seconds >= ended_seconds_ + 2 * frame_seconds
                       : now_seconds >= began_seconds_ + 0.9 * frame_seconds;
  }
  void shown(double began_seconds, double ended_seconds) {
    began_seconds_ = began_seconds;
    ended_seconds_ = ended_seconds;
    if (frames_owed_ > 0) --frames_owed_;
  }
  [[nodiscard]] double next_frame_seconds() const { return began_seconds_ + frame_seconds; }

 private:
  static constexpr double frame_seconds = 1.0 / 60;

  double began_seconds_ = 0;
  double ended_seconds_ = 0;
  double busy_until_seconds_ = 0;
  int frames_owed_ = 0;
};

}  // namespace hexdrum::ui
