#include "app/session/router.hpp"

#include <algorithm>
#include <utility>

namespace hexdrum {
namespace {

constexpr std::size_t monitor_lines = 4;
/// A pause this long ends an undo step.
constexpr double pause_seconds = 1;

}  // namespace

void MidiRouter::route(const MidiMessage& message) {
  if (message.kind == MidiKind::port_lost) return;
  activity.with([&](MidiActivity& shown) {
    ++shown.count;
    if (message.kind == MidiKind::tick) return;
    if (shown.recent.size() == monitor_lines) shown.recent.erase(shown.recent.begin());
    shown.recent.push_back(message);
  });
  if (message.is_sync() || message.kind == MidiKind::program || learn(source_of(message), message))
    return;
  const auto song = editor_.document().song;
  const auto mapping = std::ranges::find(song->mappings, source_of(message), &Mapping::source);
  if (mapping != song->mappings.end()) operate(*song, *mapping, message);
}

bool MidiRouter::learn(MidiSource source, const MidiMessage& message) {
  if (message.kind == MidiKind::note_off) return false;
  const std::optional<Control> control = activity.with([&](MidiActivity& shown) {
    const bool suits =
        shown.learning && !(source.is_note && std::holds_alternative<KnobAddress>(*shown.learning));
    return suits ? std::exchange(shown.learning, std::nullopt) : std::nullopt;
  });
  if (!control) return false;
  editor_.try_apply(edit::SetMapping{*control, source});
  touches_[source] = {.position = source.is_note ? 1 : message.value / 127.0};
  return true;
}

void MidiRouter::operate(const Song& song, const Mapping& mapping, const MidiMessage& message) {
  Touch& touch = touches_[mapping.source];
  if (message.seconds > std::exchange(touch.seconds, message.seconds) + pause_seconds ||
      touch.gesture == 0)
    touch.gesture = ++gestures_;
  const double key_position = message.kind == MidiKind::note_on ? 1 : 0;
  const double position = mapping.source.is_note ? key_position : message.value / 127.0;
  if (const auto* knob = std::get_if<KnobAddress>(&mapping.control)) {
    turn(song, *knob, touch, position);
  } else if (const bool down = position >= 0.5; down != (touch.position.value_or(0) >= 0.5) ||
                                                message.value == 127 ||
                                                message.kind == MidiKind::note_on) {
    performer_.press(mapping.control, down, message.seconds);
  }
  touch.position = position;
}

/// The knob stays where it is until the controller reaches it or passes it.
void MidiRouter::turn(const Song& song, KnobAddress knob, Touch& touch, double position) {
  const Parameter& parameter = *song.parameter(knob);
  const double value = song.value(knob);
  const double at = parameter.position_of(value);
  const double from = touch.position.value_or(position);
  constexpr double reach = 1 / 127.0;
  if (touch.given != value &&
      (at < std::min(from, position) - reach || at > std::max(from, position) + reach))
    return;
  touch.given = parameter.tidy(parameter.at(position));
  editor_.try_apply(edit::SetKnob{knob, *touch.given}, touch.gesture);
}

}  // namespace hexdrum
