#include "ui/grid/pages.hpp"

#include <algorithm>
#include <cmath>

#include "ui/widgets/controls.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {

void Pages::choose_page(Row& row, bool typing) {
  if (row.playhead && !typing && ImGui::GetTime() > held_until_seconds_)
    page_ = static_cast<std::int64_t>(*row.playhead / row.page_beats.to_double());
  row.page = page_ = std::min(page_, row.page_count() - 1);
}

void Pages::turn_to(std::int64_t page) {
  page_ = page;
  hold();
}

void Pages::hold(double seconds) {
  held_until_seconds_ = std::max(held_until_seconds_, ImGui::GetTime() + seconds);
}

void Pages::draw(Frame& frame, Rect box, const Row& row) {
  const auto count = static_cast<float>(row.page_count());
  touch_area("pages", box.inset(0, -frame.px(1)));
  frame.explain("Bar " + std::to_string(row.page + 1) + " of " + std::to_string(row.page_count()) +
                ". Click here to turn to another.");
  if (ImGui::IsItemActive()) {
    const float share = (ImGui::GetIO().MousePos.x - box.left) / box.width();
    turn_to(static_cast<std::int64_t>(std::clamp(share * count, 0.0F, count - 1)));
  }
  const auto mark = [&](float first, float pages, Colour colour) {
    const float left = box.left + box.width() * first / count;
    const float right =
        std::max(left + frame.px(3), left + box.width() * pages / count - frame.px(4));
    fill(frame, {left, box.bottom - frame.px(4), right, box.bottom}, colour, 2);
  };
  const std::int64_t marks = row.page_count() > 32 ? 1 : row.page_count();
  for (std::int64_t i = 0; i < marks; ++i)
    mark(static_cast<float>(i), count / static_cast<float>(marks), colour::control);
  if (row.playhead)
    mark(std::floor(static_cast<float>(*row.playhead / row.page_beats.to_double())), 1,
         colour::faint);
  mark(static_cast<float>(row.page), 1,
       blend(colour::control, frame.colour_of(row.track->id), 0.7F));
}

}  // namespace hexdrum::ui
