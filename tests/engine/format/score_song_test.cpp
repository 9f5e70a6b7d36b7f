#include <set>

#include "engine/format/score/import.hpp"
#include "engine/song/chain.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

std::string statement(const std::string& start, const std::string& instrument,
                      const std::string& phrase) {
  return "i $dseq " + start + " 1 $" + instrument + " \"" + phrase + "\"\n";
}

std::string kick_at(int start, const std::string& phrase) {
  return statement(std::to_string(start), "kick", phrase);
}

Song imported(const std::string& score) {
  return import_score("score", score).song;
}

double setting(const Track& track, std::string_view name) {
  return track.settings[find_parameter(track.voice->parameters, name).value()];
}

TEST(ImportedSong, HasOnePatternForRepeatedBarsAndThePhrasesAsTyped) {
  const std::string plain = "F...  ....  f.f.  .... ";
  const SongSource source =
      import_score("score", "t 0 96\n" + kick_at(0, plain) + kick_at(4, plain) +
                                kick_at(8, "r4 f8f8") + kick_at(16, plain));
  EXPECT_EQ(source.text, R"(format = 1
tempo = 96
chain = "a*2 b rest a"

[track.kick]
voice = "kick"
decay = 0.35
sweep = 0.03
warmth = 0
hold = 0.38

[pattern.a]
kick = "F...  ....  f.f.  .... "

[pattern.b]
kick = "r4 f8f8"

[pattern.rest]
)");
  EXPECT_EQ(chain_text(source.song), "a*2 b rest a");
}

TEST(ImportedSong, PadsShortPhrasesAndLetsRepeatedOnesLoop) {
  const Song song = imported(kick_at(1, "r8t f88") + kick_at(4, "f.") + kick_at(6, "f."));
  EXPECT_EQ(song.patterns[0].parts[0].line->text, "....  r8t f88 ... ...");
  EXPECT_EQ(song.patterns[1].parts[0].line->text, "f. .. ....");
}

TEST(ImportedSong, KeepsALongPhraseWholeAndFindsBarsOfThree) {
  EXPECT_EQ(imported(kick_at(0, "r2 ffff ffff")).patterns[0].parts[0].line->text, "r2 ffff ffff");
  const Song waltz = imported(kick_at(0, "r4 f88") + kick_at(3, "r4 f88") + kick_at(6, "r4 f88"));
  EXPECT_EQ(waltz.bar, Beats(3));
  EXPECT_EQ(chain_text(waltz), "a*3");
}

TEST(ImportedSong, LastsUntilTheEStatement) {
  EXPECT_EQ(imported(kick_at(0, "f") + "e 12").length(), Beats(12));
}

TEST(ImportedSong, HasATrackForEachSettingAndForEachOverlapButNotForSpareRests) {
  EXPECT_THAT(names_of(imported(kick_at(0, "r4 f...f") + kick_at(4, "f")).tracks),
              ElementsAre("kick", "kick-2"));
  EXPECT_THAT(names_of(imported(kick_at(0, "r4 f....") + kick_at(4, "f")).tracks),
              ElementsAre("kick"));
  const Song song = imported(statement("0", "hihat 0.5 0 0 0 0", "f") +
                             statement("4", "hihat 0.25 0.4 0 0 0", "f"));
  EXPECT_NEAR(setting(song.tracks[1], "level"), setting(song.tracks[0], "level") / 2, 0.001);
  EXPECT_GT(setting(song.tracks[1], "decay"), 4 * setting(song.tracks[0], "decay"));
}

TEST(ImportedSong, KnowsEveryInstrumentOfTheLibraryWhateverItsNumbers) {
  for (const std::string name : {"kick", "snare", "hihat", "sineKick", "triKick", "fugwhump",
                                 "psyKick", "lofiSnare", "clapper", "gaussBurst", "black", "copper",
                                 "blue", "fmBumper", "simpleRez", "psyBass", "fofVoice"}) {
    for (const std::string numbers : {"", " 0 0 0 0 0", " -1 -1 -1 -1 -1", " 9 1e308 1e308 9 9"}) {
      const SongSource source = import_score("score", statement("0", name + numbers, "f"));
      EXPECT_EQ(source.song.tracks[0].name, name);
      EXPECT_EQ(source.warnings.size(), name == "fmBumper" ? 1 : 0) << name << numbers;
    }
  }
}

TEST(ImportedSong, PlaysDigitsAsSemitonesAboveThePchOfAPitchedInstrument) {
  const Song song = imported(statement("0", "psyBass 0.5 6.09 0 0 0", "0c"));
  const auto hits = hits_of(song, Beats(4));
  ASSERT_EQ(hits.size(), 2);
  EXPECT_EQ(hits[0].pitch, 45);
  EXPECT_EQ(hits[1].pitch, 57);
}

TEST(ImportedSong, ReadsTheTableThatHoldsAtEachStart) {
  const SongSource source =
      import_score("score", "f 7 0 8 -2 6.00 2 1 0 0.2 0\nf 7 4 8 -2 6.00 2 1 0 0.2 1\n" +
                                statement("0", "fmBumper 1 7 0 0 0", "f") +
                                statement("4", "fmBumper 1 7 0 0 0", "f"));
  EXPECT_TRUE(source.warnings.empty());
  EXPECT_EQ(setting(source.song.tracks[0], "pan"), -1);
  EXPECT_EQ(setting(source.song.tracks[1], "pan"), 1);
}

/// Beat, length, value and voice.
using Hits = std::multiset<std::tuple<Beats, Beats, Digit, std::string_view>>;

struct WrittenScore {
  std::string text;
  Hits hits;

  void add(Beats start, const std::string_view instrument, const Line& line) {
    text += statement("[" + start.to_string() + "]", std::string(instrument), line->text);
    for (const Step& step : line->steps) {
      if (step.value) hits.emplace(start + step.start, step.length, *step.value, instrument);
    }
  }
};

Hits all_hits(const Song& song) {
  Hits hits;
  for (const Hit& hit : hits_of(song, song.length()))
    hits.emplace(hit.beat, hit.length, hit.value, song.tracks[hit.track].voice->name);
  return hits;
}

TEST(ImportedSong, PlaysEachPhraseOnceAtItsStartBeat) {
  constexpr std::array<std::string_view, 3> instruments{"kick", "snare", "hihat"};
  const std::array grids{Beats(4), Beats(4), Beats(1), Beats(3), Beats(1, 3), Beats(37, 1000)};
  Random random(9);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<Line> phrases{compile_line("f... 8... f... 8.4."),
                              compile_line("r13 f r17 8 r19 4")};
    while (phrases.size() < 5) {
      const Line line = compile_line(random_line(random));
      if (line->notation == &dseq_notation) phrases.push_back(line);
    }
    WrittenScore score;
    score.add(Beats(), "kick", phrases[0]);
    for (std::size_t i = below(random, 6); i > 0; --i) {
      const Beats grid = grids[below(random, grids.size())];
      const Line& line = phrases[below(random, phrases.size())];
      const std::string_view instrument = instruments[below(random, instruments.size())];
      Beats start = grid * static_cast<std::int64_t>(below(random, 8));
      for (std::size_t repeat = below(random, 4); repeat > 0; --repeat, start += grid)
        score.add(start, instrument, line);
    }
    const SongSource source = import_score("score", "t 0 400\n" + score.text);
    ASSERT_TRUE(source.warnings.empty()) << score.text;
    ASSERT_EQ(all_hits(song_from(source.text)), score.hits) << score.text << source.text;
  }
}

TEST(ImportedSong, StaysInTimeWhereNoRestsCanFillTheBar) {
  WrittenScore score;
  for (int bar = 0; bar < 4; ++bar)
    score.add(Beats(4) * bar, "kick", compile_line("r13 f r17 8 r19 4"));
  const Song song = imported("t 0 400\n" + score.text);
  EXPECT_EQ(chain_text(song), "a b a b");
  EXPECT_EQ(all_hits(song), score.hits);
}

TEST(ImportedSong, PutsSeveralBarsInAPatternWhenTooManyDiffer) {
  WrittenScore score;
  for (int bar = 0; bar < 300; ++bar)
    score.add(Beats(4) * bar, "kick", compile_line(std::to_string(bar)));
  const Song song = imported("t 0 400\n" + score.text);
  EXPECT_EQ(song.patterns.size(), 150);
  EXPECT_EQ(all_hits(song), score.hits);
}

}  // namespace
}  // namespace hexdrum::test
