#include "ui/dialogs/simple_dialogs.hpp"

namespace hexdrum::ui {

Stays draw_left_work(Frame& frame) {
  if (frame.view.left_work.empty()) return Stays::no;
  const LeftWork& work = frame.view.left_work.front();
  begin_dialog(frame, "Recover unsaved work?", 560);
  paragraph(frame, Font::label, colour::muted,
            "A hexdrum that was started at " + work.started + " ended with unsaved changes to " +
                (work.song.empty() ? "a song that has no file yet" : work.song.string()) + ".");
  if (const std::size_t count = frame.view.left_work.size(); count > 1) {
    paragraph(frame, Font::small, colour::muted,
              "Older ones that are still kept: " + std::to_string(count - 1) + ".");
  }
  ImGui::Spacing();
  const bool recovers = dialog_button(frame, "Recover", true) || frame.pressed(Key::enter);
  ImGui::SameLine();
  const bool discards = dialog_button(frame, "Discard");
  ImGui::SameLine();
  const bool later = dialog_button(frame, "Ask next time");
  if (recovers || discards) frame.ask(request::Recover{work.file, recovers});
  return end_dialog(frame, recovers || later || (discards && frame.view.left_work.size() == 1));
}

}  // namespace hexdrum::ui
