#include "engine/song/control_names.hpp"

#include <array>

#include "engine/base/midi.hpp"
#include "engine/base/overloaded.hpp"
#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

constexpr auto button_table = std::to_array<ButtonInfo>({
    {Button::play, "play", "Play from the top, or stop"},
    {Button::resume, "resume", "Go on from where it stopped, or stop"},
    {Button::stop, "stop", "Stop"},
    {Button::panic, "panic", "Silence every note, here and on MIDI outputs"},
    {Button::previous, "previous", "Launch the pattern before"},
    {Button::next, "next", "Launch the next pattern"},
    {Button::quantum, "quantum",
     "When a pattern is launched: at once, on the beat, on the bar, or at the pattern's end"},
    {Button::chain, "chain", "Stay on this pattern, or follow the chain again"},
    {Button::add_pattern, "add_pattern", "Add an empty pattern"},
    {Button::duplicate_pattern, "duplicate_pattern", "Duplicate the pattern"},
    {Button::delete_pattern, "delete_pattern", "Delete the pattern"},
    {Button::pattern_earlier, "pattern_earlier", "Move the pattern to the left"},
    {Button::pattern_later, "pattern_later", "Move the pattern to the right"},
    {Button::hold, "hold",
     "Mutes and solos made while this is held act together, on the bar after it is let go", true},
    {Button::fill, "fill", "Hold for the hits that a fill lane marks. Add one with + lane", true},
    {Button::repeat_beat, "repeat_beat", "Hold to repeat this beat", true},
    {Button::repeat_half, "repeat_half", "Hold to repeat this half beat", true},
    {Button::repeat_quarter, "repeat_quarter", "Hold to repeat this quarter beat", true},
    {Button::tap, "tap", "Tap the tempo"},
    {Button::slower, "slower", "Hold to fall back, to match another player by ear", true},
    {Button::faster, "faster", "Hold to catch up, to match another player by ear", true},
    {Button::record, "record",
     "Record pads and MIDI into the lines. Starting from the top counts in"},
    {Button::metronome, "metronome", "The metronome"},
    {Button::snapshot, "snapshot", "Remember the song as it is now"},
    {Button::restore, "restore", "Return to the snapshot on the next bar"},
    {Button::store_a, "store_a", "Store all the sounds as the morph's left end"},
    {Button::store_b, "store_b", "Store all the sounds as the morph's right end"},
    {Button::towards_a, "towards_a", "Morph a little towards A"},
    {Button::towards_b, "towards_b", "Morph a little towards B"},
    {Button::freeze, "freeze", "Hold the shimmer's tail for ever"},
    {Button::tape, "tape", "Record the output to a file beside the song"},
    {Button::full_screen, "full_screen", "Full screen"},
    {Button::show_previous, "show_previous", "Edit the pattern before, without launching it"},
    {Button::show_next, "show_next", "Edit the next pattern, without launching it"},
    {Button::rename_pattern, "rename_pattern", "Rename the pattern"},
    {Button::edit_chain, "edit_chain", "Edit the order of the patterns"},
    {Button::export_song, "export", "Export the song as audio, stems or a MIDI file"},
    {Button::cancel_export, "cancel_export", "Stop the export that is running"},
});

std::string track_prefix(const Song& song, TrackId track) {
  return "track." + song.tracks[song.index_of(track).value_or(0)].name + ".";
}

std::string knob_name(const Song& song, const KnobAddress& knob) {
  const std::string name(song.parameter(knob)->name);
  const auto* group = std::get_if<Group>(&knob.owner);
  if (group == nullptr) return track_prefix(song, std::get<TrackId>(knob.owner)) + name;
  return *group == Group::song ? name : std::string(group_name(*group)) + "." + name;
}

}  // namespace

std::span<const ButtonInfo> buttons() {
  return button_table;
}

std::vector<Control> controls_of(const Song& song) {
  std::vector<Control> controls;
  for (const ButtonInfo& info : buttons()) controls.emplace_back(info.button);
  for (const Group group : all_groups) {
    for (std::size_t i = 0; i < group_parameters(group).size(); ++i)
      controls.emplace_back(KnobAddress{group, i});
  }
  for (const Track& track : song.tracks) {
    for (std::size_t i = 0; i < track.voice->parameters.size(); ++i)
      controls.emplace_back(KnobAddress{track.id, i});
    controls.emplace_back(TrackSwitch{track.id, TrackSwitch::Kind::mute});
    controls.emplace_back(TrackSwitch{track.id, TrackSwitch::Kind::solo});
  }
  for (const Pattern& pattern : song.patterns) controls.emplace_back(pattern.id);
  return controls;
}

bool has_control(const Song& song, const Control& control) {
  return std::visit(
      Overloaded{[&](const KnobAddress& knob) { return song.parameter(knob) != nullptr; },
                 [&](TrackSwitch toggle) { return song.index_of(toggle.track).has_value(); },
                 [&](PatternId pattern) { return song.index_of(pattern).has_value(); },
                 [](Button) { return true; }},
      control);
}

std::string control_name(const Song& song, const Control& control) {
  return std::visit(Overloaded{[&](const KnobAddress& knob) { return knob_name(song, knob); },
                               [&](TrackSwitch toggle) {
                                 return track_prefix(song, toggle.track) +
                                        (toggle.kind == TrackSwitch::Kind::mute ? "mute" : "solo");
                               },
                               [&](PatternId pattern) {
                                 return "pattern." +
                                        song.patterns[song.index_of(pattern).value_or(0)].name;
                               },
                               [](Button button) { return std::string(info_of(button).name); }},
                    control);
}

std::string source_name(MidiSource source) {
  return (source.is_note ? "note " : "cc ") + std::to_string(source.channel) + " " +
         std::to_string(source.number);
}

std::optional<MidiSource> read_source(std::string_view name) {
  const std::size_t first = name.find(' ');
  const std::size_t last = name.rfind(' ');
  if (first == last) return std::nullopt;
  const std::int64_t channel = parse_count(name.substr(first + 1, last - first - 1)).value_or(0);
  const std::int64_t number = parse_count(name.substr(last + 1)).value_or(128);
  const MidiSource source{name.starts_with("note"), static_cast<std::uint8_t>(channel),
                          static_cast<std::uint8_t>(number)};
  const bool valid =
      channel >= 1 && channel <= midi_channels && number < 128 && source_name(source) == name;
  return valid ? std::optional(source) : std::nullopt;
}

}  // namespace hexdrum
