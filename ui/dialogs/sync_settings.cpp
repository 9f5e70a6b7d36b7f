#include "ui/dialogs/sync_settings.hpp"

#include <cmath>

#include "ui/dialogs/dialog.hpp"

namespace hexdrum::ui {
namespace {

/// A row with a label, some switches and an offset. The other switches are dimmed while the first
/// is off.
void draw_direction(Frame& frame, const char* label,
                    std::initializer_list<std::pair<const char*, bool*>> switches,
                    double& offset_ms, std::string_view offset_hint) {
  const IdScope scope(label);
  Rect row = labelled_row(frame, label);
  const Rect offset_box = row.cut_right(frame.px(104));
  const bool active = *switches.begin()->second;
  for (const auto& [name, on] : switches) {
    const Rect box = row.cut_left(text_width(frame, Font::label, name) + frame.px(24));
    row.cut_left(frame.px(6));
    if (button(frame, name, box, name,
               {.lit = lit_if(*on, active ? colour::accent : colour::faint)}))
      *on = !*on;
  }
  ImGui::SetCursorScreenPos(offset_box.min());
  ImGui::SetNextItemWidth(offset_box.width());
  auto shown = static_cast<float>(offset_ms);
  const auto most = static_cast<float>(most_offset_ms);
  if (ImGui::DragFloat("##offset", &shown, 0.1F, -most, most, "%+.1f ms",
                       ImGuiSliderFlags_AlwaysClamp))
    offset_ms = std::round(shown * 10.0) / 10;
  frame.explain(offset_hint);
}

}  // namespace

void draw_sync_settings(Frame& frame) {
  MidiChoice choice = frame.view.midi_choice;
  SyncSettings& sync = choice.sync;
  draw_direction(frame, "Follow",
                 {{"MIDI master", &sync.follow},
                  {"its tempo", &sync.follow_tempo},
                  {"its start and stop", &sync.follow_transport}},
                 sync.offset_ms,
                 "Drag to play later than the master, or earlier. Double-click to type.");
  if (frame.view.has_link) {
    draw_direction(frame, "Link",
                   {{"Ableton Link", &sync.link}, {"share start and stop", &sync.link_start_stop}},
                   sync.offset_ms,
                   "Drag to play later than the session, or earlier. Double-click to type.");
  }
  // The beat has one source, which is the one that was switched on last.
  if (sync.link && sync.follow)
    (frame.view.midi_choice.sync.link ? sync.link : sync.follow) = false;
  draw_direction(
      frame, "Lead",
      {{"Send clock", &sync.send_clock}, {"also while stopped", &sync.clock_while_stopped}},
      sync.send_offset_ms,
      "Drag to send the clock later than what is heard, or earlier. Double-click to type.");
  if (choice != frame.view.midi_choice) frame.ask(request::ChooseMidi{choice});
}

}  // namespace hexdrum::ui
