#include <map>

#include "engine/notation/line_edits.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// What the grid shows of a line.
using Picture = std::vector<std::tuple<Beats, Beats, std::optional<Digit>>>;

Picture picture(const Line& line) {
  Picture steps;
  for (const Step& step : line->steps) steps.emplace_back(step.start, step.length, step.value);
  return steps;
}

std::map<Beats, Digit> hits_outside(const Line& line, Beats from, Beats to) {
  std::map<Beats, Digit> hits;
  for (const Step& step : line->steps) {
    if (step.value && (step.start < from || step.start >= to)) hits[step.start] = *step.value;
  }
  return hits;
}

TEST(GridEdit, ChangesJustThatStepAndTheTextParsesToWhatTheGridShows) {
  Random random(1);
  for (int trial = 0; trial < 600; ++trial) {
    Line line = compile_line(random_line(random));
    for (int click = 0; click < 5; ++click) {
      const std::size_t index = below(random, line->steps.size());
      const std::optional<Digit> value = std::array<std::optional<Digit>, 3>{
          std::nullopt, full_digit, below(random, 16)}[below(random, 3)];
      Picture wanted = picture(line);
      std::get<2>(wanted[index]) = value;

      const Line changed = with_step(line, index, value);
      ASSERT_EQ(picture(changed), wanted) << line->text << " became " << changed->text;
      ASSERT_EQ(picture(compile_line(changed->text)), wanted);
      if (changed->notation == line->notation && line->notation->with_step != nullptr) {
        const TextSpan source = line->steps[index].source;
        ASSERT_THAT(changed->text, StartsWith(line->text.substr(0, source.begin)));
        ASSERT_THAT(changed->text, testing::EndsWith(line->text.substr(source.end)));
      }
      line = changed;
    }
  }
}

TEST(GridEdit, KeepsSpacesAndResolutions) {
  EXPECT_EQ(with_step(compile_line(" f…  R8t f.8 "), 2, 7)->text, " f.7.  R8t f.8 ");
}

TEST(GridEdit, FlipsOneBitOfAHexLine) {
  EXPECT_EQ(with_step(compile_line("hex 8 8"), 7, full_digit)->text, "hex 8 9");
}

TEST(GridEdit, TurnsAHexLineIntoDseqForAValue) {
  EXPECT_EQ(with_step(compile_line("hex 89"), 4, 5)->text, "f... 5..f");
}

TEST(GridEdit, GivesAnEmptyLineABarOfRests) {
  EXPECT_EQ(with_step(with_steps_to_click(silent_line(), Beats(4)), 4, 9)->text,
            ".... 9... .... ....");
}

TEST(Split, WritesTheResolutions) {
  EXPECT_EQ(with_beat_split(compile_line("f... 8.4. f..."), 5, 3)->text, "f... r8t 8.4 r16 f...");
  EXPECT_EQ(with_beat_split(compile_line("f... r8t 8.. r16 f..."), 4, 4)->text, "f... 8... f...");
  EXPECT_EQ(with_beat_split(compile_line("r4 f8"), 1, 5)->text, "r4 f r4d5 8....");
}

TEST(Split, LeavesEveryOtherHitAndTheLengthAlone) {
  Random random(2);
  for (int trial = 0; trial < 1000; ++trial) {
    const Line line = compile_line(random_line(random));
    const std::size_t index = below(random, line->steps.size());
    const int parts = 2 + static_cast<int>(below(random, 8));
    const Beats from(floor_divide(line->steps[index].start, Beats(1)));
    const Beats to = std::min(from + Beats(1), line->length);
    try {
      const Line split = with_beat_split(line, index, parts);
      ASSERT_EQ(split->length, line->length) << line->text << " became " << split->text;
      ASSERT_EQ(hits_outside(split, from, to), hits_outside(line, from, to))
          << line->text << " became " << split->text;
      if (to - from == Beats(1)) {
        ASSERT_EQ(split->steps[split->index_at(from)].length, Beats(1, parts));
      }
    } catch (const std::runtime_error& error) {
      ASSERT_THAT(error.what(), HasSubstr("limit")) << line->text;
      ASSERT_GT(line->length.denominator(), 100)
          << "only a very uneven line may pass a limit: " << line->text;
    }
  }
}

TEST(RowEdit, DoesWhatItsNameSays) {
  const Line line = compile_line("f..  8. 4");
  EXPECT_EQ(rotated(line, 1)->text, "4f.  .8 .");
  EXPECT_EQ(rotated(line, -1)->text, "..8  .4 f");
  EXPECT_EQ(reversed(line)->text, "4.8  .. f");
  EXPECT_EQ(cleared(line)->text, "...  .. .");
  EXPECT_EQ(doubled(compile_line("f. r8 4"))->text, "f. r8 4  r16 f. r8 4");
  EXPECT_EQ(with_step_count(line, 4)->text, "f..  8");
  EXPECT_EQ(with_step_count(line, 10)->text, "f..  8. 4.. ..");
  EXPECT_EQ(rotated(compile_line("hex 81"), 1)->text, "hex c0");
  EXPECT_EQ(converted(compile_line("r8 f..f"), hex_notation)->text, "hex r8 9");
  EXPECT_EQ(converted(line, hex_notation), nullptr);
}

TEST(RowEdit, CanBeTakenBack) {
  Random random(3);
  for (int trial = 0; trial < 300; ++trial) {
    const Line line = compile_line(random_line(random));
    ASSERT_EQ(picture(rotated(rotated(line, 3), -3)), picture(line)) << line->text;
    ASSERT_EQ(picture(reversed(reversed(line))), picture(line)) << line->text;
    ASSERT_EQ(picture(with_step_count(doubled(line), line->steps.size())), picture(line))
        << line->text;
    ASSERT_EQ(doubled(line)->length, line->length * 2) << line->text;
    ASSERT_EQ(picture(cleared(randomised(line, random()))), picture(cleared(line))) << line->text;
  }
}

}  // namespace
}  // namespace hexdrum::test
