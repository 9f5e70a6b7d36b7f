#include "engine/song/edit.hpp"

#include <algorithm>
#include <utility>

#include "engine/base/text.hpp"
#include "engine/song/control_names.hpp"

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
  return name;
}

template <class Item>
void rename(std::vector<Item>& items, std::size_t index, std::string_view typed) {
  const std::string name(trimmed(typed));
  if (name.empty()) throw EditRefused("A name cannot be empty.");
  if (name != items[index].name && std::ranges::count(items, name, &Item::name) > 0) {
    throw EditRefused("The name " + in_quotes(name) + " is taken.");
  }
  items[index].name = name;
}

void apply(Song& song, const edit::SetKnob& change) {
  const Parameter* parameter = song.parameter(change.knob);
  if (parameter == nullptr) throw EditRefused("That knob is no longer in the song.");
  const auto* group = std::get_if<Group>(&change.knob.owner);
  Settings& settings =
      group != nullptr ? song.settings[*group]
                       : song.tracks[index_in(song, std::get<TrackId>(change.knob.owner))].settings;
  settings[change.knob.index] = std::clamp(change.value, parameter->minimum, parameter->maximum);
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
  const std::size_t index = index_in(song, change.track);
  Track& track = song.tracks[index];
  const VoiceKind& old = *track.voice;
  const VoiceKind& voice = *change.voice;
  if (&old == &voice) return;

  for (Mapping& mapping : song.mappings) {
    auto* knob = std::get_if<KnobAddress>(&mapping.control);
    if (knob == nullptr || knob->owner != KnobAddress{track.id}.owner) continue;
    knob->index =
        find_parameter(voice.parameters, old.parameters[knob->index].name).value_or(max_parameters);
  }
  Settings settings = initial_settings(voice.parameters);
  for (std::size_t i = 0; i < track_knob::count; ++i) {
    const bool turned = track.settings[i] != old.parameters[i].initial;
    if (turned && (i != track_knob::note || old.pitched == voice.pitched))
      settings[i] = track.settings[i];
  }
  track.settings = settings;
  track.voice = &voice;

  const auto value =
      find_target(value_targets(voice), voice, target_name(track.options.value, old));
  const bool chosen = track.options.value != usual_value_target(old);
  track.options.value = chosen && value ? *value : usual_value_target(voice);
  for (Pattern& pattern : song.patterns) {
    for (Lane& lane : std::exchange(pattern.parts[index].lanes, {})) {
      const auto target = find_target(lane_targets(voice), voice, target_name(lane.target, old));
      if (target) pattern.parts[index].lanes.push_back({*target, std::move(lane.line)});
    }
  }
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
  std::erase_if(song.chain, [&](const ChainLink& link) { return link.pattern == change.pattern; });
}

void apply(Song& song, const edit::RenamePattern& change) {
  rename(song.patterns, index_in(song, change.pattern), change.name);
}

void apply(Song& song, const edit::SetMapping& change) {
  std::erase_if(song.mappings, [&](const Mapping& old) {
    return old.control == change.control || old.source == change.source;
  });
  if (change.source) song.mappings.push_back({*change.source, change.control});
}

}  // namespace

Song edited(Song song, const Edit& change) {
  std::visit([&](const auto& one) { apply(song, one); }, change);
  std::erase_if(song.mappings,
                [&](const Mapping& mapping) { return !has_control(song, mapping.control); });
  return song;
}

std::optional<std::string> track_name_problem(std::string_view name) {
  if (name.empty()) return "A name cannot be empty.";
  if (name == "beats")
    return "A track cannot be called \"beats\": in a pattern, that key is its length.";
  return std::nullopt;
}

}  // namespace hexdrum
