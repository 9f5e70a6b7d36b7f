#pragma once

#include <imgui.h>

#include <algorithm>
#include <cmath>

namespace hexdrum::ui {

/// A rectangle in pixels. Each `cut_` function removes a strip from one side and returns that
/// strip, which is how the layouts are made.
struct Rect {
  float left = 0;
  float top = 0;
  float right = 0;
  float bottom = 0;

  [[nodiscard]] float width() const { return right - left; }
  [[nodiscard]] float height() const { return bottom - top; }
  [[nodiscard]] ImVec2 min() const { return {std::round(left), std::round(top)}; }
  [[nodiscard]] ImVec2 max() const { return {std::round(right), std::round(bottom)}; }
  [[nodiscard]] ImVec2 size() const { return {std::max(1.0F, width()), std::max(1.0F, height())}; }
  [[nodiscard]] ImVec2 centre() const { return {(left + right) / 2, (top + bottom) / 2}; }
  [[nodiscard]] bool contains(ImVec2 point) const {
    return point.x >= left && point.x < right && point.y >= top && point.y < bottom;
  }

  [[nodiscard]] Rect inset(float x, float y) const {
    return {left + x, top + y, right - x, bottom - y};
  }
  [[nodiscard]] Rect with_height(float height) const {
    return inset(0, (this->height() - height) / 2);
  }
  [[nodiscard]] Rect with_width(float width) const { return inset((this->width() - width) / 2, 0); }

  Rect cut_left(float width) {
    left += width;
    return {left - width, top, left, bottom};
  }
  Rect cut_right(float width) {
    right -= width;
    return {right, top, right + width, bottom};
  }
  Rect cut_top(float height) {
    top += height;
    return {left, top - height, right, top};
  }
  Rect cut_bottom(float height) {
    bottom -= height;
    return {left, bottom, right, bottom + height};
  }
};

}  // namespace hexdrum::ui
