#include "ui/frame/pace.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

TEST(FramePace, ASlowRendererIsNotRunForEveryKeyThatWaits) {
  constexpr double render_seconds = 0.2;
  ui::FramePace pace;
  double seconds = 1;
  int shown_count = 0;
  for (int waiting = 100; waiting > 0; --waiting) {
    seconds += 0.001;
    if (!pace.should_show(seconds, true)) continue;
    pace.shown(seconds, seconds + render_seconds);
    seconds += render_seconds;
    ++shown_count;
  }
  EXPECT_THAT(shown_count, within(2, 4));
}

TEST(FramePace, AChangeIsDrawnAFewTimesHoweverSlowlyAndThenItRests) {
  ui::FramePace pace;
  pace.wake(1);
  int seconds = 1;
  for (; seconds < 100 && pace.busy(seconds); ++seconds) pace.shown(seconds, seconds + 1);
  EXPECT_EQ(seconds, 5);
}

}  // namespace
}  // namespace hexdrum::test
