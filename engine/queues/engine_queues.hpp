#pragma once

#include <array>
#include <atomic>
#include <cstddef>

#include "engine/base/midi.hpp"
#include "engine/queues/command.hpp"
#include "engine/queues/queue.hpp"
#include "engine/song/recording.hpp"

namespace hexdrum {

constexpr std::size_t report_frames = 8 * block_frames;

/// What the audio thread tells the picture, every `report_frames`.
struct EngineReport {
  Status status;
  float rate_hz = 48'000;
  std::array<float, report_frames> output{};
  std::array<float, report_frames> shimmer{};
  std::array<float, report_frames> delay{};
  std::array<float, report_frames> room{};
};

struct OutputChunk {
  std::array<float, 2 * report_frames> interleaved;
  int rate_hz = 48'000;
};

/// All that the audio thread shares with any other. It must outlive the Engine and the
/// EngineRemote.
struct EngineQueues {
  /// False for an offline render, which has no deadline, and no picture, recorder or MIDI to serve.
  bool live = true;

  Queue<Command> commands{1024};
  Queue<Spent> spent{256};
  /// The last wait for the bar that has ended.
  std::atomic<BarTicket> bar_passed{no_ticket};
  /// When this is full, new reports are dropped.
  Queue<EngineReport> reports{live ? 64U : 1U};

  Queue<KeyReport> played{256};

  /// The output, while `recording_output`. There is room for the disk to stall for ten seconds at
  /// 48 kHz.
  Queue<OutputChunk> output{live ? 2048U : 1U};
  std::atomic<bool> recording_output{false};
  std::atomic<bool> output_overflowed{false};

  /// Every MIDI message that came in, for mapped controls and the monitor. If one found no room,
  /// the flag is raised.
  Queue<MidiMessage> midi_seen{2048};
  std::atomic<bool> midi_seen_overflowed{false};
};

}  // namespace hexdrum
