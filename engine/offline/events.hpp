#pragma once

#include <functional>
#include <optional>
#include <span>

#include "engine/base/midi.hpp"
#include "engine/sequencer/event.hpp"
#include "engine/song/sync.hpp"

namespace hexdrum {

using EventSink = std::function<void(const Event& event, double seconds)>;

/// Plays the song up to `beats` with no sound, and gives every event in order.
void list_events(const Song& song, Beats beats, const EventSink& sink);

/// How long the song takes to reach a beat, with its changes of tempo.
double seconds_of(const Song& song, Beats beats);

struct Replay {
  std::span<const MidiMessage> log;
  SyncSettings sync{.follow = true};
  /// The follower is shown only what has arrived by the start of each buffer.
  std::size_t buffer_frames = block_frames;
  /// Hits from this beat on are left out.
  std::optional<Beats> beats;
};

/// Likewise, but following a log of MIDI input, on the log's clock and until it ends.
void replay_events(const Song& song, const Replay& replay, const EventSink& sink);

}  // namespace hexdrum
