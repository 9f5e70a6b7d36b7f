#include "ui/widgets/paint.hpp"

#include <imgui_internal.h>
#include <cfloat>
#include <string>
#include <utility>

#include "engine/base/text.hpp"

namespace hexdrum::ui {
namespace {

float font_height(const Frame& frame, Font font) {
  return frame.theme.font(font)->FontSize;
}

}  // namespace

InFront::InFront()
    : behind_(std::exchange(ImGui::GetCurrentWindow()->DrawList, ImGui::GetForegroundDrawList())) {}

InFront::~InFront() {
  ImGui::GetCurrentWindow()->DrawList = behind_;
}

void fill(const Frame& frame, Rect box, Colour colour, float radius) {
  ImGui::GetWindowDrawList()->AddRectFilled(box.min(), box.max(), colour, frame.px(radius));
}

void outline(const Frame& frame, Rect box, Colour colour, float thickness, float radius) {
  ImGui::GetWindowDrawList()->AddRect(box.min(), box.max(), colour, frame.px(radius), 0,
                                      std::max(1.0F, frame.px(thickness)));
}

void fade_to_right(Rect box, Colour colour) {
  const Colour clear = colour & ~IM_COL32_A_MASK;
  ImGui::GetWindowDrawList()->AddRectFilledMultiColor(box.min(), box.max(), clear, colour, colour,
                                                      clear);
}

float text_width(const Frame& frame, Font font, std::string_view text) {
  if (text.empty()) return 0;
  return frame.theme.font(font)
      ->CalcTextSizeA(font_height(frame, font), FLT_MAX, 0, text.data(), text.data() + text.size())
      .x;
}

void write(const Frame& frame, Rect box, Font font, Colour colour, std::string_view text,
           Align align) {
  frame.theme.notice_letters(text);
  std::string shown = printable(text);
  ImFont* face = frame.theme.font(font);
  if (text_width(frame, font, shown) > box.width() + 1) {
    const float room = box.width() - text_width(frame, font, "…");
    const char* rest = shown.c_str();
    face->CalcTextSizeA(face->FontSize, std::max(0.0F, room), 0, shown.c_str(), nullptr, &rest);
    shown.resize(static_cast<std::size_t>(rest - shown.c_str()));
    if (room > 0) shown += "…";
  }
  const float slack = box.width() - text_width(frame, font, shown);
  const float x = box.left + slack * static_cast<float>(align) / 2;
  const float y = box.centre().y - face->FontSize / 2;
  ImGui::GetWindowDrawList()->AddText(face, face->FontSize, {std::round(x), std::round(y)}, colour,
                                      shown.c_str());
}

void paragraph(const Frame& frame, Font font, Colour colour, std::string_view text) {
  frame.theme.notice_letters(text);
  ImGui::PushFont(frame.theme.font(font));
  ImGui::PushStyleColor(ImGuiCol_Text, colour);
  ImGui::PushTextWrapPos(0);
  ImGui::TextUnformatted(std::string(text).c_str());
  ImGui::PopTextWrapPos();
  ImGui::PopStyleColor();
  ImGui::PopFont();
}

}  // namespace hexdrum::ui
