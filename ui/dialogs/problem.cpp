#include "ui/dialogs/simple_dialogs.hpp"

namespace hexdrum::ui {

Stays draw_problem(Frame& frame, const Problem& problem) {
  begin_dialog(frame, problem.title, 820);
  // In fixed width, so that a caret stands under its place.
  paragraph(frame, Font::small_mono, colour::warning, problem.detail);
  ImGui::Spacing();
  return end_dialog(frame, dialog_button(frame, "Close", true) || frame.pressed(Key::enter));
}

}  // namespace hexdrum::ui
