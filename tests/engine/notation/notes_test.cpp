#include "engine/base/input_error.hpp"
#include "engine/base/text.hpp"
#include "engine/notation/notation.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// Something of each step, with spaces between.
template <class Describe>
std::string each_step(const std::string& words, Describe describe) {
  const Line line = compile_line("notes " + words);
  std::string text;
  for (const Step& step : line->steps) text += (text.empty() ? "" : " ") + describe(step);
  return text;
}

std::string pitch_of(const Step& step) {
  return step.pitch ? std::to_string(*step.pitch) : ".";
}

std::string pitches(const std::string& words) {
  return each_step(words, pitch_of);
}

std::string lengths(const std::string& words) {
  return each_step(words, [](const Step& step) { return step.length.to_string(); });
}

std::string levels(const std::string& words) {
  return each_step(words, [](const Step& step) {
    return std::string(1, step.value ? hex_character(*step.value) : '.');
  });
}

/// `PITCH@START+LENGTH`.
std::string notes(const std::string& words) {
  return each_step(words, [](const Step& step) {
    return pitch_of(step) + "@" + step.start.to_string() + "+" + step.length.to_string();
  });
}

std::string repeated(const std::string& text, int count) {
  std::string all;
  for (int i = 0; i < count; ++i) all += text;
  return all;
}

TEST(Notes, ALengthMayFollowFromTheNoteOrRestBefore) {
  EXPECT_EQ(lengths("50c 138 50c 60c 70c 82c 92c"), "1 3/4 3/4 3/8 3/4 7/4 3/4");
  EXPECT_EQ(lengths("34 2c 92c"), "1 1/2");
  EXPECT_EQ(lengths("8c 60c 60c 60c"), "1/64 1/128 1/256 1");
}

TEST(Notes, ASharpOrFlatReplacesTheKeysAndAWiderStepAddsToIt) {
  EXPECT_EQ(pitches("a6 c 11 c f1 c 81 c 91 c"), "61 61 59 60 63");
  EXPECT_EQ(pitches("2f1 e 8 f000d e"), "63 . 61 64");
}

TEST(Notes, EveryMajorKeyHasTheSameSteps) {
  EXPECT_EQ(pitches("g6 g a b 7 c d e f"), "67 69 71 72 74 76 78");
  EXPECT_EQ(pitches("f0e6 e f g a b 7 c d"), "63 65 67 68 70 72 74");
  EXPECT_EQ(pitches("10f6 f g a b 7 c d e"), "66 68 70 71 73 75 77");
  EXPECT_EQ(pitches("d04 c f6 c 6 c 4 c"), "61 60 61 60");
}

TEST(Notes, DynamicsAreEightLevelsReachedAtOnceOrGradually) {
  EXPECT_EQ(levels("c c02 c d02 c e02 c f02 c 2 c 102 c 202 c 302 c"), "a 2 4 6 8 a c e f");
  EXPECT_EQ(levels("c02 c 4012 c 8 c c c c"), "2 4 . 6 8 a a");
  EXPECT_EQ(levels("e12 5 c e 15 c c"), "8 8 6 6");
  EXPECT_EQ(levels("40004 c12 c c c c"), "8 6 4 2");
}

TEST(Notes, ATieJoinsOnlyTheSamePitchAndOnlyTheNextNote) {
  EXPECT_EQ(notes("22c 22c 3c c"), "60@0+5/2 60@5/2+1");
  EXPECT_EQ(notes("22c d 22c 8 22c"), "60@0+1 62@1+1 60@2+1 .@3+1 60@4+1");
  EXPECT_EQ(notes("228 38 c"), ".@0+3/2 60@3/2+1");
  EXPECT_EQ(notes("5 22c e 15 5 c f 15 d"), "60@0+2 64@0+1 65@1+1 62@2+1");
}

TEST(Notes, AChordLastsAsLongAsItsLongestNote) {
  EXPECT_EQ(notes("5 1c 3e 15 d"), "60@0+2 64@0+1/2 62@2+1");
  EXPECT_EQ(compile_line("notes 5 1c 3e 15")->length, Beats(2));
  EXPECT_EQ(notes("5 e c g 115"), "60@0+1 64@1+1 67@2+1");
  EXPECT_EQ(pitches("5 e c g 215"), "67 64 60");
}

TEST(Notes, ArpeggiosAndRockPatternsFollowTheChord) {
  EXPECT_EQ(notes("a3g"), "67@0+1/2 71@1/2+1/2 74@1+1/2");
  EXPECT_EQ(pitches("1a0g a0d f1 a0b"), "67 62 59 62 65 69 70 74 77");
  EXPECT_EQ(pitches("106 1a0g a0g"), "67 64 60 67 72 76");
  EXPECT_EQ(pitches("b0c 1b0c"), "60 64 67 64 60 55 52 55");
  EXPECT_EQ(pitches("f8 a0c d"), ". . . 62");
}

TEST(Notes, ARunLeadsFromTheNoteBeforeToItsOwn) {
  EXPECT_EQ(pitches("c c0g"), "60 62 64 65 67");
  EXPECT_EQ(pitches("e 8c0c"), "64 63 62 61 60");
  EXPECT_EQ(pitches("c 7 8c0c"), "60 62 64 65 67 69 71 72");
  EXPECT_EQ(pitches("c 2c0g c0g"), "60 64 67 67");
}

TEST(Notes, AGotoJumpsOnceToTheNearestLabelBeforeItOrElseAfter) {
  EXPECT_EQ(pitches("110 c 110 d 120"), "60 62 62");
  EXPECT_EQ(pitches("c a20 d a10 e"), "60 64");
  EXPECT_EQ(pitches("10 c 7 20"), "60 72");
}

TEST(Notes, ATempoGoesOnTheNextStepEvenInsideATie) {
  const auto tempo = [](const Step& step) {
    return step.start.to_string() + ":" + format_number(step.tempo_bpm.value_or(0));
  };
  EXPECT_EQ(each_step("c fff7 8 c 190f7 c", tempo), "0:0 1:255 2:0 3:400");
  EXPECT_EQ(each_step("22c 14f7 c", tempo), "0:0 1:20");
  EXPECT_THAT(line_error("notes 13f7 c"), AllOf(StartsWith("8: "), HasSubstr("20 and 400")));
  EXPECT_THAT(line_error("notes 191f7 c"), HasSubstr("20 and 400"));
}

TEST(Notes, AStepKnowsItsWord) {
  EXPECT_EQ(compile_line("notes 7\u00a012c 8")->steps[0].source, (TextSpan{9, 12}));
}

TEST(Notes, AnErrorPointsAtTheDigitAndSaysWhatToDo) {
  const std::vector<std::array<std::string, 3>> cases{
      {"c x", "9", "0-f or g"},    {"c\td", "8", "tab"},         {"g2c", "7", "g is only"},
      {"c 13", "10", "to do"},     {"c ab20", "9", "ab10"},      {"c 5 e", "9", "never closed"},
      {"c 15", "9", "no chord"},   {"5 5", "9", "open already"}, {"5 a0c 15", "9", "part of a"},
      {"c0c", "7", "note before"}, {"cdefgab", "7", "space"},    {"c b7", "9", "octave"},
      {"26", "7", "a key"},        {"8c6", "7", "degree"},       {"10g6", "9", "seven"},
      {"402", "7", "ppp"},         {"2a0c", "7", "up or"},       {"a28", "7", "note's name"},
      {"c 40", "9", "label"},      {"97 a", "10", "0 and 127"},
  };
  for (const auto& [words, column, hint] : cases) {
    EXPECT_THAT(line_error("notes " + words), AllOf(StartsWith(column + ": "), HasSubstr(hint)))
        << words;
  }
}

TEST(Notes, RefusesWhatWouldExplodeAndNamesTheLimit) {
  EXPECT_THAT(line_error("notes 10" + repeated(" 20", 2000)), HasSubstr("262144 words"));
  EXPECT_THAT(line_error("notes 10" + repeated(" 8c", 300) + repeated(" 20", 300)),
              HasSubstr("65536 steps"));
  EXPECT_THAT(line_error("notes" + repeated(" 70c", 100)), HasSubstr("65536 beats"));
  EXPECT_THAT(line_error("notes 5" + repeated(" 70c", 100)), HasSubstr("32 notes"));
  EXPECT_THAT(line_error("notes ffffffffffffffffffff8 c"), HasSubstr("65536 notes"));
}

TEST(Notes, AnyWordsGiveAnErrorInsideTheLineOrStepsWithNoGaps) {
  Random random(5);
  int compiled = 0;
  for (int trial = 0; trial < 20'000; ++trial) {
    std::string text = "notes ";
    for (std::size_t i = below(random, 16); i > 0; --i)
      text += below(random, 3) == 0 ? ' ' : hex_character(static_cast<unsigned>(random()));
    try {
      const Line line = compile_line(text);
      Beats end;
      for (const Step& step : line->steps) {
        ASSERT_LE(step.start, end) << text;
        ASSERT_EQ(step.value.has_value(), step.pitch.has_value()) << text;
        end = std::max(end, step.end());
      }
      ASSERT_EQ(line->length, end) << text;
      ++compiled;
    } catch (const LineError& error) {
      ASSERT_THAT(error.offset(), within(std::size_t{6}, text.size() - 1)) << text;
    }
  }
  EXPECT_GT(compiled, 2000);
}

}  // namespace
}  // namespace hexdrum::test
