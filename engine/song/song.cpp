#include "engine/song/song.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

template <class Item, class Key, class Member>
std::optional<std::size_t> position(const SharedList<Item>& items, const Key& key, Member member) {
  const auto found = std::ranges::find(items, key, member);
  if (found == items.end()) return std::nullopt;
  return found - items.begin();
}

/// Ids are never used twice, so that a new track cannot be taken for one that was removed.
template <class Id>
Id fresh_id() {
  static std::atomic<std::uint32_t> next{2};  // 1 is the pattern that a new Song starts with.
  return Id{next++};
}

}  // namespace

bool Part::has_hits() const {
  return any_hit(line->steps);
}

bool Track::plays_pitches() const {
  return voice->pitched || (voice == &sample_voice() && options.value.kind == Target::Kind::pitch);
}

DigitMeaning Track::digit_meaning() const {
  DigitMeaning meaning{written_root(), DigitMeaning::Kind::level, options.scale};
  if (options.value.kind == Target::Kind::pitch) meaning.kind = DigitMeaning::Kind::pitch;
  if (options.value.kind == Target::Kind::parameter) meaning.kind = DigitMeaning::Kind::knob;
  return meaning;
}

const Phrase* Part::lane(Target target) const {
  const auto found = std::ranges::find(lanes, target, &Lane::target);
  return found == lanes.end() ? nullptr : found->line.get();
}

double Song::swing_percent(const Track& track) const {
  return track.options.swing_percent.value_or(settings[Group::song][song_knob::swing]);
}

OutputPairs Song::output_pairs() const {
  OutputPairs pairs = only_main_pair;
  for (const Track& track : tracks) pairs.set(hexdrum::index_of(track.options.output));
  for (const OutputPair pair : bus_outputs) pairs.set(hexdrum::index_of(pair));
  return pairs;
}

bool Song::audible(const Track& track) const {
  const auto soloed = [](const Track& other) { return other.options.solo; };
  return !track.options.mute && (track.options.solo || std::ranges::none_of(tracks, soloed));
}

std::optional<std::size_t> Song::index_of(TrackId id) const {
  return position(tracks, id, &Track::id);
}

std::optional<std::size_t> Song::index_of(PatternId id) const {
  return position(patterns, id, &Pattern::id);
}

std::optional<std::size_t> Song::track_named(std::string_view name) const {
  return position(tracks, name, &Track::name);
}

std::optional<std::size_t> Song::pattern_named(std::string_view name) const {
  return position(patterns, name, &Pattern::name);
}

Beats Song::length_of(const Pattern& pattern) const {
  if (pattern.beats) return *pattern.beats;
  Beats longest = bar;
  for (const Part& part : pattern.parts) longest = std::max(longest, part.line->length);
  return bar * ceil_divide(longest, bar);
}

Beats Song::length() const {
  if (chain.empty()) return length_of(patterns.front());
  Beats total;
  for (const ChainEntry& entry : chain) {
    total += length_of(patterns[index_of(entry.pattern).value_or(0)]) * entry.repeats;
  }
  return total;
}

const Parameter* Song::parameter(KnobAddress knob) const {
  ParameterTable table;
  if (const auto* group = std::get_if<Group>(&knob.owner)) {
    table = group_parameters(*group);
  } else if (const auto index = index_of(std::get<TrackId>(knob.owner))) {
    table = tracks[*index].voice->parameters;
  }
  return knob.index < table.size() ? &table[knob.index] : nullptr;
}

double Song::value(KnobAddress knob) const {
  if (const auto* group = std::get_if<Group>(&knob.owner)) return settings[*group][knob.index];
  return tracks[index_of(std::get<TrackId>(knob.owner)).value_or(0)].settings[knob.index];
}

void Song::set_value(KnobAddress knob, double value) {
  if (const auto* group = std::get_if<Group>(&knob.owner)) {
    settings[*group][knob.index] = value;
  } else if (value != this->value(knob)) {
    tracks.edit(index_of(std::get<TrackId>(knob.owner)).value_or(0)).settings[knob.index] = value;
  }
}

Track& add_track(Song& song, std::string name, const VoiceKind& voice) {
  for (std::size_t i = 0; i < song.patterns.size(); ++i) song.patterns.edit(i).parts.emplace_back();
  Track& track = song.tracks.push_back({});
  track.id = fresh_id<TrackId>();
  track.name = std::move(name);
  track.voice = &voice;
  track.settings = initial_settings(voice.parameters);
  track.options.value = usual_value_target(voice);
  return track;
}

Pattern& add_pattern(Song& song, std::string name) {
  return song.patterns.push_back(
      {fresh_id<PatternId>(), std::move(name), {}, std::vector<Part>(song.tracks.size())});
}

}  // namespace hexdrum
