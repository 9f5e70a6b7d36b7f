#include "engine/format/song_reader.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

#include "engine/base/spelling.hpp"
#include "engine/base/text.hpp"
#include "engine/format/mappings.hpp"
#include "engine/format/toml/reader.hpp"
#include "engine/format/track_keys.hpp"
#include "engine/notation/line_pool.hpp"
#include "engine/song/chain.hpp"
#include "engine/song/control_names.hpp"
#include "engine/song/size.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

/// The keys that were added to a table which the first release had, after that release.
std::vector<std::string_view> newer_keys(ParameterTable parameters) {
  std::vector<std::string_view> keys{output_pair_key, "scale",  "bend_range", "mod2",      "mod3",
                                     "depth2",        "depth3", "resonance",  "band",      "crush",
                                     "decimate",      "tilt",   "room",       "room_send", "follow",
                                     "sub",           "stereo"};
  if (parameters.data() == sample_voice().parameters.data())
    keys.insert(keys.end(),
                {"attack", "end", "loop", "loop_start", "slices", "slice", "transients", "fit"});
  return keys;
}

/// Reads the keys of `table` that are parameters. The caller reads the `others`.
void read_settings(TomlReader& reader, const toml::table& table, ParameterTable parameters,
                   Settings& settings, std::vector<std::string_view> others) {
  for (const TomlEntry& entry : TomlReader::entries(table)) {
    if (const auto index = find_parameter(parameters, entry.name())) {
      settings[*index] = reader.number(entry, parameters[*index]);
    } else if (std::ranges::count(others, entry.name()) == 0) {
      std::vector<std::string_view> known = parameter_names(parameters);
      known.insert(known.end(), others.begin(), others.end());
      reader.unknown_key(entry, known, newer_keys(parameters));
    }
  }
}

void read_group(TomlReader& reader, const toml::table& table, Group group, Song& song) {
  std::vector<std::string_view> others;
  if (const auto bus = bus_index(group)) {
    others.push_back(output_pair_key);
    if (const auto entry = TomlReader::find(table, output_pair_key))
      song.bus_outputs[*bus] = read_output_pair(reader, *entry);
  }
  read_settings(reader, table, group_parameters(group), song.settings[group], others);
}

const VoiceKind& read_voice(TomlReader& reader, const TomlEntry& track) {
  const toml::table& table = reader.table(track);
  const auto entry = TomlReader::find(table, "voice");
  if (!entry) {
    // A misspelling of "voice" fails here, with the better message.
    for (const TomlEntry& other : TomlReader::entries(table)) {
      reader.unknown_key(other, std::array<std::string_view, 1>{"voice"});
    }
    reader.fail(track.key.source(), "Track " + in_quotes(track.name()) +
                                        " needs a \"voice\", one of: " + joined(voice_names()) +
                                        ".");
  }
  const std::string_view name = trimmed(reader.text(*entry));
  if (const VoiceKind* voice = find_voice(name)) return *voice;
  reader.fail(entry->value.source(),
              "Unknown voice " + in_quotes(name) + ". " + suggest_name(name, voice_names()));
}

void read_track(TomlReader& reader, const TomlEntry& entry, Song& song) {
  if (song.tracks.size() == max_tracks) {
    reader.fail(entry.key.source(),
                "Too many tracks: the limit is " + std::to_string(max_tracks) + ".");
  }
  if (const auto problem = track_name_problem(entry.name()))
    reader.fail(entry.key.source(), *problem);

  Track& track = add_track(song, std::string(entry.name()), read_voice(reader, entry));

  const toml::table& table = reader.table(entry);
  std::vector<std::string_view> others{"voice"};
  for (const TrackKey& key : track_keys()) {
    others.push_back(key.name);
    if (const auto option = TomlReader::find(table, key.name)) key.read(reader, *option, track);
  }
  read_settings(reader, table, track.voice->parameters, track.settings, others);
}

/// A key of a pattern that is a track's line, `kick`, or one of its lanes, `"kick.decay"`.
void read_line(TomlReader& reader, const TomlEntry& entry, const Song& song, Pattern& pattern,
               LinePool& lines) {
  const auto compile = [&](std::string_view text) { return lines.compile(text); };
  if (const toml::table* lanes = entry.value.as_table(); lanes != nullptr && !lanes->empty()) {
    const std::string key =
        std::string(entry.name()) + "." + std::string(lanes->begin()->first.str());
    reader.fail(entry.key.source(), "For a lane, quote the key: " + in_quotes(key) + ".");
  }
  if (const auto track = song.track_named(entry.name())) {
    const Line line = pattern.parts[*track].line = reader.line(entry, compile);
    if (!line->advice.empty()) reader.warn(entry.value.source(), std::string(line->advice));
    return;
  }

  const std::size_t dot = entry.name().rfind('.');
  const std::string_view track_name = entry.name().substr(0, dot);
  const auto track = song.track_named(track_name);
  if (!track && !entry.value.is_string()) {
    reader.unknown_key(entry, std::array<std::string_view, 1>{"beats"});
    return;
  }
  if (!track) {
    reader.fail(entry.key.source(), "There is no track " + in_quotes(track_name) + ". " +
                                        suggest_name(track_name, names_of(song.tracks)));
  }
  const VoiceKind& voice = *song.tracks[*track].voice;
  const std::string_view name = entry.name().substr(dot + 1);
  const auto target = find_target(lane_targets(voice), voice, name);
  if (!target) {
    reader.fail(entry.key.source(),
                "A " + std::string(voice.name) + " track has no lane " + in_quotes(name) + ". " +
                    suggest_name(name, target_names(lane_targets(voice), voice)));
  }
  if (pattern.parts[*track].lane(*target) != nullptr)
    reader.fail(entry.key.source(), "This lane is given twice.");
  pattern.parts[*track].lanes.push_back({*target, reader.line(entry, compile)});
}

void read_patterns(TomlReader& reader, const toml::table& table, Song& song) {
  if (!table.empty()) song.patterns.clear();
  LinePool lines;
  for (const TomlEntry& entry : TomlReader::entries(table)) {
    if (song.patterns.size() == max_patterns) {
      reader.fail(entry.key.source(),
                  "Too many patterns: the limit is " + std::to_string(max_patterns) + ".");
    }
    if (const auto problem = name_problem(entry.name())) reader.fail(entry.key.source(), *problem);
    Pattern& pattern = add_pattern(song, std::string(entry.name()));
    for (const TomlEntry& line : TomlReader::entries(reader.table(entry))) {
      if (line.name() == "beats") {
        pattern.beats = reader.beats(line, max_pattern_beats);
      } else if (line.name() == "tempo" && !song.track_named("tempo")) {
        pattern.tempo_bpm = reader.number(line, *song.parameter(tempo_knob));
      } else {
        read_line(reader, line, song, pattern, lines);
      }
    }
  }
}

ControlNames<Control> control_names(const Song& song) {
  return {controls_of(song), [&](const Control& control) { return control_name(song, control); }};
}

void read_scene(const TomlReader& reader, const toml::table& table, const Song& song,
                Scene& scene) {
  const ControlNames<Control> names = control_names(song);
  for (const TomlEntry& entry : TomlReader::entries(table)) {
    const Control control = names.find(reader, entry.name(), entry.key.source());
    const auto* knob = std::get_if<KnobAddress>(&control);
    if (knob == nullptr) reader.fail(entry.key.source(), "A scene holds only knobs.");
    scene[*knob] = reader.number(entry, *song.parameter(*knob));
  }
}

void check_format(const TomlReader& reader) {
  const auto entry = TomlReader::find(reader.root(), "format");
  const std::int64_t format = entry ? reader.whole(*entry, 1, 1'000'000) : song_format;
  if (entry && format > song_format) {
    reader.fail(entry->value.source(), "This song is in format " + std::to_string(format) +
                                           ", from a newer hexdrum. This one reads format " +
                                           std::to_string(song_format) + ".");
  }
}

}  // namespace

SongSource read_song(std::string_view file, std::string text) {
  TomlReader reader(file, text);
  check_format(reader);
  const auto top = [&](std::string_view name) { return TomlReader::find(reader.root(), name); };

  Song song;
  std::vector<std::string_view> others{"format",  "seed",  "bar",     "chain",  "track",
                                       "pattern", "learn", "scene_a", "scene_b"};
  for (const Group group : effect_groups) {
    others.push_back(group_name(group));
    if (const auto entry = top(group_name(group)))
      read_group(reader, reader.table(*entry), group, song);
  }
  read_settings(reader, reader.root(), group_parameters(Group::song), song.settings[Group::song],
                others);

  constexpr std::int64_t largest_seed = std::int64_t{1} << std::numeric_limits<double>::digits;
  if (const auto entry = top("seed")) song.seed = reader.whole(*entry, -largest_seed, largest_seed);
  if (const auto entry = top("bar")) song.bar = reader.beats(*entry, 64);
  if (const auto entry = top("track")) {
    for (const TomlEntry& track : TomlReader::entries(reader.table(*entry)))
      read_track(reader, track, song);
  }
  if (const auto entry = top("pattern")) read_patterns(reader, reader.table(*entry), song);
  if (const auto entry = top("chain")) {
    song.chain =
        reader.line(*entry, [&](std::string_view chain) { return read_chain(chain, song); });
  }
  if (const auto entry = top("learn"))
    song.mappings = read_mappings(reader, reader.table(*entry), control_names(song));
  if (const auto entry = top("scene_a"))
    read_scene(reader, reader.table(*entry), song, song.scenes[0].edit());
  if (const auto entry = top("scene_b"))
    read_scene(reader, reader.table(*entry), song, song.scenes[1].edit());

  std::vector<Diagnostic> warnings = reader.warnings();
  // A failed copy or download leaves such a file, which would otherwise pass for a good song.
  if (trimmed(text).empty())
    warnings.push_back(Diagnostic::about(file, "warning: This file is empty."));
  return {std::move(song), std::move(text), std::move(warnings)};
}

}  // namespace hexdrum
