#pragma once

#include <algorithm>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "engine/song/song.hpp"

namespace hexdrum {

/// A track's place in the engine, which it keeps while tracks are added, removed and reordered.
using Slot = std::uint8_t;
using SlotSet = std::bitset<max_tracks>;

/// A song, with everything worked out beforehand that the audio thread would have to search for.
/// The editor's thread builds and frees it, and the audio thread only reads it.
///
/// Knobs, mutes and solos change without a new arrangement, so those in `song` may be out of date.
/// Whatever the sequencer needs of them belongs in `Seat`, and in `same_arrangement`.
struct Arrangement {
  struct Seat {
    Slot slot = 0;
    /// Its notes last as long as they are held.
    bool sustains = false;
    /// The MIDI channel that plays it, or 0.
    std::uint8_t input_channel = 0;
    std::uint64_t seed = 0;
    /// Where the second sixteenth falls in each eighth, from 0 to 1.
    double swing = 0.5;
  };
  /// A stretch of the chain in which one pattern stays.
  struct Stay {
    std::size_t pattern = 0;
    PatternId id{};
    Beats begin;
    Beats end;
    /// The first of the chain's entries that it is made of.
    std::size_t entry = 0;

    friend bool operator==(const Stay&, const Stay&) = default;
  };

  /// With each track in the slot of its own index.
  explicit Arrangement(std::shared_ptr<const Song> arranged = std::make_shared<Song>());

  /// Whether the song gives this key or controller to one of its controls. Real-time safe.
  [[nodiscard]] bool maps(MidiSource source) const {
    return std::ranges::any_of(song->mappings,
                               [&](const Mapping& one) { return one.hears(source); });
  }

  std::shared_ptr<const Song> song;
  std::vector<Seat> seats;  ///< In the tracks' order.
  std::vector<Beats> pattern_lengths;
  bool has_pattern_tempos = false;
  /// Never empty. With one stay, that pattern loops for ever.
  std::vector<Stay> chain;

  /// Null if the slot is empty. Real-time safe.
  [[nodiscard]] const Track* track_in(Slot slot) const {
    const auto seat = std::ranges::find(seats, slot, &Seat::slot);
    return seat == seats.end() ? nullptr
                               : &song->tracks[static_cast<std::size_t>(seat - seats.begin())];
  }
};

/// Whether one arrangement serves for both songs, given their knobs, mutes and solos.
bool same_arrangement(const Song& a, const Song& b);

}  // namespace hexdrum
