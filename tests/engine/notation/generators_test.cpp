#include "engine/notation/line_edits.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

std::string bits_of(const std::string& text) {
  const Line line = compile_line(text);
  std::string bits;
  for (const Step& step : line->steps) bits += step.value ? '1' : '0';
  return bits;
}

auto timing_of(const Line& line) {
  std::vector<std::tuple<Beats, Beats, std::optional<Digit>>> steps;
  for (const Step& step : line->steps) steps.emplace_back(step.start, step.length, step.value);
  return steps;
}

TEST(Bin, TakesAResolutionAndSpaces) {
  EXPECT_EQ(beats_of(hits_of(track_song(blip, "BIN r8t 10 1 r4 01"), Beats(3))), "0 2/3 2");
  EXPECT_EQ(line_error("bin 102"), "7: Expects ' ', 0, 1 or r here.");
}

TEST(Bin, IsEditedInPlaceUntilAStepNeedsAValue) {
  EXPECT_EQ(with_step(compile_line("bin 10  00"), 2, full_digit)->text, "bin 10  10");
  EXPECT_EQ(with_step(compile_line("bin 10  00"), 2, 7)->text, "f.7.");
  EXPECT_EQ(converted(compile_line("hex 92"), bin_notation)->text, "bin 1001 0010");
}

TEST(Euclid, RotationMovesTheHitsLater) {
  EXPECT_EQ(bits_of("euclid 3 8"), "10010010");
  EXPECT_EQ(bits_of("euclid 3 8 1"), "01001001");
  EXPECT_EQ(bits_of("euclid 3 8 9 "), "01001001");
  EXPECT_EQ(bits_of("euclid 3 8 -1"), "00100101");
  EXPECT_EQ(compile_line("euclid r8. 3 8")->length, Beats(6));
}

TEST(Euclid, HasTheHitsAskedForWithGapsThatDifferByOneAtMost) {
  for (std::size_t steps = 1; steps <= 40; ++steps) {
    EXPECT_EQ(bits_of("euclid 0 " + std::to_string(steps)), std::string(steps, '0'));
    for (std::size_t hits = 1; hits <= steps; ++hits) {
      const std::string text = "euclid " + std::to_string(hits) + " " + std::to_string(steps);
      const std::string bits = bits_of(text) + "1";
      ASSERT_EQ(std::ranges::count(bits, '1'), hits + 1) << text;
      for (std::size_t at = 0; at < steps; at = bits.find('1', at + 1))
        ASSERT_THAT(bits.find('1', at + 1) - at, within(steps / hits, steps / hits + 1)) << text;
    }
  }
}

TEST(Euclid, SaysWhatIsMissingOrTooLarge) {
  EXPECT_EQ(line_error("euclid"), "7: Expects the number of hits here.");
  EXPECT_EQ(line_error("euclid 5"), "9: Expects the number of steps here.");
  EXPECT_THAT(line_error("euclid 9 8"), StartsWith("8: Expects at most 8 hits"));
  EXPECT_THAT(line_error("euclid 0 0"), StartsWith("10: "));
  EXPECT_THAT(line_error("euclid 3 8 -"), StartsWith("13: "));
  EXPECT_THAT(line_error("euclid 3 8 1 1"), StartsWith("14: "));
  EXPECT_THAT(line_error("euclid 3 99999999999999999999"), HasSubstr("65536"));
  EXPECT_EQ(line_error("euclid 40503 65536"), "");
}

TEST(Euclid, StaysEuclidWhenRotatedAndTurnsToDseqWhenClicked) {
  EXPECT_EQ(rotated(compile_line("euclid r8 3 8"), 2)->text, "euclid r8 3 8 2");
  EXPECT_EQ(with_step(compile_line("euclid 3 8"), 1, full_digit)->text, "ff.f ..f.");
  EXPECT_EQ(converted(compile_line("ff.."), euclid_notation), nullptr);
}

TEST(Conversion, KeepsTheHitsOfEveryLineAndCanBeTakenBack) {
  Random random(4);
  for (int trial = 0; trial < 2000; ++trial) {
    const Line line = compile_line(random_line(random));
    const Line dseq = converted(line, dseq_notation);
    ASSERT_EQ(dseq->notation, &dseq_notation);
    ASSERT_EQ(timing_of(dseq), timing_of(line)) << line->text;
    if (line->notation == &euclid_notation) {
      ASSERT_NE(converted(dseq, euclid_notation), nullptr) << line->text;
    }
    for (const Notation* notation : notations()) {
      if (const Line other = converted(dseq, *notation)) {
        ASSERT_EQ(timing_of(other), timing_of(line)) << line->text << " became " << other->text;
      }
    }
  }
}

}  // namespace
}  // namespace hexdrum::test
