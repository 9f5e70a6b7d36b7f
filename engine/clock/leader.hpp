#pragma once

#include <cstdint>
#include <span>

#include "engine/base/midi.hpp"
#include "engine/sequencer/playback.hpp"
#include "engine/song/sync.hpp"

namespace hexdrum {

/// Makes MIDI clock and transport from the sample timeline, each message with the moment at which
/// its beat is heard. Real-time safe.
class Leader {
 public:
  /// Also has the song wait before it starts, for as long as its followers need to be told first.
  void configure(const SyncSettings& settings, Playback& playback);

  /// Call it after `play_block`, with when that block's first frame is heard.
  std::span<const MidiMessage> lead(const Playback& playback, double heard_seconds);

 private:
  void announce(const Playback& playback, double seconds);
  void send_position(std::int64_t sixteenth, double seconds);
  void send(MidiMessage message);

  SyncSettings settings_;
  /// The run of the transport that followers have been started on, or 0 if they are stopped.
  std::uint32_t announced_run_ = 0;
  double announced_seconds_ = 0;
  std::int64_t next_tick_ = 0;
  /// Sent while stopped.
  std::int64_t idle_ticks_ = 0;
  double last_tick_seconds_ = -never;
  double last_sent_seconds_ = 0;
  FixedVector<MidiMessage, 8> messages_;
};

}  // namespace hexdrum
