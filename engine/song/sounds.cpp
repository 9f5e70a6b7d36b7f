#include "engine/song/sounds.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "engine/base/hash.hpp"
#include "engine/song/clipping.hpp"
#include "engine/song/morph.hpp"

namespace hexdrum {
namespace {

/// After a change of voice, points the track's mappings, modulators and lanes at the new voice's
/// knobs of the same names, and drops those that have none. Scenes forget the old voice's knobs.
void carry_references(Song& song, std::size_t index, const VoiceKind& old, const VoiceKind& voice) {
  Track& track = song.tracks.edit(index);
  const auto moved = [&](std::size_t knob) {
    if (knob < track_knob::count) return std::optional(knob);
    const auto found = find_parameter(voice.parameters, old.parameters[knob].name);
    return found >= track_knob::count ? found : std::nullopt;
  };
  for (Mapping& mapping : std::exchange(song.mappings.edit(), {})) {
    auto* knob = std::get_if<KnobAddress>(&mapping.control);
    if (knob != nullptr && knob->belongs_to(track.id))
      knob->index = moved(knob->index).value_or(max_parameters);
    if (knob == nullptr || knob->index < max_parameters) song.mappings.edit().push_back(mapping);
  }
  for (Shared<Scene>& scene : song.scenes) {
    std::erase_if(scene.edit(), [&](const auto& stored) {
      return stored.first.belongs_to(track.id) && stored.first.index >= track_knob::count;
    });
  }
  for (std::optional<Modulator>& modulator : track.options.modulators) {
    if (!modulator) continue;
    if (const auto knob = moved(modulator->parameter)) {
      modulator->parameter = static_cast<std::uint8_t>(*knob);
    } else {
      modulator.reset();
    }
  }
  for (std::size_t pattern = 0; pattern < song.patterns.size(); ++pattern) {
    const Part& part = song.patterns[pattern].parts[index];
    if (!part.lanes.empty())
      song.patterns.edit(pattern).parts[index] = carried_over(part, {.voice = &old}, track);
  }
}

/// After a change of sound, moves both ends of the morph along with each knob. The fader then makes
/// the same movement around the new sound, and does not bring the old one back.
void carry_scenes(Song& song, const Track& before, const Track& after) {
  if (song.scenes[0].empty() && song.scenes[1].empty()) return;
  for (std::size_t i = 0; i < after.voice->parameters.size(); ++i) {
    const KnobAddress knob{after.id, i};
    const Parameter& parameter = after.voice->parameters[i];
    const std::array ends{stored_value(song, 0, knob), stored_value(song, 1, knob)};
    const bool morphs =
        ends[0] != ends[1] && (i < track_knob::count || before.voice == after.voice);
    for (std::size_t end = 0; end < ends.size() && i != track_knob::note; ++end) {
      const double away =
          morphs ? parameter.position_of(ends[end]) - parameter.position_of(before.settings[i]) : 0;
      const double value =
          away == 0 ? after.settings[i]
                    : parameter.tidy(parameter.at(parameter.position_of(after.settings[i]) + away));
      song.scenes[end].edit()[knob] = value;
      if (value == parameter.initial) song.scenes[end].edit().erase(knob);
    }
  }
}

bool has_hits(const Song& song) {
  return std::ranges::any_of(song.patterns, [](const Pattern& pattern) {
    return std::ranges::any_of(pattern.parts, &Part::has_hits);
  });
}

/// The kit's sound that best suits the track, or null if none does.
const Track* match_in(const Song& kit, const Track& track) {
  const auto closeness = [&](const Track& sound) {
    if (sound.name == track.name) return 4;
    // A sampler that is still on its default note could hold any sound.
    if (!sound.sample.path.empty() && sound.note() == sound.written_root()) return 0;
    // Only its name tells whether a pitched track is a bass or a lead, so nothing else matches it.
    if (track.voice->pitched || sound.voice->pitched) return 0;
    return (sound.note() == track.note() ? 2 : 0) + (sound.voice == track.voice ? 1 : 0);
  };
  const auto best = std::ranges::max_element(kit.tracks, {}, closeness);
  return best != kit.tracks.end() && closeness(*best) > 0 ? &*best : nullptr;
}

}  // namespace

void set_voice(Song& song, std::size_t track, const VoiceKind& voice) {
  if (song.tracks[track].voice == &voice) return;
  Track& changed = song.tracks.edit(track);
  const VoiceKind& old = *std::exchange(changed.voice, &voice);

  Settings settings = initial_settings(voice.parameters);
  for (std::size_t i = 0; i < track_knob::count; ++i) {
    const bool turned = changed.settings[i] != old.parameters[i].initial;
    if (turned && (i != track_knob::note || old.pitched == voice.pitched))
      settings[i] = changed.settings[i];
  }
  changed.settings = settings;
  changed.sample = {};

  const auto value =
      find_target(value_targets(voice), voice, target_name(changed.options.value, old));
  const bool chosen = changed.options.value != usual_value_target(old);
  changed.options.value = chosen && value ? *value : usual_value_target(voice);
  carry_references(song, track, old, voice);
}

void set_sound(Song& song, std::size_t track, const Track& sound) {
  const Track before = song.tracks[track];
  set_voice(song, track, *sound.voice);
  Track& changed = song.tracks.edit(track);
  changed.settings = sound.settings;
  if (before.voice->pitched && sound.voice->pitched)
    changed.settings[track_knob::note] = before.note();
  changed.sample = sound.sample;
  changed.options.length = sound.options.length;
  changed.options.modulators = sound.options.modulators;
  carry_scenes(song, before, changed);
}

void set_kit(Song& song, const Song& kit, bool all_tracks) {
  std::set<const Track*> used;
  const auto give = [&](std::size_t track, const Track& sound) {
    set_sound(song, track, sound);
    song.tracks.edit(track).options.choke = sound.options.choke;
    used.insert(&sound);
  };
  for (std::size_t i = 0; i < song.tracks.size(); ++i) {
    const Track* sound = match_in(kit, song.tracks[i]);
    // A track's own recording gives way only to another of the same name.
    const bool keeps = !song.tracks[i].sample.path.empty() && sound != nullptr &&
                       (sound->sample.path.empty() || sound->name != song.tracks[i].name);
    if (sound != nullptr && !keeps) give(i, *sound);
  }
  if (!all_tracks && has_hits(song)) return;
  for (const Track& sound : kit.tracks) {
    if (used.contains(&sound) || song.track_named(sound.name) || song.tracks.size() == max_tracks)
      continue;
    Track& added = add_track(song, sound.name, *sound.voice);
    added.settings = sound.settings;
    added.options.value = sound.options.value;
    give(song.tracks.size() - 1, sound);
  }
}

void mutate(Track& track, double share, std::uint64_t seed) {
  const ParameterTable parameters = track.voice->parameters;
  for (std::size_t i = track_knob::count; i < parameters.size(); ++i) {
    if (!parameters[i].wanders) continue;
    // A wide change starts from the voice's defaults, around which most sounds are of some use.
    const auto from = static_cast<float>(share > 0.25 ? parameters[i].initial : track.settings[i]);
    const float turn = static_cast<float>(share) * (2 * unit_interval(hash(seed, i)) - 1);
    track.settings[i] = parameters[i].tidy(parameters[i].moved(from, turn));
  }
}

Song as_preset(const SharedList<Track>& tracks) {
  Song preset;
  for (const Track& track : tracks) {
    TrackOptions& options = (add_track(preset, track.name, *track.voice) = track).options;
    options.mute = options.solo = false;
  }
  return preset;
}

}  // namespace hexdrum
