#include "engine/song/morph.hpp"

#include <algorithm>
#include <cmath>

namespace hexdrum {

double stored_value(const Song& song, std::size_t scene, KnobAddress knob) {
  const Scene& stored = song.scenes[scene].get();
  const auto found = stored.find(knob);
  return found != stored.end() ? found->second : song.parameter(knob)->initial;
}

std::vector<KnobAddress> scene_knobs(const Song& song) {
  std::vector<KnobAddress> knobs;
  for (const Track& track : song.tracks) {
    for (std::size_t i = 0; i < track.voice->parameters.size(); ++i) {
      if (i != track_knob::note) knobs.push_back({track.id, i});
    }
  }
  for (const Group group : effect_groups) {
    for (std::size_t i = 0; i < group_parameters(group).size(); ++i) knobs.push_back({group, i});
  }
  return knobs;
}

void store_scene(Song& song, std::size_t scene) {
  Scene stored;
  for (const KnobAddress knob : scene_knobs(song)) {
    if (song.value(knob) != song.parameter(knob)->initial) stored[knob] = song.value(knob);
  }
  // Until the other end is stored too, the fader has nowhere to go.
  if (song.scenes[0].empty() && song.scenes[1].empty()) song.scenes.fill(stored);
  song.scenes[scene] = std::move(stored);
  song.settings[Group::song][song_knob::morph] = static_cast<double>(scene);
}

void apply_morph(Song& song) {
  const double share = song.settings[Group::song][song_knob::morph];
  for (const KnobAddress knob : scene_knobs(song)) {
    const double a = stored_value(song, 0, knob);
    const double b = stored_value(song, 1, knob);
    if (a == b) continue;
    const Parameter& parameter = *song.parameter(knob);
    const double between = parameter.tidy(
        parameter.at(std::lerp(parameter.position_of(a), parameter.position_of(b), share)));
    const double at_an_end = share == 0 ? a : b;
    song.set_value(knob, share == 0 || share == 1 ? at_an_end : between);
  }
}

}  // namespace hexdrum
