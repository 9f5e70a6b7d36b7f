
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

const std::string low_sine = "voice='pm';note=45;sustain=1;feedback=0;index=0;decay=0.1";

TEST(Mixer, LevelAndDigitScaleTheSound) {
  const float full = rendered(track_song(blip + ";level=1", "r4 f"), Beats(1)).peak();
  EXPECT_NEAR(rendered(track_song(blip + ";level=0.5", "r4 5"), Beats(1)).peak() / full, 1 / 6.0,
              1e-4);
  EXPECT_EQ(rendered(track_song(blip, "r4 0"), Beats(1)).peak(), 0);
}

TEST(Mixer, PanKeepsThePowerEven) {
  const Sound centre = rendered(track_song(blip, "r4 f"), Beats(1));
  const Sound left = rendered(track_song(blip + ";pan=-1", "r4 f"), Beats(1));
  EXPECT_NEAR(left.peak() / centre.peak(), std::sqrt(2), 1e-3);
  EXPECT_EQ(std::ranges::max(left.right), 0);
}

TEST(Mixer, AHitCutsShortTheOthersOfItsChokeGroup) {
  const auto open_hat_tail = [](int group) {
    return rendered(track_song("voice='hihat';decay=3;choke=1", "r1 f", "",
                               "c='.f......';[track.c];voice='hihat';decay=0.02;choke=" +
                                   std::to_string(group)),
                    Beats(2))
        .peak(0.2);
  };
  EXPECT_EQ(open_hat_tail(1), 0);
  EXPECT_GT(open_hat_tail(2), 0.01);
}

TEST(Mixer, PitchedNotesOverlap) {
  const Spectrum chord(
      rendered(track_song(low_sine + ";ratio=1", "047.............", "", "'t.decay'='f'"),
               Beats(1)),
      0.5, 1.5);
  for (const double hz : {110.0, 138.6, 164.8})
    EXPECT_GT(chord.band_db(hz - 5, hz + 5), chord.band_db(0, 1000) - 8) << hz;
}

TEST(Mixer, NothingClicksWhenKnobsJumpOrATrackIsMutedOrRemoved) {
  Stage stage(track_song(low_sine, "r1 0"));
  const TrackId track = stage.song.tracks[0].id;
  stage.run(0.2);
  const float usual_step = stage.sound.largest_step(0.1);
  const std::vector<Edit> edits{
      edit::SetKnob{{track, track_knob::level}, 0.1},
      edit::SetKnob{{track, track_knob::pan}, 1},
      edit::SetKnob{{track, track_knob::pan}, 0},
      edit::SetKnob{{track, track_knob::level}, 0.7},
      edit::SetKnob{{Group::master, 0}, 0.2},
      edit::SetKnob{{Group::master, 0}, 1},
  };
  for (const Edit& change : edits) {
    stage.apply(change);
    stage.run(0.103);
  }
  Song muted = stage.song;
  muted.tracks.edit(0).options.mute = true;
  stage.set(muted);
  stage.run(0.103);
  stage.apply(edit::RemoveTrack{track});
  stage.run(0.103);
  EXPECT_LT(stage.sound.largest_step(0.1), 1.2 * usual_step);
  EXPECT_EQ(stage.sound.peak(0.95), 0);
}

TEST(Mixer, ARetriggeredDrumFadesAndDoesNotClick) {
  const Song song = track_song("voice='kick';decay=4;punch=0;click=0;warmth=0", "r4d7 f");
  EXPECT_LT(rendered(song, Beats(4)).largest_step(), 0.01);
}

TEST(Mixer, ANoteSoundsTheSameWhateverPlaysBesideIt) {
  for (const std::string voice : {"voice='pm'", "voice='impulse'"}) {
    const Song alone = track_song(voice, "r8 f7.3");
    Song crowded = alone;
    crowded.tracks.edit(0).settings[track_knob::level] = 0;
    crowded.tracks.edit(0).settings[*find_parameter(alone.tracks[0].voice->parameters, "decay")] =
        0.2;
    while (crowded.tracks.size() < 40)
      crowded = edited(crowded, edit::DuplicateTrack{crowded.tracks[0].id});
    crowded.tracks.edit(20).settings = alone.tracks[0].settings;
    EXPECT_EQ(rendered(crowded, Beats(2)).middle(0, 1), rendered(alone, Beats(2)).middle(0, 1));
  }
}

TEST(Mixer, ATracksMeterFollowsItsOwnSoundDown) {
  Stage stage(track_song("voice='pm';note=81;sustain=1;decay=0.05", "r4 0...", "",
                         "[track.quiet];voice='kick'"));
  stage.run(0.4);
  EXPECT_NEAR(stage.status.meters.tracks[0], stage.sound.peak(0.39), 0.01);
  EXPECT_EQ(stage.status.meters.tracks[1], 0);
  stage.run(0.4);
  EXPECT_EQ(stage.status.meters.tracks[0], 0);
}

TEST(Mixer, AVoiceThatGoesNonFiniteIsDroppedAlone) {
  Song song = track_song(low_sine, "r1 0", "", "bad='f';[track.bad];voice='kick';shimmer=1");
  song.tracks.edit(1).settings[*find_parameter(song.tracks[1].voice->parameters, "warmth")] =
      std::nan("");
  EXPECT_EQ(rendered(song, Beats(2)).middle(0, 1),
            rendered(track_song(low_sine, "r1 0"), Beats(2)).middle(0, 1));
}

TEST(Mixer, ANoteRingsUntilItIsUnderTheMixsFloorAndAlwaysForItsWholeDecay) {
  const auto ring_seconds = [](const std::string& level) {
    const std::string track = "voice='pm';sustain=0;decay=0.6;level=" + level;
    const std::vector<float> samples = rendered(track_song(track, "r1 0"), Beats(4)).middle(0, 2);
    const auto last =
        std::find_if(samples.rbegin(), samples.rend(), [](float sample) { return sample != 0; });
    return static_cast<double>(samples.rend() - last) / 48'000;
  };
  EXPECT_NEAR(ring_seconds("1"), 0.8, 0.01);
  EXPECT_NEAR(ring_seconds("0.1"), 0.6, 0.01);
  EXPECT_NEAR(ring_seconds("0.001"), 0.6, 0.01);
}

}  // namespace
}  // namespace hexdrum::test
