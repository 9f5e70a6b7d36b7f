#pragma once

#include <optional>
#include <variant>

#include "engine/song/status.hpp"

namespace hexdrum {

namespace action {

/// From `from`, or else from where it stopped.
struct Play {
  std::optional<Beats> from;
  /// Stops by itself here.
  std::optional<Beats> until;
};
struct Stop {};
/// On the next bar, or at once when stopped.
struct Launch {
  PatternChoice choice;
};
/// Sounds one step of a track now.
struct Audition {
  TrackId track{};
  Step step;
};
struct SetFill {
  bool on = false;
};

/// Asks for a track's automaton to be reported.
struct Watch {
  TrackId track{};
};
/// Ends every note, here and on the MIDI outputs. The song plays on.
struct Panic {};
struct SetSync {
  SyncSettings settings;
  /// What the arrival times of ticks are rounded to, or 0.
  double tick_resolution_seconds = 0;

  friend bool operator==(const SetSync&, const SetSync&) = default;
};

}  // namespace action

/// What a performer does that is heard but leaves the song as it is.
using Action = std::variant<action::Play, action::Stop, action::Launch, action::Audition,
                            action::SetFill, action::Watch, action::Panic, action::SetSync>;

}  // namespace hexdrum
