#pragma once

#include "engine/sequencer/event.hpp"
#include "engine/song/modulator.hpp"
#include "engine/voices/voice.hpp"

namespace hexdrum {

/// All that decides how a note begins to sound. Two notes with equal setups begin with the same
/// samples, so a note can be set up before its time.
struct NoteSetup {
  Strike strike;
  /// The track's, and the digits that stand in for some of them on this hit.
  Knobs knobs{};
  Locks locks;
  Modulators modulators;
  /// The hit's MIDI note.
  float key = 0;
  /// The pitch that it starts from, if it glides.
  float glide_from = 0;
  float bend_semitones = 0;

  friend bool operator==(const NoteSetup&, const NoteSetup&) = default;
};

}  // namespace hexdrum
