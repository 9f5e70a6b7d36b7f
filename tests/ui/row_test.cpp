
#include "ui/grid/row.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

ui::Row row_of(const std::string& text, std::int64_t page = 0) {
  return {.line = compile_line(text), .page_beats = Beats(4), .page = page};
}

TEST(GridRow, DrawsStepsToScaleAndRepeatsAShortLine) {
  const auto cells = row_of("f... r8t fff").cells(300);
  ASSERT_EQ(cells.size(), 14);
  EXPECT_DOUBLE_EQ(cells[6].end - cells[4].begin, cells[3].end - cells[0].begin);
  EXPECT_EQ(cells[7].step, 0);
  EXPECT_EQ(cells[7].pass, 1);
}

TEST(GridRow, ShowsAStepOnBothPagesThatItSpans) {
  const ui::Row second = row_of("r4 fff r2 8 r4 1", 1);

  ASSERT_EQ(second.cells(300).size(), 4);
  EXPECT_EQ(second.cells(300)[0].step, 3);
  EXPECT_DOUBLE_EQ(second.cells(300)[0].end, 1);
}

TEST(GridRow, DrawsNoMoreCellsThanThereIsRoomFor) {
  EXPECT_LE(row_of("r16384 f").cells(300).size(), 301);
}

TEST(GridRow, ThePlayheadRunsThroughRepeatsThatFitTheBar) {
  ui::Row fits = row_of("f...");
  fits.play_at(6.3, Beats(4));
  EXPECT_NEAR(fits.playhead.value_or(0), 2.3, 1e-9);
  EXPECT_EQ(fits.playing_step(), 1);
  ui::Row drifts = row_of("r4 f..");
  drifts.play_at(6.3, Beats(4));
  EXPECT_NEAR(drifts.playhead.value_or(0), 3.3, 1e-9);
  EXPECT_EQ(drifts.playing_step(), 0);
}

}  // namespace
}  // namespace hexdrum::test
