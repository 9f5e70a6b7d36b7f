#include "ui/widgets/learnable.hpp"

#include <algorithm>

#include "engine/song/control_names.hpp"
#include "engine/song/mapping_names.hpp"
#include "ui/keys/shortcuts.hpp"

namespace hexdrum::ui {
namespace {

/// `general_name` is how the settings file spells it. This is how a player would say it.
std::string in_words(const GeneralControl& general) {
  using Kind = GeneralControl::Kind;
  const std::string name = general_name(general);
  const std::string number = std::to_string(general.place + 1);
  const std::string part = name.substr(name.find('.') + 1);
  switch (general.kind) {
    case Kind::selected_knob: return "knob " + number + " of the selected track";
    case Kind::selected_track_knob: return "the " + part + " of the selected track";
    case Kind::track_knob:
    case Kind::track_mute:
    case Kind::track_solo: return "the " + part + " of track " + number;
    case Kind::pattern:
    case Kind::fixed: break;
  }
  return general_name(general);
}

bool stands_for(const Frame& frame, const GeneralMapping& mapping, const Control& control) {
  return resolve(mapping.control, frame.song(), frame.selection.track) == control;
}

/// What the control is mapped to in the song, or else in the mappings for every song.
std::optional<MidiSource> mapped_source(const Frame& frame, const Control& control) {
  const auto mapping = std::ranges::find(frame.song().mappings, control, &Mapping::control);
  if (mapping != frame.song().mappings.end()) return mapping->source;
  for (const GeneralMapping& general : frame.view.general_mappings) {
    if (stands_for(frame, general, control)) return general.source;
  }
  return std::nullopt;
}

/// Removes the mapping that `mapped_source` finds.
void forget_mapping(Frame& frame, const Control& control) {
  std::vector<Mapping> own = frame.song().mappings.get();
  if (std::erase_if(own, [&](const Mapping& one) { return one.control == control; }) > 0) {
    frame.edit(edit::SetMappings{own});
    return;
  }
  std::vector<GeneralMapping> general = frame.view.general_mappings;
  std::erase_if(general,
                [&](const GeneralMapping& one) { return stands_for(frame, one, control); });
  frame.ask(request::SetGeneralMappings{general});
}

}  // namespace

void learn_items(Frame& frame, const Control& control) {
  if (labelled_item(frame, "MIDI learn", "then move a controller"))
    frame.ask(request::Learn{control});
  for (const GeneralControl& general : general_forms(control, frame.song())) {
    if (labelled_item(frame, "Learn as " + in_words(general), "for every song"))
      frame.ask(request::Learn{control, general});
  }
  const auto source = mapped_source(frame, control);
  if (source && labelled_item(frame, "Forget MIDI", source_name(*source)))
    forget_mapping(frame, control);
}

void learn_on_right_click(Frame& frame, const Control& control, std::string_view hint) {
  const auto source = mapped_source(frame, control);
  frame.explain(std::string(hint) +
                (source ? ". Right-click to forget MIDI " + source_name(*source) + "."
                        : ". Right-click, then move a controller, for MIDI learn."));
  if (!right_clicked()) return;
  if (source) {
    forget_mapping(frame, control);
  } else {
    frame.ask(request::Learn{control});
  }
}

void mark_mapping(const Frame& frame, Rect box, const Control& control) {
  if (frame.places != nullptr) frame.name_item("", control_name(frame.song(), control));
  if (frame.view.midi_activity.learning == control) {
    outline(frame, box, colour::warning, 2);
  } else if (mapped_source(frame, control)) {
    fill(frame, box.inset(frame.px(2), frame.px(2)).cut_top(frame.px(5)).cut_right(frame.px(5)),
         colour::warning, 3);
  }
}

void control_button(Frame& frame, Rect box, const Control& control, std::string_view label,
                    const ButtonLook& look, std::string_view hint) {
  const IdScope scope(control_name(frame.song(), control));
  button(frame, "control", box, label, look);
  if (ImGui::IsItemActivated()) frame.ask(request::Press{control, Owner::pointer()});
  const auto* which = std::get_if<Button>(&control);
  frame.explain(std::string(hint) +
                (which != nullptr ? " (key " + keys_of(*which, frame.input.labels) + ")" : "") +
                ". Right-click for MIDI learn.");
  mark_mapping(frame, box, control);
  if (!begin_menu(frame, "learn", right_clicked(), box)) return;
  learn_items(frame, control);
  ImGui::EndPopup();
}

void draw_switches(Frame& frame, Rect box, TrackId track) {
  const float width = std::floor((box.width() - frame.px(3)) / 2);
  for (const TrackSwitch::Kind kind : TrackSwitch::kinds) {
    const bool mute = kind == TrackSwitch::Kind::mute;
    const TrackSwitch which{track, kind};
    ButtonLook look{.font = Font::small, .text = colour::muted};
    if (frame.is_on(which)) look.lit = mute ? colour::warning : colour::accent;
    const Rect at = mute ? box.cut_left(width) : box.cut_right(width);
    control_button(frame, at, which, mute ? "M" : "S", look,
                   mute ? "Mute this track (keys 1 to 0, and with Alt ten more)"
                        : "Hear only the tracks that have this on (Shift and its mute key)");
    if (std::ranges::count(frame.view.performance.waiting_switches, which) > 0)
      outline(frame, at, colour::text, 2);
  }
}

}  // namespace hexdrum::ui
