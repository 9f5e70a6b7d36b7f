#include "engine/base/input_error.hpp"
#include "engine/notation/line_edits.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

auto sound_of(const Line& line) {
  std::vector<std::tuple<Beats, Beats, std::optional<Digit>, std::optional<std::uint8_t>>> steps;
  for (const Step& step : line->steps)
    steps.emplace_back(step.start, step.length, step.value, step.pitch);
  return steps;
}

Line random_melody(Random& random, std::span<const char* const> words) {
  std::string text = "notes c";
  for (std::size_t i = below(random, 12); i > 0; --i)
    text += std::string(" ") + words[below(random, words.size())];
  return compile_line(text);
}

TEST(NotesEdit, KeepsTheWordsAsTypedWhereItCan) {
  const Line line = compile_line("notes a6 3c  3d e");
  EXPECT_EQ(with_step(line, 1, {})->text, "notes a6 3c  f8 3d e");
  EXPECT_EQ(with_step(line, 1, 0xc)->text, "notes a6 3c  102 3d 2 e");
  EXPECT_EQ(with_step_count(line, 2)->text, "notes a6 3c  3d");
  EXPECT_EQ(with_step_count(line, 5)->text, "notes a6 3c  3d e 28 28");
  EXPECT_EQ(doubled(line)->text, "notes a6 3c  3d e  a6 3c  3d e");
  EXPECT_EQ(doubled(compile_line("notes c 7 d"))->text, "notes c 7 d  4 47 2 c 7 d");
}

TEST(NotesEdit, MovesAChordAsOneAndLeavesTheTempoAtTheStart) {
  const Line line = compile_line("notes 5af7 5 c e 15 7 11 3f 38");
  EXPECT_EQ(rotated(line, 1)->text, "notes 5af7 38 5 2c 2e 15 57 11 3f");
  EXPECT_EQ(reversed(line)->text, "notes 5af7 38 57 11 3f 5 47 2c 2e 15");
  EXPECT_EQ(cleared(line)->text, "r4 . r8 ..");
}

TEST(NotesEdit, RefusesWhatWouldLoseSomething) {
  const Line line = compile_line("notes c 8 78f7 d");
  EXPECT_THROW(with_step(line, 1, full_digit), LineError);
  EXPECT_THROW(with_step(line, 0, 3), LineError);
  EXPECT_THROW(with_beat_split(line, 0, 3), LineError);
  EXPECT_THROW(randomised(line, 1), LineError);
  EXPECT_THROW(rotated(line, 1), LineError);
  EXPECT_THROW(reversed(compile_line("notes 5 22c e 15 5 c f 15")), LineError);
}

TEST(NotesEdit, CanBeTakenBack) {
  constexpr std::array words{"c",         "3d",     "12e",      "99",     "22f 4f 8", "38",
                             "a4g",       "c5b",    "f1",       "102",    "e02",      "57",
                             "17",        "d6",     "f8",       "409",    "83c",      "34",
                             "5 1c e 15", "142800", "2b9 39 8", "10 a 20"};
  Random random(6);
  for (int trial = 0; trial < 300; ++trial) {
    const Line line = random_melody(random, words);
    ASSERT_EQ(sound_of(rotated(rotated(line, 3), -3)), sound_of(line)) << line->text;
    ASSERT_EQ(sound_of(reversed(reversed(line))), sound_of(line)) << line->text;
    ASSERT_EQ(doubled(line)->length, line->length * 2) << line->text;
    ASSERT_EQ(sound_of(with_step_count(doubled(line), line->steps.size())), sound_of(line))
        << line->text;
    ASSERT_EQ(cleared(line)->length, line->length) << line->text;
  }
}

TEST(NotesConversion, PlaysTheSameNotesAsDseqAboveTheTracksRoot) {
  constexpr std::array words{"c", "3d", "13e", "99", "22f f 8", "38", "b8", "a4c", "11 b", "f8 a"};
  const auto played = [](const Line& line) {
    std::vector<std::tuple<Beats, Beats, int>> hits;
    for (const Hit& hit : hits_of(track_song("voice='pm';note=58", line->text), line->length))
      hits.emplace_back(hit.beat, hit.length, hit.pitch);
    return hits;
  };
  Random random(7);
  for (int trial = 0; trial < 100; ++trial) {
    const Line line = random_melody(random, words);
    const Line dseq = converted(line, dseq_notation, {58, DigitMeaning::Kind::pitch});
    ASSERT_NE(dseq, nullptr) << line->text;
    ASSERT_EQ(dseq->length, line->length) << line->text;
    ASSERT_EQ(played(dseq), played(line)) << line->text << " became " << dseq->text;
  }
}

TEST(NotesConversion, KeepsTheDynamicsOfADrum) {
  EXPECT_EQ(converted(compile_line("notes 4c 48 302 4c"), dseq_notation)->text, "a.f");
}

TEST(NotesConversion, IsRefusedWhereDigitsCannotSayIt) {
  for (const std::string words : {"5 c e 15", "c 7 e", "a7 b", "c 102 c", "78f7 c", "bc"})
    EXPECT_EQ(
        converted(compile_line("notes " + words), dseq_notation, {60, DigitMeaning::Kind::pitch}),
        nullptr)
        << words;
  EXPECT_EQ(converted(compile_line("notes c d"), dseq_notation), nullptr);
  EXPECT_FALSE(dseq_notation.write(compile_line("notes c d")->steps));
}

}  // namespace
}  // namespace hexdrum::test
