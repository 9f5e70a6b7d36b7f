#include "engine/song/merge_voices.hpp"

#include <tuple>
#include <vector>

#include "engine/song/sounds.hpp"

namespace hexdrum {
namespace {

/// All about a track that a change of voice may throw away. That includes its `slide` lanes if the
/// change is between a pitched voice and a drum, which cannot slide.
auto bound_to_voice(const Song& song, std::size_t index, bool with_slides) {
  const Track& track = song.tracks[index];
  const auto is_bound = [&](const KnobAddress& knob) {
    return knob.belongs_to(track.id) && knob.index >= track_knob::count;
  };
  std::vector<std::pair<PatternId, Lane>> lanes;
  for (const Pattern& pattern : song.patterns) {
    for (const Lane& lane : pattern.parts[index].lanes) {
      if (is_bound({track.id, lane.target.parameter}) ||
          (with_slides && lane.target.kind == Target::Kind::slide))
        lanes.emplace_back(pattern.id, lane);
    }
  }
  std::vector<Mapping> mappings;
  for (const Mapping& mapping : song.mappings) {
    const auto* knob = std::get_if<KnobAddress>(&mapping.control);
    if (knob != nullptr && is_bound(*knob)) mappings.push_back(mapping);
  }
  std::array<Scene, 2> scenes{song.scenes[0].get(), song.scenes[1].get()};
  for (Scene& scene : scenes)
    std::erase_if(scene, [&](const auto& stored) { return !is_bound(stored.first); });
  return std::tuple(track.voice,
                    std::vector(track.settings.begin() + track_knob::count, track.settings.end()),
                    track.note(), track.sample, track.options.value, track.options.modulators,
                    lanes, mappings, scenes);
}

}  // namespace

bool agree_on_voices(Song& base, Song& ours, Song& theirs) {
  bool lost = false;
  for (std::size_t our = 0; our < ours.tracks.size(); ++our) {
    const auto old = base.index_of(ours.tracks[our].id);
    const auto their = theirs.index_of(ours.tracks[our].id);
    if (!their) continue;
    const VoiceKind& our_voice = *ours.tracks[our].voice;
    const VoiceKind& their_voice = *theirs.tracks[*their].voice;
    const bool with_slides = our_voice.pitched != their_voice.pitched;
    const auto is_as_in_base = [&](const Song& side, std::size_t index) {
      return old &&
             bound_to_voice(side, index, with_slides) == bound_to_voice(base, *old, with_slides);
    };
    if (&our_voice != &their_voice && is_as_in_base(theirs, *their)) {
      set_voice(theirs, *their, our_voice);
    } else if (&our_voice != &their_voice) {
      lost = lost || !is_as_in_base(ours, our);
      set_voice(ours, our, their_voice);
    }
    if (!old) continue;
    // The base goes through the same changes of voice as ours. Otherwise the knobs and lanes that
    // those changes dropped would look like edits that ours had made.
    set_voice(base, *old, our_voice);
    set_voice(base, *old, *ours.tracks[our].voice);
  }
  return lost;
}

}  // namespace hexdrum
