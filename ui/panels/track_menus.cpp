#include "ui/panels/track_menus.hpp"

#include "engine/song/note_routing.hpp"
#include "engine/voices/registry.hpp"
#include "ui/panels/output_menu.hpp"
#include "ui/panels/panel.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {
namespace {

void value_menu(Frame& frame, Rect& heading, const Track& track, TrackOptions& options) {
  const VoiceKind& voice = *track.voice;
  if (!option_menu(frame, heading, "value",
                   "digit: " + std::string(target_name(options.value, voice)),
                   "What a step's digit sets."))
    return;
  for (const Target target : value_targets(voice)) {
    if (labelled_item(frame, target_name(target, voice), target_help(target, voice),
                      target == options.value))
      options.value = target;
  }
  ImGui::EndPopup();
}

void choke_menu(Frame& frame, Rect& heading, TrackOptions& options) {
  const auto name = [](int group) { return group == 0 ? "none" : std::to_string(group); };
  if (!option_menu(frame, heading, "choke", "choke: " + name(options.choke),
                   "A hit cuts short the other tracks of its choke group."))
    return;
  menu_heading(frame, "Tracks in one group cut each other off");
  for (int group = 0; group <= max_choke_group; ++group) {
    std::string members;
    for (const Track& other : frame.song().tracks) {
      if (group != 0 && other.options.choke == group)
        members += (members.empty() ? "" : ", ") + other.name;
    }
    if (labelled_item(frame, name(group), members, group == options.choke)) options.choke = group;
  }
  ImGui::EndPopup();
}

void swing_menu(Frame& frame, Rect& heading, TrackOptions& options) {
  const auto name = [](std::optional<double> percent) {
    return percent ? group_parameters(Group::song)[song_knob::swing].display(*percent) : "song";
  };
  if (!option_menu(frame, heading, "swing", "swing: " + name(options.swing_percent),
                   "This track's own swing, or the song's."))
    return;
  menu_heading(frame, "This track's swing");
  for (const std::optional<double> percent :
       std::initializer_list<std::optional<double>>{{}, 50, 54, 58, 62, 66, 71, 75}) {
    if (labelled_item(frame, name(percent), {}, percent == options.swing_percent))
      options.swing_percent = percent;
  }
  ImGui::EndPopup();
}

void length_menu(Frame& frame, Rect& heading, TrackOptions& options) {
  if (!option_menu(frame, heading, "length",
                   "length: " + (options.length ? options.length->to_string() : "step"),
                   "How long each note is held."))
    return;
  menu_heading(frame, "Each note is held for");
  if (labelled_item(frame, "The step's own", {}, !options.length)) options.length.reset();
  for (const char* text : {"1/2 step", "2 steps", "4 steps", "1/2 beat", "1 beat", "4 beats",
                           "0.05 s", "0.2 s", "1 s"}) {
    if (labelled_item(frame, text, {}, options.length == NoteLength::parse(text)))
      options.length = NoteLength::parse(text);
  }
  ImGui::EndPopup();
}

void lane_menu(Frame& frame, Rect& heading, const Track& track) {
  if (!option_menu(frame, heading, "lane", "+ lane",
                   "Add a line that shapes this track's hits. A knob's own menu adds one for it."))
    return;
  for (const Target target : lane_targets(*track.voice)) {
    if (target.kind != Target::Kind::parameter)
      lane_item(frame, track, target, target_name(target, *track.voice),
                target_help(target, *track.voice));
  }
  ImGui::EndPopup();
}

void channel_items(Frame& frame, const char* heading, const std::string& none, int& channel) {
  const IdScope scope(heading);
  menu_heading(frame, heading);
  if (labelled_item(frame, none, {}, channel == 0, ImGuiSelectableFlags_DontClosePopups))
    channel = 0;
  for (int number = 1; number <= midi_channels; ++number) {
    if (chip(frame, std::to_string(number), number % 8 == 1, number == channel)) channel = number;
  }
}

void midi_menu(Frame& frame, Rect& heading, const Track& track, TrackOptions& options) {
  const int channel = input_channels(frame.song())[frame.index_of(track.id)];
  const std::string out = options.midi_out == 0 ? "" : " → " + std::to_string(options.midi_out);
  if (!option_menu(
          frame, heading, "midi", "MIDI " + (channel == 0 ? "off" : std::to_string(channel)) + out,
          "The MIDI channel that plays this track, and the one that its hits are sent on."))
    return;
  channel_items(frame, "Played from channel", "Automatic", options.midi_in);
  channel_items(frame, "Sent on channel", "Not sent", options.midi_out);
  if (track.voice->pitched) {
    const IdScope scope("bend");
    menu_heading(frame, "Semitones that the pitch wheel bends");
    for (const int range : {0, 1, 2, 5, 7, 12, 24}) {
      if (chip(frame, std::to_string(range), range == 0, range == options.bend_range))
        options.bend_range = range;
    }
  } else {
    menu_heading(frame, "As note " + std::to_string(track.note()) + ", " + note_name(track.note()));
    for (const int step : {-12, -1, 1, 12}) {
      if (chip(frame, (step > 0 ? "+" : "") + std::to_string(step), step == -12)) {
        frame.edit(
            edit::SetKnob{{track.id, track_knob::note}, static_cast<double>(track.note() + step)});
      }
    }
  }
  ImGui::EndPopup();
}

/// A small button for each modulator, lit if it is in use, that picks the one to edit.
void modulator_tabs(Frame& frame, Rect& heading, const Modulators& modulators,
                    std::size_t& chosen) {
  for (std::size_t i = 0; i < modulator_count; ++i) {
    const IdScope scope(i);
    const std::string number = std::to_string(i + 1);
    const Rect box =
        heading.cut_left(frame.px(20)).with_height(std::min(heading.height(), frame.px(24)));
    if (touch_area("modulator", box)) chosen = i;
    if (i == chosen || ImGui::IsItemHovered())
      outline(frame, box, i == chosen ? colour::muted : colour::faint);
    write(frame, box, Font::small, modulators[i] ? colour::accent : colour::muted, number,
          Align::centre);
    frame.name_item("modulator", number);
    frame.explain("Show modulator " + number + " and its depth.");
  }
  heading.cut_left(frame.px(4));
}

void period_items(Frame& frame, std::optional<Modulator>& modulator, const Modulator& usual) {
  const Modulator now = modulator.value_or(usual);
  if (now.has_period()) {
    menu_heading(frame, now.is_wave() ? "Beats to a cycle" : "Beats to fall");
    for (const Beats period : {Beats(1, 8), Beats(1, 4), Beats(1, 3), Beats(1, 2), Beats(1),
                               Beats(2), Beats(3), Beats(4), Beats(8), Beats(16), Beats(32)}) {
      if (chip(frame, period.to_string(), period == Beats(1, 8), modulator && now.period == period))
        modulator.emplace(now).period = period;
    }
  }
  if (now.is_wave() && chip(frame, "restart on each hit", true, now.restarts))
    modulator.emplace(now).restarts = !now.restarts;
}

void modulator_menu(Frame& frame, Rect& heading, const Track& track,
                    std::optional<Modulator>& modulator) {
  if (!option_menu(
          frame, heading, "mod", "mod: " + (modulator ? modulator->to_string(*track.voice) : "off"),
          "A wave, an envelope, or the hit's level or note, that moves one knob by the depth."))
    return;
  const Modulator usual{.parameter = track_knob::filter};
  const auto change = [&]() -> Modulator& { return *(modulator = modulator.value_or(usual)); };
  if (chip(frame, "off", true, !modulator)) modulator.reset();
  for (std::size_t i = 0; i < Modulator::shape_names.size(); ++i) {
    const auto shape = static_cast<Modulator::Shape>(i);
    const IdScope scope("shape");
    if (chip(frame, std::string(Modulator::shape_names[i]), shape == Modulator::Shape::envelope,
             modulator && modulator->shape == shape)) {
      Modulator& changed = change();
      changed.shape = shape;
      changed.restarts &= changed.is_wave();
      if (!changed.has_period()) changed.period = usual.period;
    }
  }
  period_items(frame, modulator, usual);
  menu_heading(frame, "Moves");
  for (std::size_t shown = 0; const Target target : lane_targets(*track.voice)) {
    if (target.kind != Target::Kind::parameter) continue;
    if (chip(frame, std::string(target_name(target, *track.voice)), shown++ % 6 == 0,
             modulator && modulator->parameter == target.parameter)) {
      change().parameter = target.parameter;
    }
  }
  ImGui::EndPopup();
}

}  // namespace

void draw_voice_menu(Frame& frame, Rect& heading, const Track& track) {
  if (!option_menu(frame, heading, "voice", "voice: " + std::string(track.voice->name),
                   "Choose another voice for this track."))
    return;
  for (const VoiceKind* voice : voice_kinds()) {
    if (labelled_item(frame, voice->name, voice->description, voice == track.voice))
      frame.edit(edit::SetVoice{track.id, voice});
  }
  ImGui::EndPopup();
}

void draw_digit_menus(Frame& frame, Rect& heading, const Track& track) {
  TrackOptions options = track.options;
  value_menu(frame, heading, track, options);
  lane_menu(frame, heading, track);
  if (options != track.options) frame.edit(edit::SetTrackOptions{track.id, options});
}

void draw_option_menus(Frame& frame, Rect box, const Track& track, std::size_t& modulator) {
  TrackOptions options = track.options;
  const float height = std::min(frame.px(28), std::floor(box.height() / 3));
  const auto next_line = [&] { return box.cut_top(height).inset(frame.px(4), frame.px(1)); };
  Rect line = next_line();
  modulator_tabs(frame, line, options.modulators, modulator);
  modulator_menu(frame, line, track, options.modulators[modulator]);
  line = next_line();
  length_menu(frame, line, options);
  choke_menu(frame, line, options);
  swing_menu(frame, line, options);
  line = next_line();
  midi_menu(frame, line, track, options);
  output_menu(frame, line, options.output);
  if (heading_button(frame, line, "ducker", "ducker",
                     options.ducker ? colour::accent : colour::text))
    options.ducker = !options.ducker;
  frame.explain("Makes this track's hits press down every track and bus whose duck knob is up.");

  if (options != track.options) frame.edit(edit::SetTrackOptions{track.id, options});
}

}  // namespace hexdrum::ui
