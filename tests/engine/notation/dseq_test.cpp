
#include "engine/notation/examples.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

TEST(Dseq, ADottedResolutionIsHalfAsLongAgain) {
  EXPECT_EQ(compile_line("r8. ff")->length, Beats(3, 2));
  EXPECT_EQ(line_error("r8.f"), "4: Expects ' ' here.");
}

TEST(Dseq, NumbersWithALeadingZeroAreDecimal) {
  EXPECT_EQ(compile_line("r010d09 f")->length, Beats(4, 90));
}

TEST(Dseq, TakesTextPastedFromAPage) {
  EXPECT_EQ(compile_line("f…\u00a0r8\u00a0f")->length, Beats(3, 2));
  EXPECT_THAT(line_error("f…\u00a0x"), StartsWith("4: "));
}

TEST(Dseq, NamesATab) {
  EXPECT_THAT(line_error("f...\tf"), AllOf(StartsWith("5: "), HasSubstr("tab")));
}

TEST(Dseq, RefusesWhatWouldExplodeAndNamesTheLimit) {
  EXPECT_EQ(line_error("r16384 f"), "");
  EXPECT_THAT(line_error("r16385 f"), HasSubstr("1/4096"));
  EXPECT_THAT(line_error("r99999999999999999999d99999999999999999999 f"), HasSubstr("1/4096"));
  EXPECT_THAT(line_error(std::string(65'537, 'f')), HasSubstr("65536"));
  EXPECT_THAT(line_error("r997 f r991 f r983 f r977 f"), HasSubstr("2^36"));
}

TEST(Hex, TakesAResolutionAndSpacesAndEitherCase) {
  EXPECT_EQ(beats_of(hits_of(track_song(blip, "HEX r8t 9 4"), Beats(8, 3))), "0 1 5/3");
}

TEST(Hex, SaysWhatMayComeNext) {
  EXPECT_EQ(line_error("hex 8."), "6: Expects ' ', 0-f or r here.");
  EXPECT_EQ(line_error("hex8"), "4: Expects ' ' here.");
  EXPECT_THAT(line_error("hxe 88"), HasSubstr("Did you mean \"hex\"?"));
}

TEST(Notation, EveryExampleOnTheHelpPageHasHits) {
  for (const Example& example : notation_examples) {
    EXPECT_FALSE(hits_of(track_song(blip, std::string(example.line)), Beats(4)).empty())
        << example.line;
  }
}

}  // namespace
}  // namespace hexdrum::test
