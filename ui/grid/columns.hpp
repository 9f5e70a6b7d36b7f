#pragma once

#include "ui/frame/frame.hpp"
#include "ui/frame/geometry.hpp"

namespace hexdrum::ui {

/// The three parts of a row, and of the ruler above the rows.
struct Columns {
  Rect header;
  Rect steps;
  Rect text;

  Columns(const Frame& frame, Rect row) {
    row = row.inset(frame.px(16), 0);
    text = row.cut_right(std::round(row.width() * 0.3F));
    row.cut_right(frame.px(10));
    header = row.cut_left(std::max(frame.px(184), std::round(row.width() * 0.5F - frame.px(250))));
    row.cut_left(frame.px(14));
    steps = row;
  }
};

}  // namespace hexdrum::ui
