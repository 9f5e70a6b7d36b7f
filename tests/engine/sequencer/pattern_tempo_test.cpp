#include "support/test.hpp"

namespace hexdrum::test {
namespace {

const std::string slow_b = "[pattern.b];tempo=60;t='r2 ff'";

TEST(PatternTempo, HoldsForItsPatternAndThenTheSongsComesBack) {
  std::vector<double> seconds;
  for (const TimedHit& hit : hits_of(track_song(blip, "r2 ff", "chain='a b'", slow_b), Beats(12)))
    seconds.push_back(hit.seconds);
  EXPECT_THAT(seconds, testing::Pointwise(testing::DoubleNear(1e-4), {0, 1, 2, 4, 6, 7}));
}

TEST(PatternTempo, ComesInWithALaunchAndFollowsAnEditAtOnce) {
  Stage stage(track_song(blip, "r2 ff", "", slow_b));
  stage.run(0.5);
  stage.remote.perform(action::Launch{stage.song.patterns[1].id});
  stage.run(1.4);
  EXPECT_EQ(stage.status.position.tempo_bpm, 120);
  stage.run(0.2);
  EXPECT_EQ(stage.status.position.tempo_bpm, 60);
  stage.apply(edit::SetPatternTempo{stage.song.patterns[1].id, {}});
  stage.run(0.05);
  EXPECT_EQ(stage.status.position.tempo_bpm, 120);
}

TEST(PatternTempo, OutOfRangeIsAnErrorWithItsPlace) {
  EXPECT_THAT(error_in("[pattern.a]\ntempo=1000"), AllOf(HasSubstr(":2:"), HasSubstr("400")));
}

TEST(PatternTempo, LeavesATrackThatIsCalledTempoItsLine) {
  const Song song = song_from("[track.tempo]\nvoice='kick'\n[pattern.a]\ntempo='r1 f'");
  EXPECT_EQ(beats_of(hits_of(song, Beats(8))), "0 4");
}

}  // namespace
}  // namespace hexdrum::test
