#include <array>

#include "engine/voices/registry.hpp"
#include "support/songs.hpp"

namespace hexdrum::test {
namespace {

template <class List>
auto any_of(Random& random, const List& list) {
  return list[below(random, std::size(list))];
}

std::string random_resolution(Random& random) {
  return any_of(random, std::array{"r4 ", "r8 ", "R16 ", "r32 ", "r8t ", "r16T ", "r4d5 ", "r4d7 ",
                                   "r8. ", "r2 ", "r3 ", "r08 "});
}

std::string random_bin(Random& random, std::size_t count) {
  std::string text = "bin ";
  for (std::size_t i = 0; i < count; ++i) {
    if (below(random, 7) == 0) text += random_resolution(random);
    text += any_of(random, std::array{"0", "1", "0", "1", "0 ", "1\u00a0"});
  }
  return text;
}

std::string random_euclid(Random& random, std::size_t count) {
  std::string text = "euclid ";
  if (below(random, 3) == 0) text += random_resolution(random);
  text += std::to_string(below(random, count + 1)) + " " + std::to_string(count);
  return text + any_of(random, std::array{"", " 1", " 7", " -2", " 40"});
}

std::string random_name(Random& random) {
  return any_of(random, std::array{"a", "b c", "100%", "##x", "bäss", "say \"hi\"", "tab\there",
                                   "it's*", "back\\slash"}) +
         std::to_string(below(random, 3));
}

KnobAddress random_knob(Random& random, const Track& track) {
  if (below(random, 3) > 0) return {track.id, below(random, track.voice->parameters.size())};
  const Group group = any_of(random, all_groups);
  return {group, below(random, group_parameters(group).size())};
}

std::vector<Mapping> with_random_mapping(Random& random, const Song& song, KnobAddress knob) {
  std::vector<Mapping> mappings = song.mappings.get();
  std::erase_if(mappings, [&](const Mapping& old) { return old.control == Control(knob); });
  mappings.push_back({{.number = any_of(random, std::array<std::uint8_t, 2>{7, 61})},
                      knob,
                      any_of(random, std::array{Encoding::absolute, Encoding::offset}),
                      any_of(random, std::array{Travel(), Travel{80, 20}})});
  return mappings;
}

TrackOptions random_options(Random& random, const Track& track) {
  TrackOptions options;
  options.value = any_of(random, value_targets(*track.voice));

  options.choke = static_cast<int>(below(random, 3));
  if (below(random, 3) == 0) options.swing_percent = 50 + below(random, 25);
  if (below(random, 4) == 0)
    options.length = NoteLength::parse(any_of(random, std::array{"0.1 s", "1/3 beat", "2 steps"}));
  options.output = pair_at(below(random, 4));
  options.bend_range = static_cast<int>(1 + below(random, 2));
  options.scale = scales[below(random, 3)];
  options.ducker = below(random, 4) == 0;
  if (below(random, 2) == 0) {
    options.modulators[below(random, modulator_count)] = {
        static_cast<Modulator::Shape>(below(random, 4)),
        static_cast<std::uint8_t>(below(random, track.voice->parameters.size())), Beats(2, 3)};
  }
  return options;
}

}  // namespace

std::string random_line(Random& random) {
  const std::size_t count = 1 + below(random, 20);
  const std::size_t kind = below(random, 10);
  if (kind == 0) return random_bin(random, count);
  if (kind == 1) return random_euclid(random, count);
  const bool hex = kind < 4;
  std::string text = hex ? "hex " : "";
  for (std::size_t i = 0; i < (hex ? count / 4 + 1 : count); ++i) {
    if (below(random, 7) == 0) text += random_resolution(random);
    if (hex || below(random, 2) == 0) {
      text += any_of(random, std::string_view("0123456789abcdefABF"));
    } else {
      text += below(random, 8) == 0 ? "…" : ".";
    }
    text += any_of(random, std::array{"", "", "", "", " ", "  ", "\u00a0"});
  }
  return text;
}

std::string random_keys(Random& random) {
  std::string text = "keys ";
  for (std::size_t left = 1 + below(random, 16); left > 0; --left) {
    if (below(random, 7) == 0) text += random_resolution(random);
    text += any_of(random, std::array{"c4 ", "E ", "f#2:9 ", "bb3*3 ", ". ", "- ", "-- ", "..-  ",
                                      "[c3 e g:4] ", "[d*1/2 f5] ", "a3'min7 ", "g'maj:8*2 "});
  }
  return text;
}

Edit random_edit(Random& random, const Song& song) {
  const VoiceKind* voice = any_of(random, voice_kinds());
  if (song.tracks.empty()) return edit::AddTrack{voice};
  const Track track = any_of(random, song.tracks);
  const PatternId pattern = any_of(random, song.patterns).id;
  const Target lane = any_of(random, lane_targets(*track.voice));
  const KnobAddress knob = random_knob(random, track);
  const Parameter& parameter = *song.parameter(knob);
  switch (below(random, 26)) {
    case 0: return edit::AddTrack{voice};
    case 1: return edit::DuplicateTrack{track.id};
    case 2: return edit::RemoveTrack{track.id};
    case 3: return edit::RenameTrack{track.id, random_name(random)};
    case 4: return edit::MoveTrack{track.id, below(random, song.tracks.size())};
    case 5: return edit::SetVoice{track.id, voice};
    case 6: return edit::SetTrackOptions{track.id, random_options(random, track)};
    case 7: return edit::AddPattern{below(random, 2) == 0 ? std::optional(pattern) : std::nullopt};
    case 8: return edit::RemovePattern{pattern};
    case 9: return edit::RenamePattern{pattern, random_name(random)};
    case 10: return edit::SetLine{{pattern, track.id, lane}, nullptr};
    case 11:
    case 12: return edit::SetLine{{pattern, track.id, lane}, compile_line(random_line(random))};
    case 13:
    case 14:
    case 15: return edit::SetLine{{pattern, track.id, {}}, compile_line(random_line(random))};
    case 17:
      return std::array<Edit, 5>{
          edit::SetBusOutput{below(random, 2), pair_at(below(random, 4))},
          edit::StoreScene{below(random, 2)}, edit::MovePattern{pattern, 0},
          edit::SetChain{{{pattern, 2}, {song.patterns[0].id}}},
          edit::SetMappings{with_random_mapping(random, song, knob)}}[below(random, 5)];
    case 18:
      return below(random, 2) == 0 ? Edit(edit::Mutate{track.id, 0.4, random()})
                                   : edit::SetSound{track.id, any_of(random, song.tracks)};
    case 19: return edit::SetLine{{pattern, track.id, {}}, compile_line(random_keys(random))};
    case 20:
      return edit::SetPatternTempo{
          pattern, any_of(random, std::array<std::optional<double>, 3>{90, 133.3, {}})};
    case 21:
      return edit::SetPatternLength{
          pattern, any_of(random, std::array<std::optional<Beats>, 3>{Beats(8), Beats(7, 2), {}})};
    case 22:
      return edit::Paste{below(random, 2) == 0
                             ? copy_row(song, song.patterns[0], 0)
                             : copy_bar(song, song.patterns[0], Beats(), Beats(4)),
                         pattern, track.id, Beats(4)};
    case 16:
      return edit::SetLine{
          {pattern, track.id, {}},
          compile_line(any_of(random, std::array{"rule 30 0001000 held", "rule r32 110 01",
                                                 "notes 5 1c e g 15 96f7 4a"}))};
    default: return edit::SetKnob{knob, parameter.tidy(parameter.at(between(random, -0.1, 1.1)))};
  }
}

Song randomly_edited(Random& random, const Song& song) {
  try {
    if (song.tracks.empty() || below(random, 16) > 0)
      return edited(song, random_edit(random, song));
    Song switched = song;
    Track& track = switched.tracks.edit(below(random, song.tracks.size()));
    const auto kind = below(random, 3) == 0 ? TrackSwitch::Kind::solo : TrackSwitch::Kind::mute;
    track.set_on(kind, !track.is_on(kind));
    return switched;
  } catch (const EditRefused&) {
    return song;
  }
}

}  // namespace hexdrum::test
