#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/base/midi.hpp"
#include "engine/dsp/block.hpp"
#include "engine/sequencer/event.hpp"
#include "engine/sequencer/timeline.hpp"
#include "engine/sequencer/track_player.hpp"

namespace hexdrum {

/// Knows which notes are held, and writes the events of a block so that each start gets its
/// release.
class Gates {
 public:
  struct Gate {
    /// It closes at whichever of these comes first.
    double end_beat = never;
    double end_frame = never;
    /// The MIDI channel and the key that hold it, and the channel that it is sent on. 0 is none.
    std::uint8_t key_channel = 0;
    std::uint8_t key = 0;
    std::uint8_t out_channel = 0;
    /// Where that key is.
    MidiPortId key_port{};
    /// `open` fills these in.
    const Phrase* stream = nullptr;
    std::uint32_t note_id = 0;
    Slot slot = 0;
    std::uint8_t pitch = 0;
  };

  /// Forgets the events of the block before.
  void begin_block(FrameNumber first_frame);
  [[nodiscard]] std::span<const Event> events() const { return {events_.begin(), events_.end()}; }

  [[nodiscard]] std::size_t count() const { return gates_.size(); }

  /// Starts a note, and first ends any of the same track and pitch.
  void open(const Hit& hit, double frame, Gate gate);
  /// Ends the notes that are over by `frame`, each at its own time.
  void close_due(double frame, const Timeline& timeline);

  /// Ends notes, `offset` frames into the block.
  template <class Predicate>
  void close_if(Predicate over, std::size_t offset = 0) {
    const double frame = static_cast<double>(first_frame_) + static_cast<double>(offset);
    close_each([&](const Gate& gate) { return over(gate) ? frame : never; });
  }

 private:
  static constexpr std::size_t max_gates = 512;

  /// `end_of` gives the frame at which to close a gate, or `never`.
  template <class EndOf>
  void close_each(EndOf end_of) {
    gates_.erase_if([&](const Gate& gate) {
      const double frame = end_of(gate);
      if (frame != never) add_release(gate, frame);
      return frame != never;
    });
  }
  void add_release(const Gate& gate, double frame);
  void add(Event::Kind kind, const Gate& gate, double frame, const Hit& hit);

  FrameNumber first_frame_ = 0;
  std::uint32_t next_id_ = 0;
  FixedVector<Gate, max_gates> gates_;
  /// No gate closes before these.
  double next_end_beat_ = never;
  double next_end_frame_ = never;
  FixedVector<Event, max_gates + 4 * max_block_hits> events_;
};

}  // namespace hexdrum
