#include "ui/grid/step_pointer.hpp"

#include <algorithm>
#include <cmath>

#include "engine/notation/notation.hpp"

namespace hexdrum::ui {
namespace {

double beat_at(Rect box, const Row& row, float x) {
  return (x - box.left) / box.width() * row.page_beats.to_double();
}

std::optional<std::size_t> step_at(std::span<const Cell> cells, double beat) {
  const auto cell = std::ranges::find_if(
      cells, [&](const Cell& one) { return beat >= one.begin && beat < one.end; });
  return cell == cells.end() ? std::nullopt : std::optional(cell->step);
}

Digit clamped_digit(float value) {
  return static_cast<Digit>(std::clamp(std::round(value), 0.0F, float{full_digit}));
}

Digit digit_at_height(Rect box, float y) {
  return clamped_digit((box.bottom - y) / box.height() * full_digit);
}

/// The value that a click gives an empty step.
Digit usual_digit(const Row& row) {
  if (!row.line->notation->shows_digits || row.line->notation == &keys_notation ||
      row.target().kind == Target::Kind::velocity)
    return full_digit;
  return row.target().kind == Target::Kind::pitch ? 0 : 8;
}

}  // namespace

std::optional<std::size_t> StepPointer::use(Frame& frame, Rect box, Row& row,
                                            std::span<const Cell> cells) {
  const ImGuiIO& io = ImGui::GetIO();
  const auto hovered =
      ImGui::IsItemHovered() ? step_at(cells, beat_at(box, row, io.MousePos.x)) : std::nullopt;
  if (ImGui::IsItemActivated()) {
    pressed_step_.reset();
    if (hovered) press(frame, row, *hovered);
    if (pressed_step_ && row.address.lane && !value_before_)
      set_step(frame, row, *pressed_step_, digit_at_height(box, io.MousePos.y));
  } else if (ImGui::IsItemActive() && pressed_step_) {
    drag(frame, box, row, cells);
  } else if (ImGui::IsItemDeactivated() && pressed_step_) {
    if (drag_ == Drag::undecided && value_before_) set_step(frame, row, *pressed_step_, {});
  } else if (hovered && io.MouseWheel != 0) {
    scroll(frame, row, *hovered);
  }
  return hovered;
}

void StepPointer::press(Frame& frame, Row& row, std::size_t step) {
  frame.selection.track = row.track->id;
  frame.selection.cursor = {row.address, step, true};
  if (row.line->notation == &notes_notation) return;
  if (row.line->stream) {
    set_step(frame, row, step,
             row.line->steps[step].value ? std::nullopt : std::optional(full_digit));
    return;
  }
  pressed_step_ = step;
  value_before_ = row.line->steps[step].value;
  drag_ = Drag::undecided;
  painted_to_x_ = ImGui::GetIO().MousePos.x;
  if (!value_before_ && !row.address.lane) set_step(frame, row, step, usual_digit(row));
}

void StepPointer::drag(Frame& frame, Rect box, Row& row, std::span<const Cell> cells) {
  const ImVec2 pointer = ImGui::GetIO().MousePos;
  const ImVec2 moved = ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, 0);
  if (drag_ == Drag::undecided && std::max(std::abs(moved.x), std::abs(moved.y)) > frame.px(6)) {
    const bool sideways = std::abs(moved.x) > std::abs(moved.y);
    drag_ = sideways || row.address.lane ? Drag::painting : Drag::setting_value;
  }
  if (drag_ == Drag::setting_value) {
    const float from = value_before_.value_or(usual_digit(row));
    set_step(frame, row, pressed_step_.value_or(0), clamped_digit(from - moved.y / frame.px(8)));
  }
  // In a `keys` line each change moves the steps after it.
  if (drag_ != Drag::painting || row.line->notation == &keys_notation) return;

  // Every cell that the pointer has crossed since the last frame, however fast it moved.
  const double from = beat_at(box, row, std::min(painted_to_x_, pointer.x));
  const double to = beat_at(box, row, std::max(painted_to_x_, pointer.x));
  painted_to_x_ = pointer.x;
  for (const Cell& cell : cells) {
    if (cell.end <= from || cell.begin > to || cell.step >= row.line->steps.size()) continue;
    if (row.address.lane) {
      set_step(frame, row, cell.step, digit_at_height(box, pointer.y));
    } else if (value_before_) {
      set_step(frame, row, cell.step, {});
    } else if (!row.line->steps[cell.step].value) {
      set_step(frame, row, cell.step, usual_digit(row));
    }
  }
}

void StepPointer::scroll(Frame& frame, Row& row, std::size_t step) {
  const std::optional<Digit> value = row.line->steps[step].value;
  const std::optional<StepCursor>& cursor = frame.selection.cursor;
  if (!value || row.line->stream || !cursor || cursor->line != row.address || cursor->step != step)
    return;
  frame.wheel_taken = true;
  const int turns = wheel_.take(ImGui::GetIO().MouseWheel);
  set_step(frame, row, step, clamped_digit(static_cast<float>(*value + turns)));
}

}  // namespace hexdrum::ui
