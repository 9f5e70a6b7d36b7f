#pragma once

#include <cstdint>
#include <optional>
#include <variant>

#include "engine/song/mapping.hpp"
#include "engine/song/status.hpp"

namespace hexdrum {

/// When a launched pattern takes over: at once, on the next beat or bar, or at the pattern's end.
enum class Quantum : std::uint8_t { now, beat, bar, pattern };

namespace action {

/// Starts the song at the beat `from`, or else where it stopped.
struct Play {
  std::optional<Beats> from;
  /// Stops by itself here.
  std::optional<Beats> until;
  /// A bar of clicks comes first.
  bool count_in = false;
};
struct Stop {};
/// Changes to a pattern, or back to the chain. While stopped this happens at once. The chain goes
/// on from its first entry for the pattern that is playing.
struct Launch {
  PatternChoice choice;
  Quantum quantum = Quantum::bar;
};
/// Stays on the pattern that is playing, wherever the chain goes.
struct Stay {};
/// A key that plays a track, some semitones above its note. With no velocity it is let go.
struct Pad {
  TrackId track{};
  int semitones = 0;
  float velocity = 1;
  /// A key of the computer's piano, and not the track's own pad.
  bool from_piano = false;

  friend bool operator==(const Pad&, const Pad&) = default;
};
/// Loops the slice of this length that is playing. With none, lands where the song has got to.
struct Repeat {
  std::optional<Beats> length;
};
struct Nudge {
  /// Applied to the tempo while a nudge key is held; 1 is none.
  double factor = 1;
};
struct SetRecording {
  bool on = false;
};
struct SetMetronome {
  bool on = false;
};
/// Lets the output glide down to nothing, before the program ends.
struct FadeOut {};
struct SetFreeze {
  bool on = false;
};
/// Sounds one step of a track. One with no value stands for a full hit on the root.
struct Audition {
  TrackId track{};
  Step step;
  /// While playing, waits for the next beat.
  bool on_the_beat = false;
};
/// Sets when a pattern that is launched by a MIDI program change takes over.
struct SetQuantum {
  Quantum quantum = Quantum::bar;
};

/// While on, MIDI keys play no notes, because the next one is being learnt.
struct SetLearning {
  bool on = false;
};

/// Tells the engine whether a MIDI key or controller is mapped to a control in the settings, as
/// opposed to the song.
struct MarkMapped {
  MidiSource source;
  bool mapped = false;
};

/// A value for a controller's light or motor, sent to the MIDI outputs that have controls on.
struct SendFeedback {
  MidiMessage message;
};

struct SetLinkTimeline {
  LinkTimeline timeline;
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

  friend bool operator==(const SetSync&, const SetSync&) = default;
};

}  // namespace action

/// What a performer does that is heard but leaves the song as it is.
using Action =
    std::variant<action::Play, action::Stop, action::Launch, action::Audition, action::SetFill,
                 action::Stay, action::Pad, action::Repeat, action::Nudge, action::SetRecording,
                 action::SetMetronome, action::SetFreeze, action::FadeOut, action::Watch,
                 action::Panic, action::SetSync, action::SetQuantum, action::SetLearning,
                 action::MarkMapped, action::SendFeedback, action::SetLinkTimeline>;

}  // namespace hexdrum
