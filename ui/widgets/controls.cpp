#include "ui/widgets/controls.hpp"

#include <imgui_stdlib.h>

#include <utility>

namespace hexdrum::ui {

bool touch_area(const char* id, Rect box, ImGuiButtonFlags flags) {
  ImGui::SetCursorScreenPos(box.min());
  return ImGui::InvisibleButton(id, box.size(), flags);
}

bool button(Frame& frame, const char* id, Rect box, std::string_view label,
            const ButtonLook& look) {
  const bool clicked = touch_area(id, box);
  if (!label.empty()) frame.name_item("button", label);
  const bool hovered = ImGui::IsItemHovered();
  if (look.lit || !look.bare || hovered) {
    const Colour face = look.lit.value_or(look.bare ? colour::panel : colour::control);
    fill(frame, box,
         blend(face, colour::text, (hovered ? 0.09F : 0) + (ImGui::IsItemActive() ? 0.07F : 0)));
  }
  const Colour ink = hovered ? blend(look.text, colour::text, 0.7F) : look.text;
  write(frame, box.inset(frame.px(3), 0), look.font, look.lit ? colour::ink : ink, label,
        Align::centre);
  return clicked;
}

bool dialog_button(Frame& frame, const char* label, bool is_default) {
  const ImVec2 at = ImGui::GetCursorScreenPos();
  const float width = std::max(frame.px(96), text_width(frame, Font::label, label) + frame.px(32));
  return button(frame, label, {at.x, at.y, at.x + width, at.y + frame.px(34)}, label,
                {.lit = lit_if(is_default)});
}

bool chip(Frame& frame, const std::string& label, bool first, bool lit) {
  if (!first) ImGui::SameLine(0, frame.px(4));
  const ImVec2 at = ImGui::GetCursorScreenPos();
  return button(
      frame, label.c_str(),
      {at.x, at.y,
       at.x + std::max(frame.px(32), text_width(frame, Font::small_mono, label) + frame.px(14)),
       at.y + frame.px(28)},
      label, {.lit = lit_if(lit), .font = Font::small_mono});
}

bool labelled_item(Frame& frame, std::string_view label, std::string_view detail, bool chosen,
                   ImGuiSelectableFlags flags) {
  const IdScope name(label);
  const IdScope more(detail);
  const float detail_width =
      detail.empty() ? 0 : text_width(frame, Font::small, detail) + frame.px(28);
  const float wanted =
      std::min(text_width(frame, Font::label, label) + detail_width, frame.px(560));
  const ImVec2 at = ImGui::GetCursorScreenPos();
  Rect box{at.x, at.y, at.x + ImGui::GetContentRegionAvail().x, at.y + ImGui::GetTextLineHeight()};
  // This tells a popup how wide to be, while the highlight spans all of it.
  ImGui::Dummy({wanted, 0});
  ImGui::SetCursorScreenPos(at);
  const bool clicked = ImGui::Selectable("##item", false, flags);

  frame.name_item("item", label);
  const bool enabled = (flags & ImGuiSelectableFlags_Disabled) == 0;
  const Colour ink = chosen ? colour::accent : colour::text;
  write(frame, box.cut_right(detail_width), Font::small, enabled ? colour::muted : colour::faint,
        detail, Align::right);
  write(frame, box, Font::label, enabled ? ink : colour::faint, label);
  return clicked;
}

bool labelled_item_if(bool enabled, Frame& frame, std::string_view label, std::string_view detail) {
  return labelled_item(frame, label, detail, false, enabled ? 0 : ImGuiSelectableFlags_Disabled);
}

void menu_heading(const Frame& frame, std::string_view text) {
  frame.theme.notice_letters(text);
  ImGui::PushFont(frame.theme.font(Font::small));
  ImGui::TextColored(ImGui::ColorConvertU32ToFloat4(colour::muted), "%s",
                     std::string(text).c_str());
  ImGui::PopFont();
}

bool begin_menu(const Frame& frame, const char* id, bool open, std::optional<Rect> anchor) {
  if (open) ImGui::OpenPopup(id);
  if (!ImGui::IsPopupOpen(id)) return false;
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  if (anchor) {
    // It opens towards the middle of the window, so that it stays inside.
    const bool leftwards = anchor->left > screen.x * 0.6F;
    const bool upwards = anchor->top > screen.y / 2;
    ImGui::SetNextWindowPos(
        {leftwards ? anchor->right : anchor->left, upwards ? anchor->top : anchor->bottom},
        ImGuiCond_Always, {leftwards ? 1.0F : 0.0F, upwards ? 1.0F : 0.0F});
    ImGui::SetNextWindowSizeConstraints(
        {}, {screen.x, upwards ? anchor->top : screen.y - anchor->bottom});
  }
  if (!ImGui::BeginPopup(id, ImGuiWindowFlags_NoMove)) return false;
  if (frame.pressed(Key::escape)) ImGui::CloseCurrentPopup();
  return true;
}

bool right_clicked() {
  return ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenBlockedByPopup) &&
         ImGui::IsMouseReleased(ImGuiMouseButton_Right);
}

void Entry::begin(std::string text, std::optional<std::size_t> caret) {
  text_ = std::move(text);
  caret_ = caret;
  frames_ = 0;
}

std::optional<std::string> Entry::draw(const Frame& frame, Rect box, Font font, const char* hint) {
  if (!text_) return std::nullopt;
  ImGui::PushFont(frame.theme.font(font));
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding,
                      {frame.px(6), (box.height() - ImGui::GetFontSize()) / 2});
  ImGui::SetCursorScreenPos(box.min());
  ImGui::SetNextItemWidth(box.width());
  const bool arriving = frames_++ < field_focus_frames;
  if (frames_ == 1) {
    ImGui::SetWindowFocus();  // or Dear ImGui 1.90 leaves the keys with the rows' own window
    ImGui::SetKeyboardFocusHere();
  }
  const auto place_caret = [](ImGuiInputTextCallbackData* data) {
    if (const auto caret = std::exchange(static_cast<Entry*>(data->UserData)->caret_, std::nullopt))
      data->SelectionStart = data->SelectionEnd = data->CursorPos =
          std::min(static_cast<int>(*caret), data->BufTextLen);
    return 0;
  };
  frame.theme.notice_letters(*text_);
  ImGui::InputTextWithHint("##entry", hint, &*text_,
                           ImGuiInputTextFlags_AutoSelectAll | ImGuiInputTextFlags_CallbackAlways,
                           place_caret, this);
  ImGui::PopStyleVar();
  ImGui::PopFont();
  outline(frame, box, colour::accent);

  if (!arriving) frame.name_box("", "entry", box);
  if (frame.pressed(Key::escape)) text_.reset();
  if (arriving || ImGui::IsItemActive()) return std::nullopt;
  return std::exchange(text_, std::nullopt);
}

}  // namespace hexdrum::ui
