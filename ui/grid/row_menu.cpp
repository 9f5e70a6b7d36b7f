#include "ui/grid/row_menu.hpp"

#include <random>

#include "engine/notation/line_edits.hpp"
#include "ui/grid/clipboard.hpp"
#include "ui/widgets/controls.hpp"

namespace hexdrum::ui {
namespace {

void length_items(Frame& frame, Row& row) {
  const IdScope scope("length");
  const std::size_t count =
      row.line->notation == &keys_notation ? grid_of(*row.line).size() : row.line->steps.size();
  const auto set = [&](std::size_t wanted) {
    row.change(frame, [&](const Line& line) { return with_step_count(line, wanted); });
  };
  menu_heading(frame, "Length: " + std::to_string(count) + " steps, " +
                          row.line->length.to_string() + " beats");
  if (chip(frame, "-", true) && count > 1) set(count - 1);
  if (chip(frame, "+", false)) set(count + 1);
  for (const std::size_t wanted : {4U, 8U, 12U, 16U, 32U, 64U}) {
    if (chip(frame, std::to_string(wanted), false, wanted == count)) set(wanted);
  }
}

/// Null if the notation cannot say the line.
Line conversion(const Row& row, const Notation& notation) {
  try {
    return converted(row.line, notation, row.track->digit_meaning());
  } catch (const LineError&) {
    return nullptr;
  }
}

void conversion_items(Frame& frame, Row& row) {
  for (const Notation* notation : notations()) {
    if (notation == row.line->notation ||
        (notation->write == nullptr && (notation != &keys_notation || row.address.lane)))
      continue;
    const Line result = conversion(row, *notation);
    const bool possible = result != nullptr;
    if (labelled_item_if(possible, frame, "Convert to " + std::string(notation->name),
                         possible ? "" : "cannot say this line")) {
      row.change(frame, [&](const Line& /*line*/) -> const Line& { return result; });
    }
  }
}

}  // namespace

void step_menu_items(Frame& frame, Row& row, std::size_t step) {
  if (step >= row.line->steps.size()) return;
  menu_heading(frame, "Split beat " +
                          std::to_string(floor_divide(row.line->steps[step].start, Beats(1)) + 1) +
                          " into");
  for (int parts = 2; parts <= 9; ++parts) {
    if (!chip(frame, std::to_string(parts), parts == 2)) continue;
    row.change(frame, [&](const Line& line) { return with_beat_split(line, step, parts); });
    ImGui::CloseCurrentPopup();
  }
  ImGui::Separator();
}

void row_menu_items(Frame& frame, Row& row) {
  const auto offer = [&](std::string_view label, auto edit_line, ImGuiSelectableFlags flags = 0) {
    if (labelled_item(frame, label, {}, false, flags)) row.change(frame, edit_line);
  };
  constexpr ImGuiSelectableFlags stays_open = ImGuiSelectableFlags_DontClosePopups;
  length_items(frame, row);
  ImGui::Separator();
  offer("Rotate earlier", [](const Line& line) { return rotated(line, -1); }, stays_open);
  offer("Rotate later", [](const Line& line) { return rotated(line, 1); }, stays_open);
  offer("Reverse", reversed);
  offer("Double", doubled);
  offer(
      "Randomise", [](const Line& line) { return randomised(line, std::random_device()()); },
      stays_open);
  offer("Clear", cleared);
  ImGui::Separator();
  if (row.address.lane) {
    if (labelled_item(frame, "Copy")) ImGui::SetClipboardText(row.line->text.c_str());
    offer("Paste", [](const Line& /*line*/) { return pasted_line(); });
  } else {
    frame.selection.track = row.track->id;
    if (labelled_item(frame, "Copy")) frame.command = MenuItem::copy_row;
    if (labelled_item(frame, "Paste")) frame.command = MenuItem::paste;
  }
  conversion_items(frame, row);
  if (row.address.lane && labelled_item(frame, "Remove lane"))
    frame.edit(edit::SetLine{row.address, nullptr});
}

}  // namespace hexdrum::ui
