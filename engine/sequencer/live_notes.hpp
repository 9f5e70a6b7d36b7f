#pragma once

#include <array>
#include <bitset>
#include <utility>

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
  /// A key, the pedal, the pitch wheel, All Notes Off or the loss of a port, `offset` frames into
  /// the block.
  void key(const MidiMessage& message, std::size_t offset, double late_seconds);
  void release_midi_keys();
  /// Call it before each block.
  void play_due_audition();

  /// How far the wheel of its channel bends a track.
  [[nodiscard]] float bend_semitones(std::size_t track) const;
  /// True once after a wheel has moved.
  bool take_bends_moved() { return std::exchange(bends_moved_, false); }
  /// Whether any wheel is off its centre.
  [[nodiscard]] bool bends() const;

  /// Call it with the events of each block, to add to `played`.
  void report(std::span<const Event> events);
  /// What has been played by hand. The caller takes from it.
  FixedVector<KeyReport, 64> played;

 private:
  /// The pedal and the wheel of one channel, and the port that each is held from.
  struct Expression {
    std::optional<MidiPortId> pedal;
    /// Keys that have come up while the pedal was down.
    std::bitset<128> sustained;
    float bend = 0;
    MidiPortId bend_port{};
  };

  void press_key(const MidiMessage& message, std::size_t offset, double late_seconds);
  void lift_pedal(std::uint8_t channel, std::size_t offset);
  void reset_controllers_of(std::uint8_t channel, std::optional<MidiPortId> port,
                            std::size_t offset);
  /// A note that is `keyed` is held by its gate's key.
  void strike(std::size_t track, int pitch, float velocity, bool keyed, Gates::Gate gate,
              std::size_t offset, double late_seconds);
  [[nodiscard]] double frame_after(double seconds) const;

  Playback& playback_;
  /// By channel, from 1.
  std::array<Expression, midi_channels + 1> expressions_;
  bool bends_moved_ = false;
  /// By the id of each note that has been reported, and has not ended.
  FixedVector<std::pair<std::uint32_t, KeyReport>, 128> held_;
  double clock_beat_ = 0;
  bool recording_ = false;
  std::optional<action::Audition> waiting_;
  double due_beat_ = 0;
};

}  // namespace hexdrum
