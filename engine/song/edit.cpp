#include "engine/song/edit.hpp"

#include <algorithm>
#include <utility>

#include "engine/base/input_error.hpp"
#include "engine/base/text.hpp"
#include "engine/song/control_names.hpp"
#include "engine/song/morph.hpp"
#include "engine/song/size.hpp"
#include "engine/song/sounds.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

/// Refuses the edit if the track or pattern has gone.
template <class Id>
std::size_t index_in(const Song& song, Id id) {
  const auto index = song.index_of(id);
  if (!index) throw EditRefused("That is no longer in the song.");
  return *index;
}

/// `kick`, or else the first of `kick2`, `kick3` and so on that is free.
template <class Item>
std::string free_name(const SharedList<Item>& items, std::string_view wanted) {
  const std::string stem(wanted.substr(0, wanted.find_last_not_of("0123456789") + 1));
  std::string name(wanted);
  for (int number = 2; std::ranges::count(items, name, &Item::name) > 0; ++number) {
    name = stem + std::to_string(number);
  }
  if (const auto problem = name_problem(name)) throw EditRefused(*problem);
  return name;
}

template <class Item>
void rename(SharedList<Item>& items, std::size_t index, std::string_view typed) {
  const std::string name(trimmed(typed));
  if (const auto problem = name_problem(name)) throw EditRefused(*problem);
  if (name != items[index].name && std::ranges::count(items, name, &Item::name) > 0) {
    throw EditRefused("The name " + in_quotes(name) + " is taken.");
  }
  items.edit(index).name = name;
}

template <class Change>
void edit_parts(Song& song, Change change) {
  for (std::size_t i = 0; i < song.patterns.size(); ++i) change(song.patterns.edit(i).parts);
}

void apply(Song& song, const edit::SetKnob& change) {
  const Parameter* parameter = song.parameter(change.knob);
  if (parameter == nullptr) throw EditRefused("That knob is no longer in the song.");
  song.set_value(change.knob, std::clamp(change.value, parameter->minimum, parameter->maximum));
  if (change.knob == morph_fader) apply_morph(song);
}

void apply(Song& song, const edit::SetLine& change) {
  const LineAddress& address = change.address;
  Part& part =
      song.patterns.edit(index_in(song, address.pattern)).parts[index_in(song, address.track)];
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

void apply(Song& song, const edit::SetPart& change) {
  song.patterns.edit(index_in(song, change.pattern)).parts[index_in(song, change.track)] =
      change.part;
}

Track& add_named_track(Song& song, std::string_view name, const VoiceKind& voice) {
  if (song.tracks.size() == max_tracks) {
    throw EditRefused("A song has at most " + std::to_string(max_tracks) + " tracks.");
  }
  return add_track(song, free_name(song.tracks, name), voice);
}

/// With nothing to play, and neither muted nor soloed.
Track& add_copy_of(Song& song, const Track& original) {
  Track& copy = add_named_track(song, original.name, *original.voice);
  copy.settings = original.settings;
  copy.options = original.options;
  copy.options.mute = copy.options.solo = false;
  copy.sample = original.sample;
  return copy;
}

void apply(Song& song, const edit::AddTrack& change) {
  add_named_track(song, change.voice->name, *change.voice);
}

void apply(Song& song, const edit::TakeTracks& change) {
  const SharedList<Track>& tracks = change.from->tracks;
  const std::vector<Part>& parts = change.from->patterns.front().parts;
  if (change.onto && tracks.size() == 1 && tracks[0].plays_pitches() &&
      song.tracks[index_in(song, *change.onto)].plays_pitches()) {
    apply(song, edit::SetPart{change.pattern, *change.onto, parts[0]});
    return;
  }
  for (std::size_t i = 0; i < tracks.size(); ++i)
    apply(song, edit::SetPart{change.pattern, add_copy_of(song, tracks[i]).id, parts[i]});
}

void apply(Song& song, const edit::MoveTrack& change) {
  const std::size_t from = index_in(song, change.track);
  song.tracks.move(from, change.index);
  edit_parts(song, [&](std::vector<Part>& parts) { move_item(parts, from, change.index); });
}

void apply(Song& song, const edit::DuplicateTrack& change) {
  const std::size_t index = index_in(song, change.track);
  const Track original = song.tracks[index];
  Track& copy = add_copy_of(song, original);
  copy.options = original.options;
  edit_parts(song, [&](std::vector<Part>& parts) { parts.back() = parts[index]; });
  apply(song, edit::MoveTrack{copy.id, index + 1});
}

void apply(Song& song, const edit::RemoveTrack& change) {
  const std::size_t index = index_in(song, change.track);
  song.tracks.erase(index);
  edit_parts(song, [&](std::vector<Part>& parts) {
    parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(index));
  });
  drop_dangling_references(song);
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
  const Track& sound = change.sound;
  set_sound(song, index_in(song, change.track ? *change.track : add_copy_of(song, sound).id),
            sound);
}

void apply(Song& song, const edit::SetKit& change) {
  set_kit(song, *change.kit, change.all_tracks);
}

void apply(Song& song, const edit::Mutate& change) {
  mutate(song.tracks.edit(index_in(song, change.track)), change.share, change.seed);
}

void apply(Song& song, const edit::SetSample& change) {
  const std::string name = track_name_problem(change.name) ? "sample" : change.name;
  const std::size_t index =
      index_in(song, change.track ? *change.track : add_named_track(song, name, sample_voice()).id);
  set_voice(song, index, sample_voice());
  song.tracks.edit(index).sample = change.sample;
  if (change.settings) song.tracks.edit(index).settings = *change.settings;
}

void apply(Song& song, const edit::SetTrackOptions& change) {
  TrackOptions& options = song.tracks.edit(index_in(song, change.track)).options;
  const TrackOptions before = std::exchange(options, change.options);
  options.mute = before.mute;
  options.solo = before.solo;
}

void apply(Song& song, const edit::SetBusOutput& change) {
  song.bus_outputs.at(change.bus) = change.pair;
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
  copy.tempo_bpm = original.tempo_bpm;
  copy.parts = original.parts;
}

void apply(Song& song, const edit::RemovePattern& change) {
  if (song.patterns.size() == 1) throw EditRefused("A song needs one pattern.");
  song.patterns.erase(index_in(song, change.pattern));
  drop_dangling_references(song);
}

void apply(Song& song, const edit::RenamePattern& change) {
  rename(song.patterns, index_in(song, change.pattern), change.name);
}

void apply(Song& song, const edit::MovePattern& change) {
  song.patterns.move(index_in(song, change.pattern), change.index);
}

void apply(Song& song, const edit::SetPatternTempo& change) {
  const Parameter& range = *song.parameter(tempo_knob);
  song.patterns.edit(index_in(song, change.pattern)).tempo_bpm =
      change.tempo_bpm ? std::optional(std::clamp(*change.tempo_bpm, range.minimum, range.maximum))
                       : std::nullopt;
}

void apply(Song& song, const edit::SetPatternLength& change) {
  const std::size_t index = index_in(song, change.pattern);
  if (!change.length) {
    song.patterns.edit(index).beats.reset();
  } else if (*change.length > Beats() && *change.length <= Beats(max_pattern_beats)) {
    set_pattern_length(song, index, *change.length);
  } else {
    throw EditRefused("A pattern lasts more than 0 beats, and " +
                      std::to_string(max_pattern_beats) + " at most.");
  }
}

/// Adds a pattern with the name, length and tempo of `copied`, and nothing to play.
void add_pattern_like(Song& song, const Pattern& copied) {
  apply(song, edit::AddPattern{});
  Pattern& added = song.patterns.edit(song.patterns.size() - 1);
  added.name.clear();  // so that it does not itself take the name that is wanted
  added.name = free_name(song.patterns, copied.name);
  added.beats = copied.beats;
  added.tempo_bpm = copied.tempo_bpm;
}

void apply(Song& song, const edit::Paste& change) {
  using Kind = Clipping::Kind;
  const auto& [kind, from] = change.clipping;
  const Pattern& copied = from->patterns.front();
  if (kind == Kind::pattern) add_pattern_like(song, copied);
  const std::size_t pattern =
      kind == Kind::pattern ? song.patterns.size() - 1 : index_in(song, change.pattern);
  const Beats pattern_length = song.length_of(song.patterns[pattern]);
  for (std::size_t i = 0; i < from->tracks.size(); ++i) {
    const Track& source = from->tracks[i];
    auto track = kind == Kind::row && change.track ? song.index_of(*change.track)
                                                   : song.track_named(source.name);
    if (!track && !copied.parts[i].has_hits()) continue;
    if (!track) track = index_in(song, add_copy_of(song, source).id);
    const Part clip = carried_over(copied.parts[i], source, song.tracks[*track]);
    Part& part = song.patterns.edit(pattern).parts[*track];
    if (kind == Kind::bar) {
      splice_part(part, song.tracks[*track], pattern_length, change.at, from->length(), clip);
    } else {
      part = clip;
    }
  }
}

void apply(Song& song, const edit::SetChain& change) {
  for (const ChainEntry entry : change.chain) index_in(song, entry.pattern);
  song.chain = change.chain;
}

void apply(Song& song, const edit::StoreScene& change) {
  store_scene(song, change.scene);
}

void apply(Song& song, const edit::SetMappings& change) {
  song.mappings = change.mappings;
  drop_dangling_references(song);
}

}  // namespace

Song edited(const Song& before, const Edit& change) {
  Song song = before;
  try {
    std::visit([&](const auto& one) { apply(song, one); }, change);
  } catch (const LineError& error) {
    throw EditRefused(error.what());
  }
  const auto has_tempo = [](const Pattern& pattern) { return pattern.tempo_bpm.has_value(); };
  if (song.track_named("tempo") && std::ranges::any_of(song.patterns, has_tempo))
    throw EditRefused(
        R"(A pattern's own tempo and a track called "tempo" would need the same key.)");
  if (const auto problem = growth_problem(before, song)) throw EditRefused(*problem);
  return song;
}

void drop_dangling_references(Song& song) {
  const auto drop = [](auto& shared, auto dangles) {
    if (std::ranges::any_of(shared, dangles)) std::erase_if(shared.edit(), dangles);
  };
  drop(song.chain, [&](const ChainEntry& entry) { return !song.index_of(entry.pattern); });
  drop(song.mappings, [&](const Mapping& mapping) { return !has_control(song, mapping.control); });
  for (Shared<Scene>& scene : song.scenes)
    drop(scene, [&](const auto& stored) { return !has_control(song, stored.first); });
}

}  // namespace hexdrum
