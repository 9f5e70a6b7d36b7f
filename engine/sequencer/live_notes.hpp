#pragma once

#include "engine/base/midi.hpp"
#include "engine/sequencer/playback.hpp"
#include "engine/song/action.hpp"
#include "engine/song/recording.hpp"

namespace hexdrum {

/// Notes that are played by hand: from the grid, the keyboard's pads and MIDI. Real-time safe.
class LiveNotes {
 public:
  explicit LiveNotes(Playback& playback) : playback_(playback) {}

  void set_recording(bool on) { recording_ = on; }
  /// Sounds one step of a track now, playing or not.
  void audition(const action::Audition& audition);
  /// `late_seconds` is from the moment of playing until this block is heard.
  void pad(const action::Pad& pad, double late_seconds);
  /// A note-on, a note-off, All Notes Off or the loss of a port, `offset` frames into the block.
  void key(const MidiMessage& message, std::size_t offset, double late_seconds);
  void release_midi_keys();
  /// Call it before each block.
  void play_due_audition();

  /// What has been played while recording. The caller takes from it.
  FixedVector<PlayedNote, 64> played;

 private:
  void strike(std::size_t track, int pitch, float velocity, Gates::Gate gate, std::size_t offset,
              double late_seconds);
  [[nodiscard]] double frame_after(double seconds) const;

  Playback& playback_;
  bool recording_ = false;
  std::optional<action::Audition> waiting_;
  double due_beat_ = 0;
};

}  // namespace hexdrum
