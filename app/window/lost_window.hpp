#pragma once

#include "app/window/surface.hpp"

namespace hexdrum {

/// What becomes of the show when the desktop crashes. The music plays on, controllers still work,
/// and the window comes back with the desktop. With neither window nor music the program ends, as
/// it should after a log-out, and unsaved work is kept as it is on SIGTERM.
class LostWindow {
 public:
  /// Call it before each frame. False when the program should end.
  bool goes_on(Surface& surface, bool music_is_heard);

 private:
  bool told_ = false;
  double wanted_at_seconds_ = 0;
  double reopen_at_seconds_ = 0;
};

}  // namespace hexdrum
