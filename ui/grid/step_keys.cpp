#include "ui/grid/step_keys.hpp"

#include <algorithm>

#include "engine/base/text.hpp"

namespace hexdrum::ui {
namespace {

bool is_arrow(Key key) {
  return key == Key::left || key == Key::right || key == Key::up || key == Key::down;
}

StepCursor moved(std::span<Row> rows, std::size_t row, std::size_t step, Key arrow) {
  const std::vector<Step>& steps = rows[row].line->steps;
  if (arrow == Key::left) return {rows[row].address, (step + steps.size() - 1) % steps.size()};
  if (arrow == Key::right) return {rows[row].address, (step + 1) % steps.size()};
  const Row& next = rows[arrow == Key::up ? std::max<std::size_t>(row, 1) - 1
                                          : std::min(row + 1, rows.size() - 1)];
  return {next.address, next.line->index_at(steps[step].start)};
}

bool type_into(Frame& frame, Row& row, std::size_t step) {
  for (const char32_t typed : frame.input.characters) {
    const auto digit = typed < 0x80 ? hex_value(static_cast<char>(typed)) : std::nullopt;
    if (!digit && typed != '.') continue;
    set_step(frame, row, step, digit);
    return true;
  }
  const bool clears = frame.pressed(Key::erase) || frame.pressed(Key::backspace);
  if (clears) set_step(frame, row, step, {});
  return clears;
}

}  // namespace

bool use_step_keys(Frame& frame, std::span<Row> rows) {
  std::optional<StepCursor>& cursor = frame.selection.cursor;
  const auto row = std::ranges::find_if(rows, [&](const Row& one) {
    return cursor ? one.address == cursor->line : one.track->id == frame.selection.track;
  });
  if (row == rows.end() || (frame.keys_free && frame.pressed(Key::escape))) cursor.reset();
  if (row == rows.end() || !frame.keys_free || frame.selection.roll_has_keys) return false;
  if (cursor) cursor->step = std::min(cursor->step, row->line->steps.size() - 1);

  for (const KeyPress& press : frame.input.keys) {
    if (press.down && !press.command && is_arrow(press.key)) {
      const StepCursor next = cursor ? moved(rows, static_cast<std::size_t>(row - rows.begin()),
                                             cursor->step, press.key)
                                     : StepCursor{row->address};
      cursor = next;
      frame.selection.track = next.line.track;
      return true;
    }
  }
  if (cursor && !cursor->follows_pointer)
    frame.hint = "0-f and . edit the step at the cursor. Escape gives the keys back to playing.";
  return cursor && type_into(frame, *row, cursor->step);
}

}  // namespace hexdrum::ui
