#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "engine/base/fixed_vector.hpp"
#include "engine/sequencer/arrangement.hpp"
#include "engine/sequencer/locks.hpp"

namespace hexdrum {

struct Hit {
  Slot slot = 0;
  std::uint8_t track = 0;  ///< Its index in the song.
  Digit value = full_digit;
  std::uint8_t pitch = 60;  ///< A MIDI note.
  float velocity = 1;
  std::uint64_t seed = 0;
  /// As written.
  Beats beat;
  Beats length;
  /// As played, with swing and nudge.
  double heard_beat = 0;
  double heard_end_beat = 0;
  /// How much earlier it would be heard, if the song did not start with its step.
  double held_back_beats = 0;
  Locks locks;
  /// Its release ends it, though it is a drum's.
  bool cut_at_end = false;
  /// It carries on from the note before, with no new attack.
  bool slides = false;
  /// It is a note of a keyboard, so even a sample sounds beside others and ends with its key.
  bool keyed = false;
  /// It was played by hand.
  bool by_hand = false;
  /// The automaton's line that holds it, if one does. Only for comparing.
  const Phrase* stream = nullptr;
  /// With this it is no sound, but a change of tempo.
  std::optional<double> tempo_bpm;

  /// From 1 to 127.
  [[nodiscard]] std::uint8_t midi_velocity() const {
    return static_cast<std::uint8_t>(std::clamp(std::lround(velocity * 127), 1L, 127L));
  }
};

/// A note starting or ending. Every start is followed by its release, whatever happens between.
/// This one stream feeds the voices and everything else that wants to know what is played.
struct Event {
  enum class Kind : std::uint8_t { start, release };
  Kind kind = Kind::start;
  /// The same for a start and its release.
  std::uint32_t note_id = 0;
  /// To send it on, from 1, or 0 if it is not sent.
  std::uint8_t midi_channel = 0;
  /// Frames into the block.
  std::size_t offset = 0;
  /// On the engine's sample counter, before rounding.
  double frame = 0;
  Hit hit;
};

/// Hits past this many in one block wait for the next.
constexpr std::size_t max_block_hits = 256;
using BlockHits = FixedVector<Hit, max_block_hits>;

}  // namespace hexdrum
