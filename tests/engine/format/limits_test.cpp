#include "engine/format/score/import.hpp"
#include "engine/format/song_writer.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

const std::string kick_track = "[track.kick]\nvoice = 'kick'\n";

/// Copies of `text`, with a count from 0 in place of each `%`.
std::string numbered(std::string_view text, int count) {
  std::string result;
  for (int i = 0; i < count; ++i) {
    for (const char character : text)
      result += character == '%' ? std::to_string(i) : std::string(1, character);
  }
  return result;
}

std::string song_of(const std::string& line, int patterns) {
  return kick_track + numbered("[pattern.p%]\nkick = '" + line + "'\n", patterns);
}

TEST(Limits, TheLineThatPassesASongsStepsIsRefused) {
  EXPECT_THAT(error_in(song_of("euclid % 65536", 17)),
              AllOf(StartsWith("song:36:9: "), HasSubstr("a song is 1048576 steps")));
}

TEST(Limits, LinesThatAreAlikeCountOnce) {
  EXPECT_EQ(error_in(song_of("euclid 5 65536", 256)), "");
}

TEST(Limits, RulesAndGotosCountForTheirWorkThoughTheyMakeFewSteps) {
  EXPECT_THAT(error_in(song_of("rule r1024 % 1", 256)), HasSubstr("as 1024 more"));
  EXPECT_THAT(error_in(song_of("notes %10 a10 " + numbered("a20 ", 700), 5)),
              HasSubstr("a song is 1048576 steps"));
}

TEST(Limits, TheRestsThatAnImportAddsCountToo) {
  std::string score;
  for (int i = 0; i < 20; ++i) {
    const std::string start = "i $dseq " + std::to_string(i) + " 1 $kick " + std::to_string(i);
    score += start + " \"r1 f" + std::string(static_cast<std::size_t>(i), '.') + "\"\n";
  }
  score += "i $dseq 0 1 $snare \"r1 " + std::string(15'000, 'f') + "\"\n";
  EXPECT_THAT([&] { import_score("score", score); },
              testing::ThrowsMessage<InputError>(
                  AllOf(HasSubstr("a song is 1048576 steps"), HasSubstr("i $dseq"))));
}

TEST(Limits, TooManyTablesValuesOrUnknownKeysAreRefusedByName) {
  EXPECT_EQ(error_in(numbered("[[future]]\n", 10'000)), "");
  EXPECT_THAT(error_in(numbered("[[future]]\n", 10'001)), HasSubstr("20000 tables"));
  EXPECT_THAT(error_in(numbered("future.x%.y = 1\n", 10'001)), HasSubstr("20000 tables"));
  EXPECT_THAT(error_in("future = [" + numbered("1,", 100'000) + "]"), HasSubstr("100000 values"));
  EXPECT_THAT(error_in("[pattern.a]\n" + numbered("x% = 1\n", 10'001)),
              HasSubstr("unknown keys: the limit is 10000"));
}

TEST(Limits, ANameIsMeasuredInCharacters) {
  const std::string longest = numbered("é", 256);
  EXPECT_EQ(error_in("[track.'" + longest + "']\nvoice = 'kick'"), "");
  EXPECT_THAT(error_in("[track.'x" + longest + "']\nvoice = 'kick'"), HasSubstr("256 characters"));
  EXPECT_THAT(error_in("[pattern.'x" + longest + "']"), HasSubstr("256 characters"));
}

}  // namespace
}  // namespace hexdrum::test
