#include "engine/song/merge.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "engine/base/overloaded.hpp"
#include "engine/song/control_names.hpp"

namespace hexdrum {
namespace {

template <class Item>
auto adopt(std::vector<Item>& items, const std::vector<Item>& old) {
  std::map<decltype(Item::id), decltype(Item::id)> renamed;
  for (Item& item : items) {
    const auto namesake = std::ranges::find(old, item.name, &Item::name);
    const auto before = item.id;
    renamed[before] = item.id = namesake != old.end() ? namesake->id : before;
  }
  return renamed;
}

/// Carries a change over, and takes it out of `ours`. What is left of that was not carried.
template <class Value>
void carry(const Value& base, Value& ours, Value& theirs) {
  if (theirs == base) theirs = ours;
  if (theirs == ours) ours = base;
}

void carry_each(const Settings& base, Settings& ours, Settings& theirs) {
  for (std::size_t i = 0; i < base.size(); ++i) carry(base[i], ours[i], theirs[i]);
}

void carry_track(const Song& base, Song& ours, Song& theirs, std::size_t index) {
  const Track& track = base.tracks[index];
  const auto our = ours.index_of(track.id);
  const auto their = theirs.index_of(track.id);
  if (!our || !their || ours.tracks[*our].voice != track.voice ||
      theirs.tracks[*their].voice != track.voice)
    return;
  carry_each(track.settings, ours.tracks[*our].settings, theirs.tracks[*their].settings);
  carry(track.options, ours.tracks[*our].options, theirs.tracks[*their].options);
  for (const Pattern& pattern : base.patterns) {
    const auto our_pattern = ours.index_of(pattern.id);
    const auto their_pattern = theirs.index_of(pattern.id);
    if (!our_pattern || !their_pattern) continue;
    carry(pattern.parts[index], ours.patterns[*our_pattern].parts[*our],
          theirs.patterns[*their_pattern].parts[*their]);
  }
}

}  // namespace

void adopt_ids(Song& song, const Song& old) {
  auto tracks = adopt(song.tracks, old.tracks);
  auto patterns = adopt(song.patterns, old.patterns);
  const auto adopted = [&](KnobAddress knob) {
    if (auto* track = std::get_if<TrackId>(&knob.owner)) *track = tracks[*track];
    return knob;
  };
  for (ChainEntry& entry : song.chain) entry.pattern = patterns[entry.pattern];
  for (Mapping& mapping : song.mappings) {
    std::visit(Overloaded{[&](KnobAddress& knob) { knob = adopted(knob); },
                          [&](TrackSwitch& toggle) { toggle.track = tracks[toggle.track]; },
                          [&](PatternId& pattern) { pattern = patterns[pattern]; }, [](Button) {}},
               mapping.control);
  }
  for (Scene& scene : song.scenes) {
    for (const auto& [knob, value] : std::exchange(scene, {})) scene[adopted(knob)] = value;
  }
}

Merged merge_songs(const Song& base, const Song& ours, Song theirs) {
  Song left = ours;
  for (const Group group : all_groups)
    carry_each(base.settings[group], left.settings[group], theirs.settings[group]);
  for (std::size_t track = 0; track < base.tracks.size(); ++track)
    carry_track(base, left, theirs, track);
  if (std::ranges::all_of(ours.mappings, [&](const Mapping& mapping) {
        return has_control(theirs, mapping.control);
      })) {
    carry(base.mappings, left.mappings, theirs.mappings);
  }
  return {std::move(theirs), left != base};
}

}  // namespace hexdrum
