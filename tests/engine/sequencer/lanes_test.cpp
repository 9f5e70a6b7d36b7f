
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

std::vector<TimedHit> with_lane(const std::string& line, const std::string& lane,
                                std::int64_t beats, const std::string& top = "tempo=60") {
  return hits_of(track_song(blip, line, top, lane), Beats(beats));
}

TEST(Lane, LoopsAtItsOwnLengthAndARestLeavesTheKnob) {
  std::vector<int> pitches;
  for (const Hit& hit : with_lane("r8 f", "'t.pitch'='r4 7.c'", 4))
    pitches.push_back(hit.pitch - 81);
  EXPECT_THAT(pitches, ElementsAre(7, 7, 0, 0, 12, 12, 7, 7));
}

TEST(Lane, ChanceRunsFromNeverToAlwaysAndFollowsTheSeed) {
  EXPECT_EQ(with_lane("f", "'t.chance'='0'", 250).size(), 0);
  EXPECT_EQ(with_lane("f", "'t.chance'='f'", 250).size(), 1000);
  const auto third = with_lane("f", "'t.chance'='5'", 250);
  EXPECT_THAT(third.size(), within(290U, 380U));
  EXPECT_EQ(beats_of(with_lane("f", "'t.chance'='5'", 250)), beats_of(third));
  EXPECT_NE(beats_of(with_lane("f", "'t.chance'='5'", 250, "seed=2")), beats_of(third));
}

TEST(Lane, RollRepeatsEvenlyWithinTheStep) {
  const auto hits = with_lane("r4 f", "'t.roll'='r4 301'", 3);
  EXPECT_EQ(beats_of(hits), "0 1/3 2/3 1 2");
  EXPECT_EQ(hits[1].length, Beats(1, 3));
  EXPECT_NEAR(hits[2].seconds, 2 / 3.0, 1e-9);
}

TEST(Lane, NudgeMovesByUpToHalfAStep) {
  const auto hits = with_lane("r4 f", "'t.nudge'='r4 080f'", 4);
  ASSERT_EQ(hits.size(), 4);
  EXPECT_EQ(hits[0].seconds, 0) << "nothing can sound before the start";
  EXPECT_NEAR(hits[2].seconds, 1.5, 1e-9);
  EXPECT_NEAR(hits[3].seconds, 3 + 7 / 16.0, 1e-9);
}

TEST(Lane, EveryPicksPassesOfTheTracksLine) {
  EXPECT_EQ(beats_of(with_lane("r8 ff", "'t.every'='r8 .3'", 6)), "0 1 2 5/2 3 4 5 11/2");
}

TEST(Lane, FillSwapsSomeHitsForOthers) {
  for (const bool fill : {false, true}) {
    Stage stage(track_song(blip, "fff.", "", "'t.fill'='.01.'"));
    stage.remote.perform(action::SetFill{fill});
    stage.run(0.45);
    EXPECT_NEAR(stage.sound.onsets().at(1), fill ? 12'000 : 6000, 100);
    EXPECT_EQ(stage.sound.onsets().size(), 2);
  }
}

TEST(Lane, AParameterActsOnItsOwnHitAndDoesNotBendTheTailBefore) {
  const auto played = [](const std::string& line) {
    return rendered(track_song("voice='pm';sustain=0", line, "", "'t.decay'='c2..';'t.pan'='0f..'"),
                    Beats(1));
  };
  const Sound both = played("07..");
  const Sound first = played("0...");
  EXPECT_GT(first.peak(1), 0.01);
  EXPECT_TRUE(
      std::ranges::equal(std::span(both.left).first(48'000), std::span(first.left).first(48'000)));
}

TEST(NoteLength, IsInSecondsBeatsOrSteps) {
  for (const auto& [length, beats] : {std::pair("0.75", Beats(3, 2)),
                                      {"'750 ms'", Beats(3, 2)},
                                      {"'5/4 beats'", Beats(5, 4)},
                                      {"'2 steps'", Beats(1)}}) {
    const Song song =
        track_song(std::string("voice='pm';sustain=1;decay=0.005;length=") + length, "r8 0.......");
    EXPECT_EQ(hits_of(song, Beats(4)).at(0).length, beats);
    EXPECT_NEAR(rendered(song, Beats(4)).energy_seconds(0.999), beats.to_double() / 2, 0.005)
        << length;
  }
  EXPECT_THAT(error_in("[track.a]\nvoice='pm'\nlength='2 bars'"), StartsWith("song:3:8: "));
}

TEST(Chain, PlaysItsPatternsInOrderAndLoopsAndLinesCountOnThroughRepeats) {
  const Song song = track_song(blip, "r4 f..", "chain='b a*2'", "[pattern.b];beats=1.5;t='r4 f'");
  EXPECT_EQ(song.length(), Beats(19, 2));
  EXPECT_EQ(beats_of(hits_of(song, Beats(12))), "0 1 3/2 9/2 15/2 19/2 21/2 11");
}

TEST(Notes, ALineSetsTheTempoFromItsPlace) {
  const auto hits = hits_of(track_song("voice='pm'", "notes c 3cf7 d e"), Beats(3));
  ASSERT_EQ(hits.size(), 3);
  EXPECT_NEAR(hits[1].seconds, 0.5, 1e-9);
  EXPECT_NEAR(hits[2].seconds, 1.5, 1e-9);
}

}  // namespace
}  // namespace hexdrum::test
