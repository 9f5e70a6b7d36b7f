#include "ui/grid/wrapped_text.hpp"

#include <algorithm>
#include "engine/base/text.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {
namespace {

/// Where in `text` each bar after the first begins. What has been typed since `line` was read moves
/// those that come after it.
std::vector<std::size_t> bar_offsets(std::string_view text, const Phrase& line, Beats bar) {
  const auto same =
      static_cast<std::size_t>(std::ranges::mismatch(text, line.text).in1 - text.begin());
  std::vector<std::size_t> offsets;
  Beats next = bar;
  for (const Step& step : line.steps) {
    if (step.start < next) continue;
    next = bar * (floor_divide(step.start, bar) + 1);
    const std::size_t begin = step.source.begin;
    const std::size_t moved = begin + text.size() - std::min(begin + text.size(), line.text.size());
    const std::size_t offset = begin < same ? begin : std::max(same, moved);
    if (offset > (offsets.empty() ? 0 : offsets.back()) && offset < text.size())
      offsets.push_back(offset);
  }
  return offsets;
}

}  // namespace

WrappedText::WrappedText(const Frame& frame, std::string_view text, const Phrase& line, float width)
    : text_(text), margin_(frame.px(10), frame.px(5)), row_height_(frame.px(17)) {
  const auto columns = static_cast<std::size_t>(
      std::max(8.0F, (width - 2 * margin_.x) / text_width(frame, Font::small_mono, "0")));
  std::vector<std::size_t> ends = bar_offsets(text, line, frame.song().bar);
  ends.push_back(text.size());
  for (std::size_t begin = 0; const std::size_t end : ends) {
    do {
      std::string_view row = text.substr(begin, end - begin);
      row = row.substr(0, byte_offset(row, columns));
      if (const std::size_t space = row.rfind(' ');
          begin + row.size() < end && space != std::string_view::npos)
        row = row.substr(0, space + 1);
      rows_.push_back({begin, begin + row.size()});
      begin += row.size();
    } while (begin < end);
  }
}

std::size_t WrappedText::row_of(std::size_t offset) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(rows_, offset, {}, &TextSpan::begin) -
                                  rows_.begin()) -
         1;
}

void WrappedText::place(Rect box, std::size_t offset_in_sight) {
  box_ = box.inset(margin_.x, margin_.y);
  const auto room = static_cast<std::size_t>(std::max(1.0F, (box_.height() + 1) / row_height_));
  first_shown_ =
      std::min(row_of(offset_in_sight) / room * room, rows_.size() - std::min(room, rows_.size()));
  end_shown_ = std::min(rows_.size(), first_shown_ + room);
}

Rect WrappedText::box_of(std::size_t row) const {
  const float top =
      box_.top + row_height_ * (static_cast<float>(row) - static_cast<float>(first_shown_));
  return {box_.left, top, box_.right + margin_.x, top + row_height_};
}

ImVec2 WrappedText::point_of(const Frame& frame, std::size_t offset) const {
  const std::size_t row = row_of(offset);
  return {box_.left + text_width(frame, Font::small_mono,
                                 text_.substr(rows_[row].begin, offset - rows_[row].begin)),
          box_of(row).top};
}

std::size_t WrappedText::offset_at(const Frame& frame, ImVec2 point) const {
  const float row =
      std::clamp(static_cast<float>(first_shown_) + std::floor((point.y - box_.top) / row_height_),
                 0.0F, static_cast<float>(rows_.size() - 1));
  const auto [begin, end] = rows_[static_cast<std::size_t>(row)];
  const float column =
      std::max(0.0F, std::round((point.x - box_.left) / text_width(frame, Font::small_mono, "0")));
  const std::size_t offset =
      begin + byte_offset(text_.substr(begin, end - begin), static_cast<std::size_t>(column));
  return offset == end && end < text_.size() && text_[end - 1] == ' ' ? end - 1 : offset;
}

void WrappedText::light(const Frame& frame, TextSpan span, Colour colour) const {
  for (std::size_t row = std::max(first_shown_, row_of(span.begin));
       row < end_shown_ && rows_[row].begin < span.end; ++row) {
    const std::size_t begin = std::max(span.begin, rows_[row].begin);
    if (begin >= rows_[row].end) continue;
    Rect box = box_of(row);
    box.left = point_of(frame, begin).x;
    fill(frame,
         box.cut_left(text_width(frame, Font::small_mono,
                                 text_.substr(begin, std::min(span.end, rows_[row].end) - begin))),
         colour, 3);
  }
}

void WrappedText::paint(const Frame& frame) const {
  for (std::size_t row = first_shown_; row < end_shown_; ++row)
    write(frame, box_of(row), Font::small_mono, colour::text,
          text_.substr(rows_[row].begin, rows_[row].end - rows_[row].begin));
}

}  // namespace hexdrum::ui
