#include "engine/song/control_names.hpp"

#include <array>

#include "engine/base/overloaded.hpp"

namespace hexdrum {
namespace {

std::string track_prefix(const Song& song, TrackId track) {
  return "track." + song.tracks[song.index_of(track).value_or(0)].name + ".";
}

std::string knob_name(const Song& song, const KnobAddress& knob) {
  const std::string name(song.parameter(knob)->name);
  const auto* group = std::get_if<Group>(&knob.owner);
  if (group == nullptr) return track_prefix(song, std::get<TrackId>(knob.owner)) + name;
  return *group == Group::song ? name : std::string(group_name(*group)) + "." + name;
}

}  // namespace

std::vector<Control> controls_of(const Song& song) {
  std::vector<Control> controls;
  controls.reserve(buttons.size());
  for (const ButtonInfo& info : buttons) controls.emplace_back(info.button);
  for (const Group group : all_groups) {
    for (std::size_t i = 0; i < group_parameters(group).size(); ++i)
      controls.emplace_back(KnobAddress{group, i});
  }
  for (const Track& track : song.tracks) {
    for (std::size_t i = 0; i < track.voice->parameters.size(); ++i)
      controls.emplace_back(KnobAddress{track.id, i});
    controls.emplace_back(TrackSwitch{track.id, TrackSwitch::Kind::mute});
    controls.emplace_back(TrackSwitch{track.id, TrackSwitch::Kind::solo});
  }
  for (const Pattern& pattern : song.patterns) controls.emplace_back(pattern.id);
  return controls;
}

bool has_control(const Song& song, const Control& control) {
  return std::visit(
      Overloaded{[&](const KnobAddress& knob) { return song.parameter(knob) != nullptr; },
                 [&](TrackSwitch toggle) { return song.index_of(toggle.track).has_value(); },
                 [&](PatternId pattern) { return song.index_of(pattern).has_value(); },
                 [](Button) { return true; }},
      control);
}

std::string control_name(const Song& song, const Control& control) {
  return std::visit(Overloaded{[&](const KnobAddress& knob) { return knob_name(song, knob); },
                               [&](TrackSwitch toggle) {
                                 return track_prefix(song, toggle.track) +
                                        (toggle.kind == TrackSwitch::Kind::mute ? "mute" : "solo");
                               },
                               [&](PatternId pattern) {
                                 return "pattern." +
                                        song.patterns[song.index_of(pattern).value_or(0)].name;
                               },
                               [](Button button) { return std::string(info_of(button).name); }},
                    control);
}

}  // namespace hexdrum
