#include "ui/frame/pages.hpp"

#include <imgui.h>
#include <algorithm>

namespace hexdrum::ui {

void Pages::follow(std::optional<std::int64_t> playing, std::int64_t count) {
  if (playing && ImGui::GetTime() > held_until_seconds_) shown_ = *playing;
  count_ = count;
  shown_ = std::min(shown_, count - 1);
}

void Pages::turn_to(std::int64_t page) {
  shown_ = page;
  hold();
}

void Pages::hold(double seconds) {
  held_until_seconds_ = std::max(held_until_seconds_, ImGui::GetTime() + seconds);
}

}  // namespace hexdrum::ui
