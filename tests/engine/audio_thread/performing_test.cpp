
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

TEST(Launch, TakesOverAtItsQuantum) {
  const Song song = track_song(blip, "r1 f.", "", "[pattern.b];t='r4 .f'");
  const std::vector<std::pair<Quantum, std::vector<double>>> cases{
      {Quantum::now, {0, 1, 3, 5, 7, 9}},
      {Quantum::beat, {0, 1, 3, 5, 7, 9}},
      {Quantum::bar, {0, 5, 7, 9}},
      {Quantum::pattern, {0, 9}}};
  for (const auto& [quantum, beats] : cases) {
    Stage stage(song);
    stage.run(0.2);
    stage.remote.perform(action::Launch{song.patterns[1].id, quantum});
    stage.run(0.1);
    EXPECT_EQ(stage.status.position.queued.has_value(), quantum != Quantum::now);
    stage.run(4.5);
    EXPECT_EQ(stage.heard_beats(), beats);
  }
}

TEST(Launch, AnotherSongComesInAtTheTopOfItsChainAndInStepWithTheBar) {
  const Song song = track_song(blip, "r1 .", "", "[pattern.b]");
  Stage stage(song);
  stage.remote.perform(action::Launch{song.patterns[1].id, Quantum::now});
  stage.run(2.7);
  const Song other = song_from("chain='x y'\n[track.t]\nvoice='kick'\n[pattern.x]\n[pattern.y]");
  stage.remote.set_song(std::make_shared<Song>(other));
  stage.run(0.1);
  EXPECT_EQ(stage.status.position.chosen, std::nullopt);
  EXPECT_EQ(stage.status.position.pattern, other.patterns[0].id);
  EXPECT_EQ(stage.status.position.pattern_origin_beat, 4);
}

TEST(Launch, APatternThatIsDeletedIsNoLongerTheChosenOne) {
  Stage stage(track_song(blip, "f", "", "[pattern.b]"));
  stage.remote.perform(action::Launch{stage.song.patterns[1].id, Quantum::now});
  stage.run(0.1);
  stage.apply(edit::RemovePattern{stage.song.patterns[1].id});
  stage.run(0.1);
  EXPECT_EQ(stage.status.position.chosen, std::nullopt);
}

TEST(Launch, InTheLastBlockBeforeTheBarPlaysTheNewFirstStepOnce) {
  const Song song = track_song(blip, "r1 4", "", "[pattern.b];t='r1 f'");
  Stage stage(song);
  stage.run(2 - 32.0 / 48'000, 32);
  stage.remote.perform(action::Launch{song.patterns[1].id});
  stage.run(1);
  EXPECT_FLOAT_EQ(stage.sound.peak(1.9), rendered(track_song(blip, "r1 f"), Beats(1)).peak());
}

TEST(Launch, LeavesTheChainAndRejoinsIt) {
  const Song song = track_song(blip, "r1 f", "chain='a b'", "[pattern.b];t='r4 .f..'");
  Stage stage(song);
  stage.run(1);
  stage.remote.perform(action::Stay{});
  stage.run(2);
  EXPECT_FALSE(stage.status.position.chain_entry);
  stage.remote.perform(action::Launch{});
  stage.run(4.5);
  EXPECT_THAT(stage.heard_beats(), ElementsAre(0, 4, 8, 13));
  EXPECT_EQ(stage.status.position.chain_entry, 1);
}

TEST(Repeat, LoopsTheSliceAndLandsBackInPlace) {
  Stage stage(track_song(blip, ".... f... ..f. .f.."));
  stage.run(0.55);
  stage.remote.perform(action::Repeat{Beats(1, 2)});
  stage.run(0.85);
  stage.remote.perform(action::Repeat{});
  stage.run(1.2);
  EXPECT_THAT(stage.heard_beats(), ElementsAre(1, 1.5, 2, 2.5, 3.25, 5));
}

TEST(Nudge, MovesThePhaseAndLeavesTheTempo) {
  Stage stage(track_song(blip, "r4 f"));
  stage.remote.perform(action::Nudge{1.04});
  stage.run(1);
  stage.remote.perform(action::Nudge{1});
  stage.run(1.2);
  EXPECT_EQ(stage.status.position.tempo_bpm, 120);
  EXPECT_NEAR(stage.sound.onsets().back(), (2 - 0.04) * 48'000 + 68, 2);
}

TEST(Metronome, CountsInABarAndGoesOnOnlyIfItIsOn) {
  for (const bool on : {false, true}) {
    Stage stage(track_song(blip, "r8 .f......"), false);
    stage.remote.perform(action::SetMetronome{on});
    stage.remote.perform(action::Play{Beats(), {}, true});
    stage.run(2.9);
    const std::vector<double> onsets = stage.sound.onsets();
    ASSERT_EQ(onsets.size(), on ? 7 : 5);
    EXPECT_NEAR(onsets[1], 24'000 + 66, 3);
    EXPECT_NEAR(onsets[on ? 5 : 4], 4.5 * 24'000 + 68, 3);
  }
}

TEST(Pad, IsChromaticAndHeldOnAPitchedTrack) {
  Stage stage(track_song("voice='pm';note=57;sustain=1;decay=0.02", ""), false);
  stage.remote.perform(action::Pad{stage.song.tracks[0].id, 12});
  stage.run(0.5);
  stage.remote.perform(action::Pad{stage.song.tracks[0].id, 12, 0});
  stage.run(0.2);
  EXPECT_NEAR(Spectrum(stage.sound, 0.2, 0.5).strongest_hz(), 440, 1);
  EXPECT_EQ(stage.sound.peak(0.6), 0);
}

TEST(Pad, PlaysOnATrackThatIsMutedOrNotSoloed) {
  for (const std::string line : {"f", "rule 30 010"}) {
    for (const Song& song : {track_song(blip + ";mute=true", line),
                             track_song(blip, line, "", "[track.u];voice='kick';solo=true")}) {
      Stage stage(song);
      stage.run(0.3);
      stage.remote.perform(action::Pad{song.tracks[0].id});
      stage.run(0.3);
      stage.receive({MidiKind::note_on, 1, 81, 127});
      stage.run(0.3);
      EXPECT_EQ(stage.sound.onsets().size(), 2) << line;
    }
  }
}

TEST(Pad, IsHeldThroughAnEditOnAMutedTrack) {
  Stage stage(track_song("voice='pm';sustain=1;decay=0.02;mute=true", ""));
  stage.remote.perform(action::Pad{stage.song.tracks[0].id});
  stage.run(0.1);
  stage.apply(edit::AddPattern{});
  stage.run(0.3);
  EXPECT_GT(stage.sound.peak(0.3), 0.1);
}

}  // namespace
}  // namespace hexdrum::test
