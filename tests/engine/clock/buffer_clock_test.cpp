
#include "engine/clock/buffer_clock.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

TEST(BufferClock, SeesThroughLateCallbacksAndFollowsADropout) {
  Random random(9);
  BufferClock clock;
  constexpr double period_seconds = 256.0 / 48'000;
  for (int buffer = 0; buffer < 4000; ++buffer) {
    const double due = 100 + buffer * period_seconds * 1.0001 + (buffer >= 2000 ? 0.02 : 0);
    const double late =
        between(random, 0, 1e-4) + (below(random, 5) == 0 ? between(random, 0, 0.004) : 0);
    const double told = clock.next(due + late, period_seconds);
    if (buffer % 2000 > 200) {
      ASSERT_NEAR(told, due, 1e-4) << buffer;
    }
  }
}

TEST(BufferClock, IsRightAtOnceAfterALongStall) {
  BufferClock clock;
  for (int buffer = 0; buffer < 100; ++buffer) clock.next(100 + buffer * 0.01, 0.01);
  EXPECT_NEAR(clock.next(103, 0.01), 103, 1e-9);
  EXPECT_NEAR(clock.next(103.012, 0.01), 103.01, 1e-9);
}

}  // namespace
}  // namespace hexdrum::test
