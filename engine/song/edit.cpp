#include "engine/song/edit.hpp"

#include <algorithm>
#include <utility>

#include "engine/base/text.hpp"
#include "engine/song/control_names.hpp"
#include "engine/song/morph.hpp"
#include "engine/song/size.hpp"
#include "engine/song/sounds.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

template <class Id>
std::size_t index_in(const Song& song, Id id) {
  const auto index = song.index_of(id);
  if (!index) throw EditRefused("That is no longer in the song.");
  return *index;
}

template <class Item>
void move_item(std::vector<Item>& items, std::size_t from, std::size_t to) {
  Item item = std::move(items[from]);
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(from));
  items.insert(items.begin() + static_cast<std::ptrdiff_t>(std::min(to, items.size())),
               std::move(item));
}

/// `kick`, or else the first of `kick2`, `kick3` and so on that is free.
template <class Item>
std::string free_name(const std::vector<Item>& items, std::string_view wanted) {
  const std::string stem(wanted.substr(0, wanted.find_last_not_of("0123456789") + 1));
  std::string name(wanted);
  for (int number = 2; std::ranges::count(items, name, &Item::name) > 0; ++number) {
    name = stem + std::to_string(number);
  }
  if (const auto problem = name_problem(name)) throw EditRefused(*problem);
  return name;
}

template <class Item>
void rename(std::vector<Item>& items, std::size_t index, std::string_view typed) {
  const std::string name(trimmed(typed));
  if (const auto problem = name_problem(name)) throw EditRefused(*problem);
  if (name != items[index].name && std::ranges::count(items, name, &Item::name) > 0) {
    throw EditRefused("The name " + in_quotes(name) + " is taken.");
  }
  items[index].name = name;
}

void apply(Song& song, const edit::SetKnob& change) {
  const Parameter* parameter = song.parameter(change.knob);
  if (parameter == nullptr) throw EditRefused("That knob is no longer in the song.");
  song.value(change.knob) = std::clamp(change.value, parameter->minimum, parameter->maximum);
  if (change.knob == KnobAddress{Group::song, song_knob::morph}) apply_morph(song);
}

void apply(Song& song, const edit::SetLine& change) {
  const LineAddress& address = change.address;
  Part& part = song.patterns[index_in(song, address.pattern)].parts[index_in(song, address.track)];
  if (!address.lane) {
    part.line = change.line ? change.line : silent_line();
    return;
  }
  const auto lane = std::ranges::find(part.lanes, *address.lane, &Lane::target);
  if (lane == part.lanes.end()) {
    if (change.line) part.lanes.push_back({*address.lane, change.line});
  } else if (change.line) {
    lane->line = change.line;
  } else {
    part.lanes.erase(lane);
  }
}

Track& add_named_track(Song& song, std::string_view name, const VoiceKind& voice) {
  if (song.tracks.size() == max_tracks) {
    throw EditRefused("A song has at most " + std::to_string(max_tracks) + " tracks.");
  }
  return add_track(song, free_name(song.tracks, name), voice);
}

void apply(Song& song, const edit::AddTrack& change) {
  add_named_track(song, change.voice->name, *change.voice);
}

void apply(Song& song, const edit::MoveTrack& change) {
  const std::size_t from = index_in(song, change.track);
  move_item(song.tracks, from, change.index);
  for (Pattern& pattern : song.patterns) move_item(pattern.parts, from, change.index);
}

void apply(Song& song, const edit::DuplicateTrack& change) {
  const std::size_t index = index_in(song, change.track);
  const Track original = song.tracks[index];
  Track& copy = add_named_track(song, original.name, *original.voice);
  copy.settings = original.settings;
  copy.options = original.options;
  copy.sample = original.sample;
  for (Pattern& pattern : song.patterns) pattern.parts.back() = pattern.parts[index];
  apply(song, edit::MoveTrack{copy.id, index + 1});
}

void apply(Song& song, const edit::RemoveTrack& change) {
  const auto index = static_cast<std::ptrdiff_t>(index_in(song, change.track));
  song.tracks.erase(song.tracks.begin() + index);
  for (Pattern& pattern : song.patterns) pattern.parts.erase(pattern.parts.begin() + index);
}

void apply(Song& song, const edit::RenameTrack& change) {
  if (const auto problem = track_name_problem(trimmed(change.name))) throw EditRefused(*problem);
  if (change.name.find('.') != std::string::npos) {
    throw EditRefused("A dot in a name would make the track's line look like a lane.");
  }
  rename(song.tracks, index_in(song, change.track), change.name);
}

void apply(Song& song, const edit::SetVoice& change) {
  set_voice(song, index_in(song, change.track), *change.voice);
}

void apply(Song& song, const edit::SetSound& change) {
  set_sound(song, index_in(song, change.track), change.sound);
}

void apply(Song& song, const edit::SetKit& change) {
  set_kit(song, *change.kit);
}

void apply(Song& song, const edit::Mutate& change) {
  mutate(song.tracks[index_in(song, change.track)], change.share, change.seed);
}

void apply(Song& song, const edit::SetSample& change) {
  const std::string name = track_name_problem(change.name) ? "sample" : change.name;
  const std::size_t index =
      index_in(song, change.track ? *change.track : add_named_track(song, name, sample_voice()).id);
  set_voice(song, index, sample_voice());
  song.tracks[index].sample = change.sample;
}

void apply(Song& song, const edit::SetTrackOptions& change) {
  song.tracks[index_in(song, change.track)].options = change.options;
}

void apply(Song& song, const edit::AddPattern& change) {
  if (song.patterns.size() == max_patterns) {
    throw EditRefused("A song has at most " + std::to_string(max_patterns) + " patterns.");
  }
  if (!change.copy_of) {
    add_pattern(song, free_name(song.patterns, "new"));
    return;
  }
  const Pattern original = song.patterns[index_in(song, *change.copy_of)];
  Pattern& copy = add_pattern(song, free_name(song.patterns, original.name));
  copy.beats = original.beats;
  copy.parts = original.parts;
}

void apply(Song& song, const edit::RemovePattern& change) {
  if (song.patterns.size() == 1) throw EditRefused("A song needs one pattern.");
  song.patterns.erase(song.patterns.begin() +
                      static_cast<std::ptrdiff_t>(index_in(song, change.pattern)));
  std::erase_if(song.chain,
                [&](const ChainEntry& entry) { return entry.pattern == change.pattern; });
}

void apply(Song& song, const edit::RenamePattern& change) {
  rename(song.patterns, index_in(song, change.pattern), change.name);
}

void apply(Song& song, const edit::MovePattern& change) {
  move_item(song.patterns, index_in(song, change.pattern), change.index);
}

void apply(Song& song, const edit::SetChain& change) {
  for (const ChainEntry entry : change.chain) index_in(song, entry.pattern);
  song.chain = change.chain;
}

void apply(Song& song, const edit::StoreScene& change) {
  store_scene(song, change.scene);
}

void apply(Song& song, const edit::SetMapping& change) {
  std::erase_if(song.mappings, [&](const Mapping& old) {
    return old.control == change.control || old.source == change.source;
  });
  if (change.source) song.mappings.push_back({*change.source, change.control});
}

}  // namespace

Song edited(const Song& before, const Edit& change) {
  Song song = before;
  std::visit([&](const auto& one) { apply(song, one); }, change);
  if (std::holds_alternative<edit::SetKnob>(change)) return song;
  if (const auto problem = growth_problem(before, song)) throw EditRefused(*problem);
  std::erase_if(song.mappings,
                [&](const Mapping& mapping) { return !has_control(song, mapping.control); });
  for (Scene& scene : song.scenes)
    std::erase_if(scene, [&](const auto& stored) { return !has_control(song, stored.first); });
  return song;
}

}  // namespace hexdrum
