#include "ui/roll/roll_tools.hpp"

#include <array>

#include "ui/panels/panel.hpp"
#include "ui/widgets/learnable.hpp"
#include "ui/widgets/time_text.hpp"

namespace hexdrum::ui {
namespace {

struct StepChoice {
  const char* name;
  std::int64_t in_a_bar_of_four;
};

constexpr auto step_choices = std::to_array<StepChoice>({{"1/1", 1},
                                                         {"1/2", 2},
                                                         {"1/4", 4},
                                                         {"1/8", 8},
                                                         {"1/16", 16},
                                                         {"1/32", 32},
                                                         {"1/64", 64},
                                                         {"1/4 triplet", 6},
                                                         {"1/8 triplet", 12},
                                                         {"1/16 triplet", 24},
                                                         {"5 to a beat", 20},
                                                         {"7 to a beat", 28},
                                                         {"9 to a beat", 36}});

void scale_menu(Roll& roll, Rect& heading) {
  Frame& frame = roll.frame;
  const Track& track = roll.track;

  TrackOptions options = track.options;
  const bool chromatic = options.scale == chromatic_scale;
  if (option_menu(frame, heading, "scale",
                  chromatic ? "scale: none"
                            : roll.accidentals.key_name(track.written_root()) + " " +
                                  std::string(options.scale.name),
                  "The track's scale. Its digits and its pitch lane count degrees of it. Named "
                  "notes stay as they are.")) {
    for (int key = 0; key < 12 && track.voice->pitched; ++key) {
      const int up = (key - track.note() % 12 + 12) % 12;
      const int note = track.note() + (up > 6 ? up - 12 : up);
      if (chip(frame, roll.accidentals.key_name(key), key % 6 == 0, note == track.note()))
        frame.edit(edit::SetKnob{{track.id, track_knob::note}, static_cast<double>(note)});
    }
    ImGui::Separator();
    for (const Scale& scale : scales) {
      if (chip(frame, std::string(scale.name), (&scale - scales.data()) % 3 == 0,
               scale == options.scale))
        options.scale = scale;
    }
    ImGui::EndPopup();
    if (options != track.options) frame.edit(edit::SetTrackOptions{track.id, options});
  }
  if (chromatic) return;
  bool& keeps = frame.selection.keeps_to_scale;
  if (heading_button(frame, heading, "only", "only the scale",
                     keeps ? colour::accent : colour::text))
    keeps = !keeps;
  frame.explain("Shows only the scale's rows, and puts its degrees on the computer's piano.");
}

void drawing_menu(Roll& roll, Rect& heading) {
  RollState& state = roll.state;
  const std::string drawn =
      "draws: " + std::string(state.chord != nullptr ? state.chord->name : "note");
  if (!option_menu(roll.frame, heading, "draws", state.pointer_selects ? "selects" : drawn,
                   "What the pointer does: draws notes, draws whole chords, or selects."))
    return;
  if (labelled_item(roll.frame, "select", "or Shift-drag", state.pointer_selects))
    state.pointer_selects = true;
  const auto choose = [&](const ChordKind* chord) {
    state.chord = chord;
    state.pointer_selects = false;
    ImGui::CloseCurrentPopup();
  };
  if (labelled_item(roll.frame, "note", {}, !state.pointer_selects && state.chord == nullptr))
    choose(nullptr);
  menu_heading(roll.frame, "Chords, up from the note that is clicked");
  for (std::size_t count = 0; const ChordKind& chord : chord_kinds()) {
    if (chip(roll.frame, std::string(chord.name), count++ % 6 == 0,
             !state.pointer_selects && state.chord == &chord))
      choose(&chord);
  }
  ImGui::EndPopup();
}

void step_menu(Roll& roll, Rect& heading) {
  const auto* const now = std::ranges::find(step_choices, floor_divide(Beats(4), roll.cursor.step),
                                            &StepChoice::in_a_bar_of_four);
  if (!option_menu(roll.frame, heading, "step",
                   std::string("step: ") + (now != step_choices.end() ? now->name : ""),
                   "The grid that notes are drawn and entered on."))
    return;
  for (const StepChoice& choice : step_choices) {
    if (!labelled_item(roll.frame, choice.name, {}, &choice == now)) continue;
    const Beats step(4, choice.in_a_bar_of_four);
    roll.frame.ask(request::SetEntry{{step * floor_divide(roll.cursor.beat, step), step}});
    roll.state.length.reset();
  }
  ImGui::EndPopup();
}

void bars_menu(Roll& roll, Rect& heading) {
  Frame& frame = roll.frame;
  const Beats bar = frame.song().bar;
  if (!option_menu(frame, heading, "bars", "length: " + bars_text(roll.melody.length / bar),
                   "How long the line is, and how much of it is shown."))
    return;
  menu_heading(frame, "Bars in the line");
  for (const int bars : {1, 2, 3, 4, 8, 12, 16, 32}) {
    if (!chip(frame, std::to_string(bars), bars == 1, bar * bars == roll.melody.length)) continue;
    roll.set_line_length(bar * bars);
    ImGui::CloseCurrentPopup();
  }
  menu_heading(frame, "Shown at once");
  for (const int bars : {1, 2, 4, 8}) {
    if (!chip(frame, bars_text(Beats(bars)), bars == 1, bars == roll.state.bars_shown)) continue;
    roll.state.bars_shown = bars;
    ImGui::CloseCurrentPopup();
  }
  ImGui::EndPopup();
}

void edit_menu(Roll& roll, Rect& heading) {
  Frame& frame = roll.frame;
  if (!option_menu(frame, heading, "edit", "edit",
                   "Copy, repeat, transpose or delete the selected notes."))
    return;
  const Notes notes = roll.state.selected;
  const auto item = [&](const char* label, const char* keys) {
    return labelled_item_if(!notes.empty(), frame, label, keys);
  };
  if (labelled_item(frame, "Select all", "Ctrl+A", false, ImGuiSelectableFlags_DontClosePopups))
    roll.state.selected = roll.melody.notes;
  if (item("Copy", "Ctrl+C")) roll.copy();
  if (labelled_item_if(!roll.state.clipboard.empty(), frame, "Paste at the cursor", "Ctrl+V"))
    roll.paste();
  if (item("Repeat in the next bars", "")) {
    const Beats bar = frame.song().bar;
    const std::int64_t bars = floor_divide(std::ranges::max(notes).start, bar) -
                              floor_divide(std::ranges::min(notes).start, bar) + 1;
    roll.replace({}, roll.shifted(notes, bar * bars, 0).value_or(notes));
  }
  const auto transpose = [&](const char* label, const char* keys, int rows, int octaves) {
    if (!item(label, keys)) return;
    roll.replace(notes, roll.shifted(notes, {}, rows, octaves).value_or(notes));
    roll.state.middle_pitch += 12 * octaves;
    roll.hear(roll.state.selected);
  };
  transpose("Up an octave", "Shift+PgUp", 0, 1);
  transpose("Up a row", "Shift+Up", 1, 0);
  transpose("Down a row", "Shift+Down", -1, 0);
  transpose("Down an octave", "Shift+PgDn", 0, -1);
  if (item("Delete", "Delete")) roll.replace(notes, {});
  ImGui::EndPopup();
}

}  // namespace

void draw_roll_menus(Roll& roll, Rect heading) {
  draw_track_title(roll.frame, heading, roll.track);
  drawing_menu(roll, heading);
  step_menu(roll, heading);
  bars_menu(roll, heading);
  scale_menu(roll, heading);
  edit_menu(roll, heading);
}

void draw_recording_buttons(Frame& frame, Rect box) {
  write(frame, box.cut_top(frame.px(18)), Font::small, colour::muted, "Recording");
  for (const auto& [which, label] : {std::pair(Button::feel, "keep feel"),
                                     {Button::replace, "replace"},
                                     {Button::erase, "erase"},
                                     {Button::keep, "keep last bars"}}) {
    if (box.height() < frame.px(22)) return;
    control_button(frame, box.cut_top(frame.px(25)).cut_top(frame.px(22)), which, label,
                   {.lit = lit_if(frame.is_lit(which), colour::error),
                    .font = Font::small,
                    .text = colour::muted},
                   info_of(which).help);
  }
}

}  // namespace hexdrum::ui
