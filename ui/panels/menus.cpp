#include "ui/panels/menus.hpp"

#include "ui/widgets/learnable.hpp"

namespace hexdrum::ui {
namespace {

std::optional<MenuItem> draw_item(Frame& frame, const Shortcut& shortcut) {
  if (const auto* button = std::get_if<Button>(&shortcut.does)) {
    const IdScope scope(shortcut.name);
    if (labelled_item(frame, shortcut.name, shortcut.keys(frame.input.labels),
                      frame.is_lit(*button)))
      frame.ask(request::Press{*button});
    learn_on_right_click(frame, *button, info_of(*button).help);
    return std::nullopt;
  }
  const MenuItem command = std::get<MenuItem>(shortcut.does);
  const Document& document = frame.view.document;
  const bool possible = (command != MenuItem::undo || document.can_undo) &&
                        (command != MenuItem::redo || document.can_redo);
  return labelled_item_if(possible, frame, shortcut.name, shortcut.keys(frame.input.labels))
             ? std::optional(command)
             : std::nullopt;
}

}  // namespace

std::optional<MenuItem> draw_menus(Frame& frame, Rect& bar) {
  std::optional<MenuItem> chosen;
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
      if (shortcut.menu != name) continue;
      if (shortcut.begins_group) ImGui::Separator();
      if (const auto command = draw_item(frame, shortcut)) chosen = command;
    }
    ImGui::EndPopup();
  };

  if (title("Help", "The keys, and how to write a line (F1).")) chosen = MenuItem::help;
  if (title("Devices", "Choose what to play through.")) chosen = MenuItem::devices;
  menu("View", "The tabs, and the size of things.");
  menu("Edit", "Undo, copy and paste, and the patterns.");
  menu("File", "Open, save and export. A song can also be dropped on the window.");
  return chosen;
}

}  // namespace hexdrum::ui
