#include "app/window/lost_window.hpp"

#include <iostream>
#include <utility>

#include "app/platform/system.hpp"

namespace hexdrum {
namespace {

/// Long enough for a compositor or a sound server to restart.
constexpr double unwanted_seconds = 5;
constexpr double reopen_period_seconds = 0.5;

}  // namespace

bool LostWindow::goes_on(Surface& surface, bool music_is_heard) {
  const double now_seconds = steady_seconds();
  const bool just_lost = !std::exchange(told_, surface.lost()) && surface.lost();
  if (just_lost) {
    std::cerr
        << "The screen has gone. Any music plays on, and the window returns with the screen.\n";
  }
  if (!surface.lost() || just_lost || music_is_heard) wanted_at_seconds_ = now_seconds;
  if (now_seconds > wanted_at_seconds_ + unwanted_seconds) {
    std::cerr
        << "Ending, with no screen and no music. Unsaved edits are kept for the next start.\n";
    return false;
  }
  if (surface.lost() && now_seconds >= reopen_at_seconds_) {
    reopen_at_seconds_ = now_seconds + reopen_period_seconds;
    surface.reopen();
  }
  return true;
}

}  // namespace hexdrum
