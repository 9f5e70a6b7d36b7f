#include "engine/format/score/import.hpp"
#include "engine/format/song_writer.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

const std::string clean_kick = "[track.kick]\nvoice = 'kick'\n";

TEST(TypedFiles, WhatLooksRightAndIsNotHasItsCauseNamed) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"tempo =\u00a0120", "no-break space"},
      {"tempo\u00a0= 120", "no-break space"},
      {"```toml\ntempo = 120\n```", "Markdown fence"},
      {"[track.“big kick”]", "curly"},
      {"bar = '3,5'", "decimal comma"},
      {clean_kick + "length = '0,3 s'", "decimal comma"},
      {"chain = 'de\u0301but'\n[pattern.'début']", "accent as a separate character"},
  };
  for (const auto& [toml, cause] : cases) EXPECT_THAT(error_in(toml), HasSubstr(cause)) << toml;
}

TEST(TypedFiles, AnEmptySongGetsAWarning) {
  const SongSource source = read_song("song", "");
  ASSERT_EQ(source.warnings.size(), 1);
  EXPECT_THAT(source.warnings[0].message, HasSubstr("empty"));
}

TEST(TypedFiles, AScoreTakesATempoAStartAndADurationInQuotes) {
  const SongSource quoted = import_score("score", R"(t 0 "150" i $dseq "2" "1" $kick "1000")");
  EXPECT_EQ(quoted.text, import_score("score", R"(t 0 150 i $dseq 2 1 $kick "1000")").text);
  EXPECT_TRUE(quoted.warnings.empty());
}

TEST(TypedFiles, AnInstrumentInCapitalsIsTheSameTrack) {
  const Song song = import_score("score", R"(i $dseq 0 1 $KICK "f" i $dseq 1 1 $kick "f")").song;
  EXPECT_THAT(names_of(song.tracks), ElementsAre("kick"));
}

TEST(TypedFiles, AScoreNamesADecimalComma) {
  const SongSource source = import_score("score", R"(i $dseq 0 1 $kick 0,5 "f")");
  EXPECT_THAT(source.warnings,
              testing::Contains(testing::Field(&Diagnostic::message, HasSubstr("decimal comma"))));
}

TEST(TypedFiles, ALaneInCapitalsIsNotTakenForThatOfATrackInCapitals) {
  const std::string text = clean_kick +
                           "[track.KICK]\nvoice = 'kick'\n"
                           "[pattern.a]\n'KICK.Roll' = '2'\n'kick.roll' = '3'\n";
  const SongSource source = read_song("song", text);
  Song song = source.song;
  song.patterns.edit(0).parts[1].lanes[0].line = compile_line("4");
  EXPECT_THAT(write_song(song, source), HasSubstr("'KICK.Roll' = \"4\"\n'kick.roll' = '3'\n"));
}

}  // namespace
}  // namespace hexdrum::test
