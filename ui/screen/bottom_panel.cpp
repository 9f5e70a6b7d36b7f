#include "ui/screen/bottom_panel.hpp"

#include <algorithm>
#include "ui/widgets/controls.hpp"
#include "ui/widgets/learnable.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {
namespace {

constexpr auto panel_tabs =
    std::to_array<std::pair<Button, const char*>>({{Button::show_sound, "Sound"},
                                                   {Button::show_keys, "Keys"},
                                                   {Button::show_mixer, "Mixer"},
                                                   {Button::show_song, "Song"},
                                                   {Button::show_effects, "Effects"}});
constexpr float folded_height = 42;
constexpr float lowest_height = 220;
constexpr float usual_height = 250;

}  // namespace

/// Until it is dragged, the panel takes the height that the grid can spare, within limits that are
/// a share of the window. The piano roll may take a larger share.
Rect BottomPanel::cut_from(const Frame& frame, Rect& box) const {
  const bool keys = tab_ == Button::show_keys;
  const float usual = std::max({frame.px(usual_height), box.height() * 0.4F,
                                std::min(box.height() - Grid::least_height(frame) - frame.px(4),
                                         box.height() * (keys ? 0.66F : 0.42F))});
  const std::optional<float> dragged = keys ? keys_height_ : others_height_;
  const float wanted = dragged ? frame.px(*dragged) : usual;
  return box.cut_bottom(std::round(
      folded_ ? frame.px(folded_height)
              : std::max(frame.px(lowest_height), std::min(wanted, box.height() - frame.px(92)))));
}

void BottomPanel::answer(Button button, Selection& selection) {
  if (std::ranges::count(panel_tabs, button, &std::pair<Button, const char*>::first) == 0) return;
  folded_ = std::exchange(tab_, button) == button && !folded_;
  if (button == Button::show_keys && !folded_) selection.give_keys_to_roll();
}

void BottomPanel::edit_chain(const Frame& frame) {
  tab_ = Button::show_song;
  folded_ = false;
  song_.edit_chain(frame);
}

void BottomPanel::draw_tabs(Frame& frame, Rect& heading) const {
  for (const auto& [tab, label] : panel_tabs) {
    const Rect box = heading.cut_left(text_width(frame, Font::label, label) + frame.px(18));
    const bool open = tab == tab_ && !folded_;
    control_button(frame, box, tab, label,
                   {.bare = true, .text = open ? colour::text : colour::muted}, info_of(tab).help);
    if (open) fill(frame, box.inset(frame.px(9), 0).cut_bottom(frame.px(2)), colour::accent, 1);
  }
  heading.cut_left(frame.px(12));
}

void BottomPanel::draw_grip(Frame& frame, Rect box) {
  touch_area("grip", {box.left, box.top - frame.px(4), box.right, box.top + frame.px(6)});
  frame.name_item("panel", "grip");
  frame.explain("Drag to make the panel taller. Click its open tab to fold it away.");
  const bool in_hand = ImGui::IsItemHovered() || ImGui::IsItemActive();
  if (in_hand) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeNS);
  fill(frame, Rect(box).cut_top(frame.px(7)).with_height(frame.px(3)).with_width(frame.px(36)),
       in_hand ? colour::muted : colour::outline, 2);
  if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left))
    (tab_ == Button::show_keys ? keys_height_ : others_height_) =
        (box.bottom - ImGui::GetIO().MousePos.y) / frame.theme.scale();
}

void BottomPanel::draw_roll(Frame& frame, Rect box, const PanelParts& parts, Grid& grid,
                            const Track& track) {
  const LineAddress address{frame.pattern().id, track.id, {}};
  const Line line = grid.preview(address);
  if (!roll_.draw(frame, parts.heading, {box.left, parts.body.top, box.right, parts.body.bottom},
                  track, line))
    return;
  const Beats beat = frame.page_start();
  grid.type_in(address, beat < line->length ? line->steps[line->index_at(beat)].source.begin
                                            : line->text.size());
}

void BottomPanel::draw(Frame& frame, Rect box, Grid& grid) {
  const IdScope scope("panel");
  PanelParts parts = begin_panel(frame, box.inset(frame.px(8), 0));
  draw_tabs(frame, parts.heading);
  const auto index = frame.selected_index();
  if (folded_ || tab_ != Button::show_keys || !index) frame.selection.roll_has_keys = false;
  if (folded_) return;
  draw_grip(frame, box);
  if (tab_ == Button::show_effects) {
    effects_.draw(frame, parts);
  } else if (tab_ == Button::show_mixer) {
    mixer_.draw(frame, parts);
  } else if (tab_ == Button::show_song) {
    song_.draw(frame, parts);
  } else if (!index) {
    write(frame, box, Font::label, colour::muted, "Add a track to make a sound.", Align::centre);
  } else if (tab_ == Button::show_sound) {
    sound_.draw(frame, parts, *index);
  } else {
    draw_roll(frame, box, parts, grid, frame.song().tracks[*index]);
  }
}

}  // namespace hexdrum::ui
