#include <algorithm>
#include <cmath>
#include <set>

#include "engine/instrument/controllers.hpp"

namespace hexdrum {
namespace {

/// A cable carries about one message in a millisecond, and the clock must not queue behind them.
constexpr std::size_t most_feedback_at_once = 2;

/// From 0 to 1. Empty if there is nothing to show.
std::optional<double> shown_position(const Mapping& mapping, const Desk& desk) {
  const auto* knob = std::get_if<KnobAddress>(&mapping.control);
  if (knob == nullptr) {
    const auto on = desk.is_on(mapping.control);
    return on ? std::optional(*on ? 1.0 : 0.0) : std::nullopt;
  }
  const auto [from, to] = mapping.travel;
  if (from == to) return std::nullopt;
  return std::clamp(
      (100 * desk.song.parameter(*knob)->position_of(desk.song.value(*knob)) - from) / (to - from),
      0.0, 1.0);
}

}  // namespace

std::vector<MidiMessage> Controllers::feedback(const Desk& desk) {
  std::vector<MidiMessage> messages;
  std::set<MidiSource> done;
  for (const Mapping& mapping : desk.mappings()) {
    const MidiSource source = mapping.source;
    if (messages.size() >= most_feedback_at_once) break;
    // A source shows the first of its controls.
    if (!done.insert(source).second || source.kind == MidiSource::Kind::aftertouch) continue;
    const auto position = shown_position(mapping, desk);
    if (!position) continue;

    // Motor faders of the Mackie kind go by the pitch wheel's message.
    const bool fine = mapping.encoding == Encoding::fine || source.kind == MidiSource::Kind::bend;
    const auto value = static_cast<int>(fine ? std::lround(*position * 16'383)
                                             : 128 * std::lround(*position * 127));
    const auto [known, fresh] = shown_.try_emplace(source, value);
    const int before = std::exchange(known->second, value);
    if (!fresh && (before == value || before == moved_by_hand)) continue;

    const auto high = static_cast<std::uint8_t>(value / 128);
    const auto low = static_cast<std::uint8_t>(value % 128);
    if (source.kind == MidiSource::Kind::bend) {
      messages.push_back({MidiKind::bend, source.channel, low, high});
      continue;
    }
    messages.push_back(
        {source.kind == MidiSource::Kind::note ? MidiKind::note_on : MidiKind::control,
         source.channel, source.number, high});
    if (fine)
      messages.push_back({MidiKind::control, source.channel, source.fine_half().number, low});
  }
  return messages;
}

}  // namespace hexdrum
