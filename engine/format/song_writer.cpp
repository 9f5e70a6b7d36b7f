#include "engine/format/song_writer.hpp"

#include <algorithm>
#include <utility>

#include "engine/base/text.hpp"
#include "engine/format/mappings.hpp"
#include "engine/format/toml/patch.hpp"
#include "engine/format/track_keys.hpp"
#include "engine/song/chain.hpp"
#include "engine/song/control_names.hpp"

namespace hexdrum {
namespace {

void add(TableContent& table, std::string_view key, std::string value, bool implied = false) {
  table.entries.push_back({std::string(key), std::string(key), std::move(value), implied});
}

void add_settings(TableContent& table, ParameterTable parameters, const Settings& settings) {
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const bool always = parameters[i].unit == Unit::bpm;
    add(table, parameters[i].name, format_number(settings[i]),
        !always && settings[i] == parameters[i].initial);
  }
}

std::string beats_value(Beats beats) {
  return beats.denominator() == 1 ? beats.to_string() : toml_string(beats.to_string());
}

TableContent top_content(const Song& song) {
  const Song initial;
  TableContent table;
  add(table, "format", std::to_string(song_format));
  add_settings(table, group_parameters(Group::song), song.settings[Group::song]);
  add(table, "seed", std::to_string(song.seed), song.seed == initial.seed);
  add(table, "bar", beats_value(song.bar), song.bar == initial.bar);
  add(table, "chain", toml_string(chain_text(song)), song.chain.empty());
  return table;
}

TableContent track_content(const Track& track) {
  Song scratch;
  const Track initial = add_track(scratch, "", *track.voice);
  TableContent table{static_cast<std::uint32_t>(track.id), {"track", track.name}, {}};
  add(table, "voice", toml_string(track.voice->name));
  add_settings(table, track.voice->parameters, track.settings);
  for (const TrackKey& key : track_keys()) {
    if (const auto value = key.write(track))
      add(table, key.name, *value, value == key.write(initial));
  }
  return table;
}

TableContent pattern_content(const Song& song, const Pattern& pattern) {
  TableContent table{static_cast<std::uint32_t>(pattern.id), {"pattern", pattern.name}, {}};
  if (pattern.tempo_bpm) add(table, "tempo", format_number(*pattern.tempo_bpm));
  if (pattern.beats) add(table, "beats", beats_value(*pattern.beats));
  for (std::size_t i = 0; i < song.tracks.size(); ++i) {
    const Track& track = song.tracks[i];
    const Part& part = pattern.parts[i];
    const std::string identity = std::to_string(static_cast<std::uint32_t>(track.id));
    table.entries.push_back(
        {identity, track.name, toml_string(part.line->text), part.line->text.empty()});
    for (const Lane& lane : part.lanes) {
      const std::string suffix = "." + std::string(target_name(lane.target, *track.voice));
      table.entries.push_back(
          {identity + suffix, track.name + suffix, toml_string(lane.line->text)});
    }
  }
  return table;
}

std::vector<TableContent> contents(const Song& song) {
  std::vector<TableContent> tables{top_content(song)};
  for (const Track& track : song.tracks) tables.push_back(track_content(track));
  for (const Group group : effect_groups) {
    tables.push_back({0, {std::string(group_name(group))}, {}});
    add_settings(tables.back(), group_parameters(group), song.settings[group]);
    if (const auto bus = bus_index(group)) {
      const OutputPair pair = song.bus_outputs[*bus];
      add(tables.back(), output_pair_key, write_output_pair(pair), pair == OutputPair::main);
    }
  }
  for (const Pattern& pattern : song.patterns) tables.push_back(pattern_content(song, pattern));
  tables.push_back(mappings_content(
      song.mappings, [&](const Control& control) { return control_name(song, control); }));
  for (const auto& [name, scene] :
       {std::pair("scene_a", &song.scenes.front()), {"scene_b", &song.scenes.back()}}) {
    tables.push_back({0, {name}, {}});
    for (const auto& [knob, value] : *scene)
      add(tables.back(), control_name(song, knob), format_number(value));
    std::ranges::sort(tables.back().entries, {}, &EntryContent::key);
  }
  return tables;
}

}  // namespace

std::string write_song(const Song& song, const SongSource& source) {
  if (song == source.song && !source.text.empty()) return source.text;
  return patch_toml(source.text, contents(source.song), contents(song));
}

}  // namespace hexdrum
