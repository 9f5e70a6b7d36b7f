
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

TEST(Beats, AreExactAndInLowestTerms) {
  EXPECT_EQ((Beats(1, 3) + Beats(1, 6)).to_string(), "1/2");
  EXPECT_EQ((Beats(1, 3) * 3).to_string(), "1");
  EXPECT_EQ(Beats(2, -4).to_string(), "-1/2");
  EXPECT_LT(Beats(333'333'333, 1'000'000'000), Beats(1, 3));
}

TEST(Beats, DivideTowardsMinusInfinity) {
  EXPECT_EQ(floor_divide(Beats(7, 2), Beats(1)), 3);
  EXPECT_EQ(floor_divide(Beats(-1, 2), Beats(1)), -1);
  EXPECT_EQ(ceil_divide(Beats(9, 2), Beats(4)), 2);
  EXPECT_EQ(ceil_divide(Beats(4), Beats(4)), 1);
}

TEST(Beats, AreReadAsWholeDecimalOrFraction) {
  EXPECT_EQ(Beats::parse("16"), Beats(16));
  EXPECT_EQ(Beats::parse("2.5"), Beats(5, 2));
  EXPECT_EQ(Beats::parse("7/3"), Beats(7, 3));
  for (const char* bad : {"", "1/0", "-1", "1/2/3", "2,5", "x", "99999999999999999999"})
    EXPECT_FALSE(Beats::parse(bad)) << bad;
}

TEST(Beats, RoundInsteadOfOverflowing) {
  const Beats sum = Beats(1'000'000) + Beats(1, 9'999'999'967) + Beats(1, 9'999'999'943);
  EXPECT_NEAR(sum.to_double(), 1'000'000, 1e-6);
}

}  // namespace
}  // namespace hexdrum::test
