#include "app/platform/activity.hpp"
#include <gtest/gtest.h>
#include <future>
#include "app/platform/system.hpp"

namespace hexdrum::test {
namespace {

TEST(Activity, HoldsNoThreadUpUntilItIsAtRestAndThenANoteWakesThem) {
  constexpr double for_ever_seconds = 1e6;
  Activity activity;
  activity.note();
  activity.rest(for_ever_seconds);

  while (!activity.at_rest()) sleep_seconds(0.05);
  auto resting = std::async(std::launch::async, [&] { activity.rest(for_ever_seconds); });
  EXPECT_EQ(resting.wait_for(std::chrono::milliseconds(50)), std::future_status::timeout);
  activity.note();
  resting.get();
}

}  // namespace
}  // namespace hexdrum::test
