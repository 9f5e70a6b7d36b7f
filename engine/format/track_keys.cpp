#include "engine/format/track_keys.hpp"

#include <array>

#include "engine/base/midi.hpp"
#include "engine/base/spelling.hpp"
#include "engine/base/text.hpp"
#include "engine/format/toml/layout.hpp"
#include "engine/format/toml/reader.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

using Written = std::optional<std::string>;

template <bool TrackOptions::* Member>
constexpr TrackKey flag_key(std::string_view name) {
  return {name,
          [](const TomlReader& reader, const TomlEntry& entry, Track& track) {
            track.options.*Member = reader.flag(entry);
          },
          [](const Track& track) -> Written { return track.options.*Member ? "true" : "false"; }};
}

template <int TrackOptions::* Member, int Most>
constexpr TrackKey count_key(std::string_view name) {
  return {name,
          [](const TomlReader& reader, const TomlEntry& entry, Track& track) {
            track.options.*Member = static_cast<int>(reader.whole(entry, 0, Most));
          },
          [](const Track& track) -> Written { return std::to_string(track.options.*Member); }};
}

void read_value(const TomlReader& reader, const TomlEntry& entry, Track& track) {
  const std::string_view name = trimmed(reader.text(entry));
  const std::vector<Target> targets = value_targets(*track.voice);
  const auto target = find_target(targets, *track.voice, name);
  if (!target) {
    reader.fail(entry.value.source(), "A digit cannot set " + in_quotes(name) + " on this voice. " +
                                          suggest_name(name, target_names(targets, *track.voice)));
  }
  track.options.value = *target;
}

Written write_value(const Track& track) {
  return toml_string(target_name(track.options.value, *track.voice));
}

void read_scale(const TomlReader& reader, const TomlEntry& entry, Track& track) {
  const std::string name = lower_case(trimmed(reader.text(entry)));
  std::vector<std::string_view> names;
  for (const Scale& scale : scales) {
    names.push_back(scale.name);
    if (scale.name == name) track.options.scale = scale;
  }
  // The church modes' names for the two that have commoner ones.
  if (name == "ionian" || name == "aeolian") {
    track.options.scale =
        *std::ranges::find(scales, name == "ionian" ? "major" : "minor", &Scale::name);
  } else if (track.options.scale.name != name) {
    reader.fail(entry.value.source(),
                "Unknown scale " + in_quotes(name) + ". " + suggest_name(name, names));
  }
}

Written write_scale(const Track& track) {
  return toml_string(track.options.scale.name);
}

void read_swing(const TomlReader& reader, const TomlEntry& entry, Track& track) {
  track.options.swing_percent =
      reader.number(entry, group_parameters(Group::song)[song_knob::swing]);
}

Written write_swing(const Track& track) {
  const auto swing = track.options.swing_percent;
  return swing ? Written(format_number(*swing)) : std::nullopt;
}

void read_length(const TomlReader& reader, const TomlEntry& entry, Track& track) {
  const auto seconds = entry.value.value<double>();
  track.options.length = NoteLength::parse(seconds ? format_number(*seconds) : reader.text(entry));
  if (track.options.length) return;
  reader.fail(entry.value.source(),
              R"("length" must be like "0.3 s", "1/2 beat" or "4 steps", from 0.001 to 1000.)" +
                  TomlReader::comma_hint(entry));
}

Written write_length(const Track& track) {
  return track.options.length ? Written(toml_string(track.options.length->to_string()))
                              : std::nullopt;
}

template <std::size_t Index>
void read_modulator(const TomlReader& reader, const TomlEntry& entry, Track& track) {
  track.options.modulators[Index] = reader.line(
      entry, [&](std::string_view text) { return Modulator::parse(text, *track.voice); });
}

template <std::size_t Index>
Written write_modulator(const Track& track) {
  const std::optional<Modulator>& modulator = track.options.modulators[Index];
  return modulator ? Written(toml_string(modulator->to_string(*track.voice))) : std::nullopt;
}

void read_sample(const TomlReader& reader, const TomlEntry& entry, Track& track) {
  if (track.voice != &sample_voice())
    reader.fail(entry.key.source(), R"(Only a track with voice = "sample" plays a file.)");
  track.sample.path = reader.text(entry);
}

Written write_sample(const Track& track) {
  return track.sample.path.empty() ? std::nullopt : Written(toml_string(track.sample.path));
}

void read_output(const TomlReader& reader, const TomlEntry& entry, Track& track) {
  track.options.output = read_output_pair(reader, entry);
}

Written write_output(const Track& track) {
  return write_output_pair(track.options.output);
}

constexpr std::array key_table{
    TrackKey{"value", read_value, write_value},
    TrackKey{"scale", read_scale, write_scale},
    TrackKey{"swing", read_swing, write_swing},
    TrackKey{"length", read_length, write_length},
    TrackKey{"sample", read_sample, write_sample},
    TrackKey{"mod", read_modulator<0>, write_modulator<0>},
    TrackKey{"mod2", read_modulator<1>, write_modulator<1>},
    TrackKey{"mod3", read_modulator<2>, write_modulator<2>},
    flag_key<&TrackOptions::ducker>("ducker"),
    count_key<&TrackOptions::choke, max_choke_group>("choke"),
    count_key<&TrackOptions::midi_in, midi_channels>("midi_in"),
    count_key<&TrackOptions::midi_out, midi_channels>("midi_out"),
    TrackKey{output_pair_key, read_output, write_output},
    count_key<&TrackOptions::bend_range, max_bend_range>("bend_range"),
    flag_key<&TrackOptions::mute>("mute"),
    flag_key<&TrackOptions::solo>("solo"),
};

}  // namespace

OutputPair read_output_pair(const TomlReader& reader, const TomlEntry& entry) {
  return pair_at(static_cast<std::size_t>(reader.whole(entry, 1, max_output_pairs) - 1));
}

std::string write_output_pair(OutputPair pair) {
  return std::to_string(index_of(pair) + 1);
}

std::span<const TrackKey> track_keys() {
  return key_table;
}

}  // namespace hexdrum
