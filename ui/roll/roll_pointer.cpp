#include "ui/roll/roll_pointer.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "ui/widgets/controls.hpp"

namespace hexdrum::ui {
namespace {

bool is_on_end(const Roll& roll, const MelodyNote& note, ImVec2 point) {
  const float reach = std::min(roll.frame.px(10), roll.box_of(note).value_or(Rect()).width() / 3);
  return point.x > roll.x_of(note.end().to_double()) - reach;
}

int rows_between(const Roll& roll, int from, int to) {
  int rows = 0;
  while (to > from && roll.moved(from, rows) < to) ++rows;
  while (to < from && roll.moved(from, rows) > to) --rows;
  return rows;
}

bool overlap(Rect a, Rect b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

}  // namespace

void RollPointer::use_rows(Roll& roll) {
  touch_area("notes", roll.box);
  const ImVec2 point = ImGui::GetIO().MousePos;
  const auto hovered = ImGui::IsItemHovered() ? roll.note_at(point) : std::nullopt;
  if (hovered) {
    roll.frame.explain(
        "Drag a note to move it, or its end for its length. Ctrl-drag copies, Shift-click selects "
        "more, right-click deletes.");
    if (is_on_end(roll, *hovered, point)) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
  } else {
    roll.frame.explain(roll.state.pointer_selects
                           ? "Drag round notes to select them. A click puts the cursor there."
                           : "Click to draw a note, and drag for its length. Shift-drag selects. "
                             "The wheel goes up and down.");
  }
  if (ImGui::IsItemActivated()) {
    press(roll);
  } else if (ImGui::IsItemActive() && address_ == roll.address) {
    drag(roll);
  } else {
    drag_ = Drag::none;
    if (hovered && ImGui::IsMouseClicked(ImGuiMouseButton_Right)) {
      const Notes doomed = roll.is_selected(*hovered) ? roll.state.selected : Notes{*hovered};
      roll.replace(doomed, {});
    }
  }
  if (!ImGui::IsItemHovered()) return;
  scroll(roll);
  if (ImGui::GetIO().MouseDelta.x != 0 || ImGui::GetIO().MouseDelta.y != 0)
    roll.frame.selection.pages.hold();
}

void RollPointer::scroll(Roll& roll) {
  const int rows = wheel_.take(2 * ImGui::GetIO().MouseWheel);
  roll.state.middle_pitch = roll.moved(roll.state.middle_pitch, rows);
}

void RollPointer::press(Roll& roll) {
  const ImGuiIO& io = ImGui::GetIO();
  RollState& state = roll.state;
  roll.frame.selection.give_keys_to_roll();
  roll.frame.selection.roll_in_use = true;
  address_ = roll.address;
  line_ = roll.line;
  from_ = io.MousePos;
  pitch_ = state.cursor_pitch = roll.pitch_at(from_.y);
  heard_rows_ = 0;
  const auto note = roll.note_at(from_);
  roll.move_cursor(note && note->start >= roll.first_beat()
                       ? note->start
                       : std::max(roll.first_beat(), roll.step_at(from_.x)));
  if (note) {
    if (io.KeyShift) {
      if (std::erase(state.selected, *note) == 0) state.selected.push_back(*note);
    } else if (!roll.is_selected(*note)) {
      state.selected = {*note};
    }
    notes_ = state.selected;
    state.length = note->length;
    state.level = note->level == 0 ? full_digit : note->level;
    drag_ = is_on_end(roll, *note, from_) ? Drag::lengthening : Drag::moving;
    roll.hear({*note});
  } else if (state.pointer_selects || io.KeyShift) {
    drag_ = Drag::selecting;
    state.selected = notes_ = io.KeyShift && state.pointer_selects ? state.selected : Notes();
  } else {
    drag_ = Drag::drawing;
    notes_ = roll.drawn_at(roll.step_at(from_.x), pitch_);
    roll.replace({}, notes_);
    roll.hear(notes_);
  }
}

void RollPointer::drag(Roll& roll) {
  const ImGuiIO& io = ImGui::GetIO();
  if (!ImGui::IsMouseDragging(ImGuiMouseButton_Left, roll.frame.px(5))) return;
  const Beats step = roll.cursor.step;
  const Beats later =
      step * std::llround((roll.beat_at(io.MousePos.x) - roll.beat_at(from_.x)) / step.to_double());
  if (const auto around = selection_box()) {
    roll.state.selected = notes_;
    for (const MelodyNote& note : roll.melody.notes) {
      const auto box = roll.box_of(note);
      if (box && overlap(*box, *around) && !roll.is_selected(note))
        roll.state.selected.push_back(note);
    }
  } else if (notes_.empty()) {
    return;
  } else if (drag_ == Drag::moving) {
    const int rows = rows_between(roll, pitch_, roll.pitch_at(io.MousePos.y));
    const auto moved =
        roll.shifted(notes_, std::max(later, Beats() - std::ranges::min(notes_).start), rows);
    if (!moved) return;
    roll.replace(io.KeyCtrl ? Notes() : notes_, *moved, line_);
    if (std::exchange(heard_rows_, rows) != rows) roll.hear(*moved);
  } else {
    const bool drawing = drag_ == Drag::drawing;
    const Notes longer = with_length_added(
        notes_, drawing ? roll.step_at(io.MousePos.x) + step - notes_.front().end() : later, step);
    roll.replace(drawing ? Notes() : notes_, longer, line_);
    roll.state.length = longer.front().length;
  }
}

std::optional<Rect> RollPointer::selection_box() const {
  if (drag_ != Drag::selecting) return std::nullopt;
  const ImVec2 to = ImGui::GetIO().MousePos;
  return Rect{std::min(from_.x, to.x), std::min(from_.y, to.y), std::max(from_.x, to.x),
              std::max(from_.y, to.y)};
}

void RollPointer::use_levels(Roll& roll, Rect box) {
  touch_area("levels", box);
  roll.frame.name_item("roll", "levels");
  roll.frame.explain(
      "Drag to set the level of the notes that start there: of the selected ones, if any are.");
  if (!ImGui::IsItemActive()) return;
  const ImVec2 point = ImGui::GetIO().MousePos;
  Notes there;
  for (const MelodyNote& note : roll.melody.notes) {
    const float x = roll.x_of(note.start.to_double());
    if (point.x >= x - roll.frame.px(4) && point.x <= x + roll.frame.px(14)) there.push_back(note);
  }
  const auto selected = [&](const MelodyNote& note) { return roll.is_selected(note); };
  if (std::ranges::any_of(there, selected)) std::erase_if(there, std::not_fn(selected));
  if (there.empty()) return;
  roll.state.level = static_cast<Digit>(std::clamp(
      std::round((box.bottom - point.y) / box.height() * full_digit), 1.0F, float{full_digit}));
  roll.replace(there, with_level(there, roll.state.level));
}

}  // namespace hexdrum::ui
