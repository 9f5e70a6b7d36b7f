#include "engine/song/general_control.hpp"

#include <algorithm>

#include "engine/base/overloaded.hpp"
#include "engine/song/control_names.hpp"
#include "engine/voices/knob_groups.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

using GeneralKind = GeneralControl::Kind;

/// The voice's own knobs, from left to right on the Sound tab.
std::vector<std::size_t> page_knobs(const VoiceKind& voice) {
  std::vector<std::size_t> order;
  for (const KnobGroup& group : voice_knob_groups(voice))
    order.insert(order.end(), group.knobs.begin(), group.knobs.end());
  return order;
}

std::optional<Control> on_track(const GeneralControl& general, const Track& track) {
  switch (general.kind) {
    case GeneralKind::track_mute: return TrackSwitch{track.id, TrackSwitch::Kind::mute};
    case GeneralKind::track_solo: return TrackSwitch{track.id, TrackSwitch::Kind::solo};
    case GeneralKind::selected_knob: {
      const std::vector<std::size_t> knobs = page_knobs(*track.voice);
      if (general.place >= knobs.size()) return std::nullopt;
      return KnobAddress{track.id, knobs[general.place]};
    }
    default: return KnobAddress{track.id, general.knob};
  }
}

std::vector<GeneralControl> forms_of_knob(KnobAddress knob, const Song& song) {
  const auto* id = std::get_if<TrackId>(&knob.owner);
  if (id == nullptr) return {{.fixed = knob}};
  const std::size_t track = song.index_of(*id).value_or(0);
  const std::vector<std::size_t> page = page_knobs(*song.tracks[track].voice);
  const auto place = static_cast<std::size_t>(std::ranges::find(page, knob.index) - page.begin());
  std::vector<GeneralControl> forms{
      place < page.size() ? GeneralControl{GeneralKind::selected_knob, place}
                          : GeneralControl{GeneralKind::selected_track_knob, 0, knob.index}};
  if (knob.index < track_knob::count) forms.push_back({GeneralKind::track_knob, track, knob.index});
  return forms;
}

}  // namespace

std::optional<Control> resolve(const GeneralControl& general, const Song& song,
                               std::optional<TrackId> selected) {
  std::optional<std::size_t> track = general.place;
  switch (general.kind) {
    case GeneralKind::fixed: return general.fixed;
    case GeneralKind::pattern:
      return general.place < song.patterns.size()
                 ? std::optional<Control>(song.patterns[general.place].id)
                 : std::nullopt;
    case GeneralKind::selected_knob:
    case GeneralKind::selected_track_knob: track = selected ? song.index_of(*selected) : 0; break;
    default: break;
  }
  return track && *track < song.tracks.size() ? on_track(general, song.tracks[*track])
                                              : std::nullopt;
}

std::vector<GeneralControl> general_forms(const Control& control, const Song& song) {
  using Forms = std::vector<GeneralControl>;
  return std::visit(
      Overloaded{[&](const KnobAddress& knob) { return forms_of_knob(knob, song); },
                 [&](TrackSwitch which) {
                   return Forms{{which.kind == TrackSwitch::Kind::mute ? GeneralKind::track_mute
                                                                       : GeneralKind::track_solo,
                                 song.index_of(which.track).value_or(0)}};
                 },
                 [&](PatternId pattern) {
                   return Forms{{GeneralKind::pattern, song.index_of(pattern).value_or(0)}};
                 },
                 [](Button button) { return Forms{{.fixed = button}}; }},
      control);
}

std::string general_name(const GeneralControl& general) {
  const std::string number = std::to_string(general.place + 1);
  const std::string knob(voice_kinds().front()->parameters[general.knob].name);
  switch (general.kind) {
    case GeneralKind::selected_knob: return "selected.knob " + number;
    case GeneralKind::selected_track_knob: return "selected." + knob;
    case GeneralKind::track_knob: return "track " + number + "." + knob;
    case GeneralKind::track_mute: return "track " + number + ".mute";
    case GeneralKind::track_solo: return "track " + number + ".solo";
    case GeneralKind::pattern: return "pattern " + number;
    case GeneralKind::fixed: break;
  }
  return control_name(Song(), general.fixed);
}

std::vector<GeneralControl> all_general_controls() {
  std::vector<GeneralControl> all;
  for (const Control& control : controls_of(Song())) {
    if (!std::holds_alternative<PatternId>(control)) all.push_back({.fixed = control});
  }
  for (std::size_t place = 0; place < max_parameters; ++place)
    all.push_back({GeneralKind::selected_knob, place});
  for (std::size_t knob = 0; knob < track_knob::count; ++knob) {
    all.push_back({GeneralKind::selected_track_knob, 0, knob});
    for (std::size_t track = 0; track < max_tracks; ++track)
      all.push_back({GeneralKind::track_knob, track, knob});
  }
  for (std::size_t track = 0; track < max_tracks; ++track)
    all.insert(all.end(), {{GeneralKind::track_mute, track}, {GeneralKind::track_solo, track}});
  for (std::size_t pattern = 0; pattern < max_patterns; ++pattern)
    all.push_back({GeneralKind::pattern, pattern});
  return all;
}

}  // namespace hexdrum
