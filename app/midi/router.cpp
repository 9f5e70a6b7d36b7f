#include "app/midi/router.hpp"

#include <algorithm>
#include <utility>

namespace hexdrum {
namespace {

constexpr std::size_t monitor_lines = 4;
/// A pause this long ends an undo step.
constexpr double pause_seconds = 1;
/// A port that has not ticked for this long lets another have the clock.
constexpr double handover_seconds = 0.25;

}  // namespace

void MidiRouter::route(const Arrival& arrival) {
  const MidiMessage& message = arrival.message;
  if (arrival.port != 0) {
    activity.with([&](MidiActivity& shown) {
      ++shown.count;
      if (message.kind == MidiKind::tick) return;
      if (shown.recent.size() == monitor_lines) shown.recent.erase(shown.recent.begin());
      shown.recent.push_back(message);
    });
  }
  if (message.is_sync()) {
    route_sync(arrival);
    return;
  }
  if (message.kind == MidiKind::program) {
    performer_.launch_number(message.number);
    return;
  }

  const MidiSource source{message.kind != MidiKind::control, message.channel, message.number};
  if (arrival.port != 0 && learn(source, message)) return;
  const auto song = editor_.document().song;
  const auto mapping = std::ranges::find(song->mappings, source, &Mapping::source);
  const bool mapped = arrival.port != 0 && mapping != song->mappings.end();
  if (mapped) operate(*song, *mapping, message);
  // A note-off always goes through, in case its note began before the key was mapped.
  if (!mapped || message.kind == MidiKind::note_off) queues_.notes_in.push_copy(message);
}

/// Two clocks at once would double the tempo, so the first port to tick keeps it while it ticks.
void MidiRouter::route_sync(const Arrival& arrival) {
  const bool free = last_tick_.port == 0 ||
                    arrival.message.seconds > last_tick_.message.seconds + handover_seconds;
  if (arrival.message.kind == MidiKind::tick) {
    if (arrival.port != last_tick_.port && !free) return;
    last_tick_ = arrival;
  }
  queues_.clock_in.push_copy(arrival.message);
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
