#include "ui/panels/notices.hpp"

#include <algorithm>

namespace hexdrum::ui {

void Notices::draw(Frame& frame, Rect& box) {
  const std::vector<Notice>& notices = frame.view.notices;
  std::erase_if(dismissed_, [&](const std::string& text) {
    return std::ranges::count(notices, text, &Notice::text) == 0;
  });
  for (const Notice& notice : notices) {
    if (dismissed_.contains(notice.text)) continue;
    const IdScope scope(notice.text);
    const Rect strip = box.cut_top(frame.px(30)).inset(frame.px(16), frame.px(2));
    const Colour ink = notice.is_error ? colour::error : colour::warning;
    if (touch_area("notice", strip)) dismissed_.insert(notice.text);
    frame.explain("Click to put this away.");
    fill(frame, strip, blend(colour::background, ink, 0.16F));
    write(frame, strip.inset(frame.px(10), 0), Font::small, ink,
          notice.text.substr(0, notice.text.find('\n')));
  }
}

}  // namespace hexdrum::ui
