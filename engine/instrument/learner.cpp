#include "engine/instrument/learner.hpp"

#include <tuple>

#include "engine/instrument/encoding_guess.hpp"
#include "engine/song/mapping_names.hpp"

namespace hexdrum {
namespace {

/// The halves of a pair are sent back to back.
constexpr double pair_seconds = 0.005;
/// A button that stays down longer than this is taken to latch.
constexpr double longest_press_seconds = 1;
constexpr std::size_t enough_values = 48;

}  // namespace

double position_of(const MidiMessage& message) {
  switch (message.kind) {
    case MidiKind::note_on: return 1;
    case MidiKind::note_off: return 0;
    case MidiKind::bend: return (message.bend() + 1.0) / 2;
    case MidiKind::pressure: return message.number / 127.0;
    default: return message.value / 127.0;
  }
}

Learner::Learner(const MidiMessage& first, bool for_knob)
    : source_(*source_of(first)),
      for_knob_(for_knob),
      values_{first.value},
      last_seconds_(first.seconds) {
  if (for_knob) {
    settled_ = source_.kind != MidiSource::Kind::cc;
    return;
  }
  // It latches until it is heard to come up. One that begins by coming up can only be latching.
  if (suits(Encoding::latching, source_)) encoding_ = Encoding::latching;
  settled_ = encoding_ != Encoding::latching || first.value == 0;
}

bool Learner::hear(const MidiMessage& message) {
  const auto sender = source_of(message);
  if (settled_ || !sender) return false;
  const auto before = std::tuple(source_, encoding_);
  if (for_knob_) {
    hear_knob(message, *sender);
  } else if (sender == source_ && position_of(message) < 0.5) {
    if (message.seconds < last_seconds_ + longest_press_seconds) encoding_ = Encoding::absolute;
    settled_ = true;
  }
  return std::tuple(source_, encoding_) != before;
}

void Learner::hear_knob(const MidiMessage& message, MidiSource sender) {
  const MidiSource coarse = std::min(source_, sender);
  if (coarse.can_be_fine() && coarse.fine_half() == std::max(source_, sender) &&
      message.seconds < last_seconds_ + pair_seconds) {
    source_ = coarse;
    encoding_ = Encoding::fine;
    settled_ = true;
  } else if (sender == source_) {
    values_.push_back(message.value);
    last_seconds_ = message.seconds;
    encoding_ = guess_knob_encoding(values_);
    settled_ = values_.size() == enough_values;
  }
}

}  // namespace hexdrum
