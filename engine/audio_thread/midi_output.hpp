#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "engine/audio_thread/echo_filter.hpp"
#include "engine/clock/leader.hpp"
#include "engine/sequencer/sent_notes.hpp"

namespace hexdrum {

/// MIDI on its way out of the engine: clock, transport and the tracks' notes. Each message waits
/// here for the buffer that holds its sound. Audio thread.
class MidiOutput {
 public:
  MidiOutput(Playback& playback, EchoFilter& echoes) : playback_(playback), echoes_(echoes) {}

  /// Until this is first called, nothing is sent.
  void configure(const SyncSettings& settings);
  /// Tells every channel to fall silent, after whatever is on its way.
  void panic() { panicking_ = true; }
  /// It goes with the next block.
  void send_feedback(const MidiMessage& message) {
    if (!feedback_.full()) feedback_.push_back(message);
  }

  /// Call it after each block is played. The block's sound leaves the engine at `heard_frame`, and
  /// reaches the ear at `heard_seconds`.
  void add_block(std::span<const Event> events, FrameNumber heard_frame, double heard_seconds);
  /// Appends the messages of a buffer of `frames` from `first_frame`, in order. Any that find no
  /// room go at the start of the next buffer.
  void take_due(FrameNumber first_frame, std::size_t frames, MidiBuffer& buffer);

 private:
  struct Waiting {
    MidiMessage message;
    FrameNumber frame = 0;
  };

  [[nodiscard]] bool admit(const MidiMessage& message);

  Playback& playback_;
  EchoFilter& echoes_;
  Leader leader_;
  SentNotes notes_;
  /// In order of frame.
  FixedVector<Waiting, 2048> waiting_;
  /// For each channel and note, the note-ons that still need their note-off.
  std::array<std::array<std::uint8_t, 128>, midi_channels> unended_{};
  FixedVector<MidiMessage, 64> feedback_;
  bool sends_ = false;
  bool panicking_ = false;
};

}  // namespace hexdrum
