#include "engine/instrument/controllers.hpp"

#include <algorithm>
#include <utility>

namespace hexdrum {
namespace {

constexpr std::size_t monitor_lines = 4;
/// A pause this long ends an undo step.
constexpr double pause_seconds = 1;

double position_of(const MidiMessage& message) {
  if (message.kind == MidiKind::control) return message.value / 127.0;
  return message.kind == MidiKind::note_on ? 1 : 0;
}

}  // namespace

void Controllers::note_activity(const MidiMessage& message) {
  ++activity_.count;
  if (message.kind == MidiKind::tick) return;
  if (activity_.recent.size() == monitor_lines) activity_.recent.erase(activity_.recent.begin());
  activity_.recent.push_back(message);
}

bool Controllers::would_learn(const MidiMessage& message) const {
  return activity_.learning && (message.kind == MidiKind::control ||
                                (message.kind == MidiKind::note_on &&
                                 !std::holds_alternative<KnobAddress>(*activity_.learning)));
}

std::vector<Request> Controllers::requests_for(const MidiMessage& message, const Song& song) {
  if (message.kind == MidiKind::port_lost) {
    std::erase_if(touches_, [&](const auto& touch) { return touch.first.port == message.port; });
    return {request::LosePort{message.port}};
  }
  note_activity(message);
  if (message.is_sync() || message.kind == MidiKind::program) return {};

  const Owner owner = Owner::of(message);
  const double position = position_of(message);
  Touch& touch = touches_[owner];
  std::vector<Request> requests;
  // Whatever it is mapped to by now, it lets go of what it pressed.
  if (position < 0.5) requests.emplace_back(request::LetGo{owner});

  const auto mapping = std::ranges::find(song.mappings, owner.source, &Mapping::source);
  if (would_learn(message)) {
    requests.emplace_back(request::Change{edit::SetMapping{*activity_.learning, owner.source}});
    requests.emplace_back(request::Learn{});
    touch.given.reset();
  } else if (mapping != song.mappings.end()) {
    const double before = touch.position.value_or(0);
    if (const auto* knob = std::get_if<KnobAddress>(&mapping->control)) {
      if (auto turned = turn(song, *knob, touch, position, message.seconds))
        requests.push_back(std::move(*turned));
    } else if (position >= 0.5 && (before < 0.5 || (before == 1 && position == 1))) {
      // Some buttons send only their full value, each time that they are pressed.
      requests.emplace_back(request::Press{mapping->control, owner});
    }
  }
  touch.position = position;
  return requests;
}

/// The knob stays where it is until the controller reaches it or passes it.
std::optional<Request> Controllers::turn(const Song& song, KnobAddress knob, Touch& touch,
                                         double position, double seconds) {
  const Parameter& parameter = *song.parameter(knob);
  const double value = song.value(knob);
  const double at = parameter.position_of(value);
  const double from = touch.position.value_or(position);
  constexpr double reach = 1 / 127.0;
  if (touch.given != value &&
      (at < std::min(from, position) - reach || at > std::max(from, position) + reach))
    return std::nullopt;
  if (seconds > std::exchange(turned_seconds_, seconds) + pause_seconds) ++gesture_.number;
  touch.given = parameter.tidy(parameter.at(position));
  return request::Change{edit::SetKnob{knob, *touch.given}, gesture_};
}

}  // namespace hexdrum
