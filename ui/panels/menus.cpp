#include "ui/panels/menus.hpp"

namespace hexdrum::ui {
namespace {

bool possible(const Frame& frame, Command command) {
  if (command == Command::undo) return frame.view.document.can_undo;
  return command != Command::redo || frame.view.document.can_redo;
}

}  // namespace

std::optional<Command> draw_menus(Frame& frame, Rect& bar) {
  std::optional<Command> chosen;
  Rect box;
  const auto title = [&](const char* name, std::string_view hint) {
    box = bar.cut_right(text_width(frame, Font::label, name) + frame.px(16))
              .with_height(frame.px(32));
    const bool clicked = button(frame, name, box, name, {.bare = true, .text = colour::muted});
    frame.explain(hint);
    return clicked;
  };
  const auto menu = [&](const char* name, std::string_view hint) {
    const bool clicked = title(name, hint);
    if (!begin_menu(frame, name, clicked, box)) return;
    for (const Shortcut& shortcut : shortcuts()) {
      if (shortcut.menu == name && labelled_item_if(possible(frame, shortcut.command), frame,
                                                    shortcut.name, shortcut.keys())) {
        chosen = shortcut.command;
      }
    }
    ImGui::EndPopup();
  };

  if (title("Help", "The keys, and how to write a line (F1).")) chosen = Command::help;
  if (title("Devices", "Choose what to play through.")) chosen = Command::devices;
  menu("Edit", "Undo, redo, and the size of things.");
  menu("File", "New, open and save. A song can also be dropped on the window.");
  return chosen;
}

}  // namespace hexdrum::ui
