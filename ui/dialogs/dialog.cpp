#include "ui/dialogs/dialog.hpp"

namespace hexdrum::ui {

void begin_dialog(const Frame& frame, std::string_view title, float width) {
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  const float pixels = std::min(frame.px(width), screen.x - frame.px(16));
  if (!ImGui::IsPopupOpen("dialog")) ImGui::OpenPopup("dialog");
  ImGui::SetNextWindowPos({std::round(screen.x / 2), std::round(screen.y / 2)}, ImGuiCond_Always,
                          {0.5F, 0.5F});
  ImGui::SetNextWindowSizeConstraints({pixels, 0}, {pixels, screen.y - frame.px(16)});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {frame.px(24), frame.px(20)});
  ImGui::BeginPopupModal(
      "dialog", nullptr,
      ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_AlwaysAutoResize);
  ImGui::PopStyleVar();
  paragraph(frame, Font::title, colour::text, title);
  frame.name_item("dialog", title);
  ImGui::Spacing();
}

Stays end_dialog(const Frame& frame, bool close) {
  const bool list_open = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopupId);
  close = close || (frame.pressed(Key::escape) && !list_open &&
                    ImGui::IsWindowFocused(ImGuiFocusedFlags_ChildWindows));
  if (close) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
  return close ? Stays::no : Stays::yes;
}

Rect labelled_row(const Frame& frame, const char* label, float height) {
  const ImVec2 at = ImGui::GetCursorScreenPos();
  Rect box{at.x, at.y, at.x + ImGui::GetContentRegionAvail().x, at.y + frame.px(height)};
  write(frame, box.cut_left(frame.px(120)).cut_top(frame.px(30)), Font::label, colour::muted,
        label);
  return box;
}

bool begin_choice(Frame& frame, const char* label, std::string_view current) {
  const Rect box = labelled_row(frame, label);
  const bool clicked = button(frame, label, box, "");
  frame.name_item("choice", label);
  Rect inside = box.inset(frame.px(10), 0);
  write(frame, inside.cut_right(frame.px(16)), Font::small, colour::muted, "↓", Align::right);
  write(frame, inside, Font::label, colour::text, current);
  return begin_menu(frame, label, clicked, box);
}

}  // namespace hexdrum::ui
