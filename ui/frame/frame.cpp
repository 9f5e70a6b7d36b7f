#include "ui/frame/frame.hpp"

#include <algorithm>

namespace hexdrum::ui {

bool Frame::pressed(Key key) const {
  return std::ranges::any_of(input.keys,
                             [&](const KeyPress& press) { return press.down && press.key == key; });
}

void Frame::explain(std::string_view text) {
  if (ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || ImGui::IsItemActive())
    hint = text;
}

}  // namespace hexdrum::ui
