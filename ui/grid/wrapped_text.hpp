#pragma once

#include <vector>
#include "engine/notation/phrase.hpp"
#include "ui/frame/frame.hpp"

namespace hexdrum::ui {

/// A line's text laid out to be read whole: each bar starts a row, and one that is too wide goes on
/// in the next.
class WrappedText {
 public:
  /// `text` must outlive this. `line` is its last version that compiled, which says where the bars
  /// begin.
  WrappedText(const Frame& frame, std::string_view text, const Phrase& line, float width);

  [[nodiscard]] float height() const {
    return row_height_ * static_cast<float>(rows_.size()) + 2 * margin_.y;
  }
  /// Call it before drawing. If `box` is too low for every row, it shows those around the byte at
  /// `offset_in_sight`.
  void place(Rect box, std::size_t offset_in_sight);

  void light(const Frame& frame, TextSpan span, Colour colour) const;
  void paint(const Frame& frame) const;
  /// The top of the gap before a byte.
  [[nodiscard]] ImVec2 point_of(const Frame& frame, std::size_t offset) const;
  [[nodiscard]] std::size_t offset_at(const Frame& frame, ImVec2 point) const;
  [[nodiscard]] float row_height() const { return row_height_; }

 private:
  [[nodiscard]] std::size_t row_of(std::size_t offset) const;
  [[nodiscard]] Rect box_of(std::size_t row) const;

  std::string_view text_;
  std::vector<TextSpan> rows_;
  ImVec2 margin_;
  float row_height_;
  Rect box_;
  std::size_t first_shown_ = 0;
  std::size_t end_shown_ = 0;
};

}  // namespace hexdrum::ui
