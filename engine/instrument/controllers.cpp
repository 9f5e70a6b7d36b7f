#include "engine/instrument/controllers.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/instrument/encoding_guess.hpp"

namespace hexdrum {
namespace {

constexpr std::size_t monitor_lines = 4;
/// A pause this long ends an undo step.
constexpr double pause_seconds = 1;
constexpr int full_14_bits = 16'383;

/// A wheel, aftertouch or a pedal springs back, and so cannot wait to pick its knob up.
bool springs_back(MidiSource source) {
  constexpr std::uint8_t last_pedal = 67;
  return source.kind != MidiSource::Kind::cc ||
         (source.number >= sustain_pedal && source.number <= last_pedal);
}

/// One half of a 14-bit pair has come. Until its fine half follows, a coarse one counts as having
/// moved as little as it can.
double fine_position(const MidiMessage& message, bool is_coarse, std::optional<double> before) {
  const auto old = static_cast<int>(std::lround(before.value_or(0) * full_14_bits));
  const int value = is_coarse ? std::clamp(old, 128 * message.value, 128 * message.value + 127)
                              : old / 128 * 128 + message.value;
  return static_cast<double>(value) / full_14_bits;
}

bool presses(const Mapping& mapping, double before, double position, const Desk& desk) {
  const bool down = position >= 0.5;
  // Some buttons send only their full value, each time that they are pressed.
  const bool again = before == 1 && position == 1;
  const auto* button = std::get_if<Button>(&mapping.control);
  if (mapping.encoding != Encoding::latching ||
      (button != nullptr && info_of(*button).kind == ButtonKind::held))
    return down && (before < 0.5 || again);
  const auto on = std::holds_alternative<PatternId>(mapping.control) ? std::nullopt
                                                                     : desk.is_on(mapping.control);
  return on != down || again;
}

template <class Mapped>
std::vector<MappingTo<Mapped>> with_learnt(std::vector<MappingTo<Mapped>> mappings,
                                           const Mapped& control, const Learner& learner) {
  std::erase_if(mappings, [&](const MappingTo<Mapped>& old) { return old.control == control; });
  // How a source is read may be known, or have been corrected, for another of its controls.
  const auto known = std::ranges::find_if(
      mappings, [&](const MappingTo<Mapped>& old) { return old.hears(learner.source()); });
  mappings.push_back(known != mappings.end()
                         ? MappingTo<Mapped>{known->source, control, known->encoding}
                         : MappingTo<Mapped>{learner.source(), control, learner.encoding()});
  return mappings;
}

}  // namespace

std::vector<Mapping> Desk::mappings() const {
  std::vector<Mapping> all = song.mappings.get();
  for (const GeneralMapping& mapping : general) {
    const auto control = resolve(mapping.control, song, selected);
    if (control && std::ranges::count(song.mappings, mapping.source, &Mapping::source) == 0)
      all.push_back({mapping.source, *control, mapping.encoding, mapping.travel});
  }
  return all;
}

void Controllers::note_activity(const MidiMessage& message) {
  if (message.kind == MidiKind::port_lost) return;
  ++activity_.count;
  if (message.kind == MidiKind::tick) return;
  if (activity_.recent.size() == monitor_lines) activity_.recent.erase(activity_.recent.begin());
  activity_.recent.push_back(message);
}

void Controllers::learn(const request::Learn& learn) {
  learning_ = learn;
  activity_.learning = learn.control;
}

Request Controllers::mapping_request(const Desk& desk) const {
  const auto& [wanted, learner] = *learnt_;
  if (wanted.general)
    return request::SetGeneralMappings{with_learnt(desk.general, *wanted.general, learner)};
  return request::Change{
      edit::SetMappings{with_learnt(desk.song.mappings.get(), *wanted.control, learner)}, gesture_};
}

bool Controllers::learn_from(const MidiMessage& message, const Desk& desk,
                             std::vector<Request>& requests) {
  note_activity(message);
  const auto source = source_of(message);
  if (!source || !message.switches.controls) return false;
  const bool for_knob =
      learning_.control && std::holds_alternative<KnobAddress>(*learning_.control);
  // Keys are for buttons, and the pressure that comes with playing them is not.
  const bool suits_it =
      source->kind == MidiSource::Kind::cc ||
      (for_knob ? source->kind != MidiSource::Kind::note : message.kind == MidiKind::note_on);
  if (learning_.control && suits_it) {
    learnt_ = {learning_, Learner(message, for_knob)};
    ++gesture_.number;
    touches_[Owner::of(message.port, *source)] = {position_of(message)};
    requests = {mapping_request(desk), request::Learn{}};
    return true;
  }
  if (learnt_ && learnt_->learner.hear(message)) requests = {mapping_request(desk)};
  return false;
}

std::vector<Request> Controllers::work(const MidiMessage& message, const Desk& desk) {
  if (message.kind == MidiKind::port_lost) {
    std::erase_if(touches_, [&](const auto& touch) { return touch.first.port == message.port; });
    return {request::LosePort{message.port}};
  }
  const auto sender = source_of(message);
  if (!sender) return {};
  std::vector<Mapping> mappings = desk.mappings();
  std::erase_if(mappings, [&](const Mapping& one) {
    return !one.hears(*sender) || !message.switches.controls;
  });

  const bool fine = !mappings.empty() && mappings[0].encoding == Encoding::fine;
  const Owner owner = Owner::of(message.port, fine ? mappings[0].source : *sender);
  Touch& touch = touches_[owner];
  const double position =
      fine ? fine_position(message, *sender == owner.source, touch.position) : position_of(message);
  std::vector<Request> requests;
  // Whatever it is mapped to by now, it lets go of what it pressed.
  if (position < 0.5) requests.emplace_back(request::LetGo{owner});
  for (const Mapping& mapping : mappings) {
    if (std::holds_alternative<KnobAddress>(mapping.control)) {
      turn(mapping, message, position, touch, desk.song, requests);
    } else if (presses(mapping, touch.position.value_or(0), position, desk)) {
      requests.emplace_back(request::Press{mapping.control, owner});
    }
  }
  // Many buttons put out their own light as they come up.
  if (!mappings.empty() && position < 0.5 &&
      !std::holds_alternative<KnobAddress>(mappings[0].control))
    shown_[owner.source] = 0;
  touch.position = position;
  return requests;
}

void Controllers::turn(const Mapping& mapping, const MidiMessage& message, double position,
                       Touch& touch, const Song& song, std::vector<Request>& requests) {
  const auto knob = std::get<KnobAddress>(mapping.control);
  const Parameter& parameter = *song.parameter(knob);
  const double from = mapping.travel.from_percent / 100.0;
  const double to = mapping.travel.to_percent / 100.0;
  const auto given = touch.given.find(knob);
  const bool picked_up = given != touch.given.end() && given->second.second == song.value(knob);
  const double at = picked_up ? given->second.first : parameter.position_of(song.value(knob));
  constexpr double click = 1 / 127.0;

  double place = std::lerp(from, to, position);
  if (is_relative(mapping.encoding)) {
    const bool counts = parameter.curve == Curve::whole || parameter.unit == Unit::bpm;
    const double step = counts
                            ? std::copysign(1 / (parameter.maximum - parameter.minimum), to - from)
                            : (to - from) * click;
    place = std::clamp(at + clicks_of(message.value, mapping.encoding) * step, std::min(from, to),
                       std::max(from, to));
  } else {
    // The knob stays where it is until the controller reaches it or passes it.
    const double before = std::lerp(from, to, touch.position.value_or(position));
    const double nearest = std::clamp(at, std::min(from, to), std::max(from, to));
    const bool reaches =
        nearest >= std::min(before, place) - click && nearest <= std::max(before, place) + click;
    if (!picked_up && !reaches && !springs_back(mapping.source)) return;
  }
  if (message.seconds > std::exchange(turned_seconds_, message.seconds) + pause_seconds)
    ++gesture_.number;
  const double value = parameter.tidy(parameter.at(place));
  touch.given[knob] = {place, value};
  // A motor must not fight the hand that is moving it.
  if (!is_relative(mapping.encoding)) shown_[mapping.source] = moved_by_hand;
  requests.emplace_back(request::Change{edit::SetKnob{knob, value}, gesture_});
}

}  // namespace hexdrum
