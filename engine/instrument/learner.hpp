#pragma once

#include <optional>
#include <vector>

#include "engine/song/mapping.hpp"

namespace hexdrum {

/// Listens to a source that has just been learnt, to find out what kind it is. Its guess gets
/// better with each message, so the mapping can be used at once.
class Learner {
 public:
  Learner(const MidiMessage& first, bool for_knob);

  /// Takes any later message. Returns whether the guess has changed.
  bool hear(const MidiMessage& message);

  /// Of a 14-bit pair, the coarse half.
  [[nodiscard]] MidiSource source() const { return source_; }
  [[nodiscard]] Encoding encoding() const { return encoding_; }

 private:
  void hear_knob(const MidiMessage& message, MidiSource sender);

  MidiSource source_;
  bool for_knob_;
  Encoding encoding_ = Encoding::absolute;
  bool settled_ = false;
  std::vector<std::uint8_t> values_;
  double last_seconds_;
};

/// From 0 to 1, for a message that has a source.
double position_of(const MidiMessage& message);

}  // namespace hexdrum
