#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "engine/base/midi.hpp"
#include "engine/song/control.hpp"

namespace hexdrum {

/// A knob, fader, wheel, key or pad on a MIDI controller.
struct MidiSource {
  enum class Kind : std::uint8_t { cc, note, bend, aftertouch };
  static constexpr std::size_t count = std::size_t{4} * midi_channels * 128;

  Kind kind = Kind::cc;
  std::uint8_t channel = 1;
  /// 0 for a wheel and for aftertouch.
  std::uint8_t number = 0;

  /// Below `count`, and different for each source.
  [[nodiscard]] std::size_t index() const {
    return (static_cast<std::size_t>(kind) * midi_channels + channel - 1) * 128 + number;
  }
  /// The controller that has the fine half of this one's value, if it is sent as a 14-bit pair.
  [[nodiscard]] MidiSource fine_half() const {
    return {kind, channel, static_cast<std::uint8_t>(number + fine_controller_offset)};
  }
  [[nodiscard]] bool can_be_fine() const {
    return kind == Kind::cc && number < fine_controller_offset;
  }
  friend auto operator<=>(MidiSource, MidiSource) = default;
};

/// Empty for a message that no control can be mapped to. Real-time safe.
inline std::optional<MidiSource> source_of(const MidiMessage& message) {
  using Kind = MidiSource::Kind;
  switch (message.kind) {
    case MidiKind::note_on:
    case MidiKind::note_off: return MidiSource{Kind::note, message.channel, message.number};
    case MidiKind::control: return MidiSource{Kind::cc, message.channel, message.number};
    case MidiKind::bend: return MidiSource{Kind::bend, message.channel};
    case MidiKind::pressure:
    case MidiKind::key_pressure: return MidiSource{Kind::aftertouch, message.channel};
    default: return std::nullopt;
  }
}

/// What a source's values mean.
enum class Encoding : std::uint8_t {
  /// A position, or a button that is down for as long as it is held.
  absolute,
  /// Clicks of an endless encoder. One click up and one down are 1 and 127, 65 and 63, or 1 and 65.
  twos_complement,
  offset,
  sign_bit,
  /// A position in two messages, of seven bits each.
  fine,
  /// A button that sends "on" when it is pressed, and "off" when it is pressed again.
  latching
};

constexpr bool is_relative(Encoding encoding) {
  return encoding == Encoding::twos_complement || encoding == Encoding::offset ||
         encoding == Encoding::sign_bit;
}

/// The part of a knob's travel that a source covers. It runs backwards if `from` is the higher.
struct Travel {
  int from_percent = 0;
  int to_percent = 100;

  friend bool operator==(Travel, Travel) = default;
};

/// Ties a MIDI source to a control. One source may be mapped to several controls.
template <class Mapped>
struct MappingTo {
  MidiSource source;
  Mapped control;
  Encoding encoding = Encoding::absolute;
  Travel travel;

  /// Whether messages from `sender` work this mapping, as its source or as the fine half of that.
  [[nodiscard]] bool hears(MidiSource sender) const {
    return sender == source || (encoding == Encoding::fine && sender == source.fine_half());
  }
  /// What tells mappings apart: no two in a list have the same key.
  [[nodiscard]] std::pair<MidiSource, Mapped> key() const { return {source, control}; }
  friend bool operator==(const MappingTo&, const MappingTo&) = default;
};

using Mapping = MappingTo<Control>;

/// All the mappings of one source read it in the same way.
template <class Mapped>
void set_encoding(std::vector<MappingTo<Mapped>>& mappings, MidiSource source, Encoding encoding) {
  for (MappingTo<Mapped>& mapping : mappings) {
    if (mapping.source == source) mapping.encoding = encoding;
  }
}

}  // namespace hexdrum
