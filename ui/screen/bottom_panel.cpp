#include "ui/screen/bottom_panel.hpp"

#include <algorithm>

#include "ui/widgets/learnable.hpp"

namespace hexdrum::ui {

Rect BottomPanel::cut_from(const Frame& frame, Rect& box) const {
  const float usual =
      tab_ == Button::show_keys
          ? box.height() * 0.62F + frame.px(keys_extra_)
          : std::clamp(box.height() * 0.31F, frame.px(170), frame.px(250)) + frame.px(knobs_extra_);
  const float height = folded_
                           ? frame.px(42)
                           : std::max(frame.px(170), std::min(usual, box.height() - frame.px(80)));
  return box.cut_bottom(std::round(height));
}

void BottomPanel::show(Button tab, Selection& selection) {
  folded_ = std::exchange(tab_, tab) == tab && !folded_;
  if (tab == Button::show_keys && !folded_) selection.give_keys_to_roll();
}

void BottomPanel::draw_tabs(Frame& frame, Rect& heading) const {
  for (const auto& [tab, label] : {std::pair(Button::show_sound, "Sound"),
                                   {Button::show_keys, "Keys"},
                                   {Button::show_effects, "Effects"}}) {
    const Rect box = heading.cut_left(text_width(frame, Font::label, label) + frame.px(18));
    const bool open = tab == tab_ && !folded_;
    control_button(frame, box, tab, label,
                   {.bare = true, .text = open ? colour::text : colour::muted}, info_of(tab).help);
    if (open) fill(frame, box.inset(frame.px(9), 0).cut_bottom(frame.px(2)), colour::accent, 1);
  }
  heading.cut_left(frame.px(16));
}

void BottomPanel::draw_grip(Frame& frame, Rect box) {
  const Rect grip{box.left, box.top - frame.px(4), box.right, box.top + frame.px(6)};
  touch_area("grip", grip);
  frame.name_item("panel", "grip");
  frame.explain("Drag to make the panel taller.");
  const bool in_hand = ImGui::IsItemHovered() || ImGui::IsItemActive();
  if (in_hand) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeNS);
  fill(frame, Rect(box).cut_top(frame.px(7)).with_height(frame.px(3)).with_width(frame.px(36)),
       in_hand ? colour::muted : colour::outline, 2);
  if (!ImGui::IsItemActive()) return;
  const float most = ImGui::GetIO().DisplaySize.y / frame.theme.scale() / 2;
  float& extra = tab_ == Button::show_keys ? keys_extra_ : knobs_extra_;
  extra = std::clamp(extra - ImGui::GetIO().MouseDelta.y / frame.theme.scale(),
                     tab_ == Button::show_keys ? -most / 2 : 0, most);
}

bool BottomPanel::draw(Frame& frame, Rect box, Grid& grid) {
  PanelParts parts = begin_panel(frame, box.inset(frame.px(8), 0));
  draw_tabs(frame, parts.heading);
  const auto index = frame.selected_index();
  if (folded_ || tab_ != Button::show_keys || !index) {
    frame.selection.roll_has_keys = false;
    frame.selection.roll_beat.reset();
  }
  if (folded_) return false;
  draw_grip(frame, box);
  if (tab_ == Button::show_effects) {
    buses_.draw(frame, parts);
  } else if (!index) {
    write(frame, box, Font::label, colour::muted, "Add a track to make a sound.", Align::centre);
  } else if (tab_ == Button::show_sound) {
    return sound_.draw(frame, parts, *index);
  } else {
    const Track& track = frame.song().tracks[*index];
    const LineAddress address{frame.pattern().id, track.id, {}};
    const Line line = grid.preview(address);
    if (roll_.draw(frame, parts.heading,
                   {box.left, parts.scope.top, box.right, box.bottom - frame.px(8)}, track, line)) {
      const Beats beat = frame.selection.roll_beat.value_or(Beats());
      grid.type_in(address, beat < line->length ? line->steps[line->index_at(beat)].source.begin
                                                : line->text.size());
    }
  }
  return false;
}

}  // namespace hexdrum::ui
