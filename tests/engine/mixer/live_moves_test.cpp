// What a performer does in the middle of a low note. Each move is made at several places in the
// wave's cycle, and nothing may appear above the note that would be heard as a click.

#include <functional>

#include "engine/song/morph.hpp"
#include "support/clicks.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// A sine of 55 Hz whose own attack and release are too soft to click.
const std::string soft_bass =
    "voice='pm';note=33;level=0.4;sustain=1;feedback=0;index=0;attack=0.06;decay=0.8";

/// The octaves that the shimmer climbs by would pass for a click.
const std::string plain_reverb = "[shimmer];feedback=0";

using Move = std::function<void(Stage&)>;

/// Returns the last of the takes. The `moves` are 0.2 s apart, from about 0.6 s on.
Sound expect_no_click(const Song& song, const std::vector<Move>& moves, double most_db = -55) {
  Sound sound;
  for (const double seconds : {0.6, 0.604, 0.61}) {
    Stage stage(song);
    stage.run(seconds);
    for (const Move& move : moves) {
      move(stage);
      stage.run(0.2);
    }
    sound = stage.sound;
    EXPECT_LT(click_db(sound, 500, 0.55), most_db) << "moved at " << seconds;
  }
  return sound;
}

Move perform(const Action& action) {
  return [=](Stage& stage) { stage.remote.perform(action); };
}

Move change_to(const Song& song) {
  return [=](Stage& stage) { stage.set(song); };
}

TEST(LiveMoves, MuteAndPanicDoNotClick) {
  const Song song = track_song(soft_bass, "r1 0");
  Song muted = song;
  muted.tracks.edit(0).options.mute = true;
  for (const Move& move : {change_to(muted), perform(action::Panic{})})
    EXPECT_EQ(expect_no_click(song, {move}).peak(0.65), 0);
}

TEST(LiveMoves, AChokeDoesNotClick) {
  const Song song =
      track_song(soft_bass + ";choke=1", "r1 0", "", "[track.other];voice='kick';level=0;choke=1");
  EXPECT_EQ(expect_no_click(song, {perform(action::Pad{song.tracks[1].id})}).peak(0.65), 0);
}

TEST(LiveMoves, AStolenNoteDoesNotClick) {
  // The first is loud, and the eight that take its place can hardly be heard.
  const Song song = track_song(soft_bass, "r1 0");
  const Move crowd_out = [](Stage& stage) {
    for (int semitones = 1; semitones <= 8; ++semitones)
      stage.remote.perform(action::Pad{stage.song.tracks[0].id, semitones, 0.001F});
  };
  EXPECT_LT(expect_no_click(song, {crowd_out}).peak(0.65), 0.002);
}

TEST(LiveMoves, RepeatDoesNotClick) {
  const Song song = track_song(soft_bass + ";glide=0.01", "r8 0357");
  const std::vector moves{perform(action::Repeat{Beats(1, 8)}), perform(action::Repeat{})};
  Stage plain(song);
  plain.run(1);
  EXPECT_NE(expect_no_click(song, moves).middle(0.7, 0.9), plain.sound.middle(0.7, 0.9));
  expect_no_click(track_song(soft_bass, "r8 0357"), moves);
}

TEST(LiveMoves, FreezeDoesNotClick) {
  const Song song = track_song(soft_bass + ";shimmer=1", "r1 0", plain_reverb + ";decay=0.5");
  const Move wait = [](Stage&) {};
  expect_no_click(song,
                  {perform(action::SetFreeze{true}), perform(action::SetFreeze{false}), wait});
}

TEST(LiveMoves, ALaunchAndAStopDoNotClick) {
  const Song song = track_song(soft_bass, "r1 0", "", "[pattern.b];t='r16 5'");
  const Sound sound = expect_no_click(
      song, {perform(action::Launch{song.patterns[1].id, Quantum::now}), perform(action::Stop{})});
  EXPECT_GT(Spectrum(sound, 0.7, 0.9).strongest_hz(), 65);
}

TEST(LiveMoves, ASnapshotOrAMorphOfManyKnobsDoesNotClick) {
  Song song = track_song(soft_bass, "r1 0", plain_reverb);
  store_scene(song, 0);
  Settings& settings = song.tracks.edit(0).settings;
  for (const std::size_t knob :
       {track_knob::pan, track_knob::level, track_knob::delay, track_knob::shimmer})
    settings[knob] = 0.8;
  settings[track_knob::filter] = -0.7;
  song.settings[Group::master][*find_parameter(group_parameters(Group::master), "filter")] = 0.1;
  store_scene(song, 1);
  const auto morph = [](double position) -> Move {
    return [=](Stage& stage) {
      Song next = stage.song;
      next.settings[Group::song][song_knob::morph] = position;
      apply_morph(next);
      ASSERT_NE(next.tracks[0].settings, stage.song.tracks[0].settings);
      stage.set(next);
    };
  };
  expect_no_click(song, {morph(0), morph(1), morph(0.3)});
}

TEST(LiveMoves, AModulatorIsAddedMovedAndTakenOffWithoutAClick) {
  const auto modulate = [](const std::string& text) -> Move {
    return [=](Stage& stage) {
      Song next = stage.song;
      Track& track = next.tracks.edit(0);
      track.options.modulators[0].reset();
      if (!text.empty()) track.options.modulators[0] = Modulator::parse(text, *track.voice);
      stage.set(next);
    };
  };
  const Sound sound =
      expect_no_click(track_song(soft_bass + ";depth=-0.3", "r1 0"),
                      {modulate("square level 16"), modulate("square pan 16"), modulate("")});
  EXPECT_NEAR(sound.peak(0.7, 0.8) / sound.peak(0.4, 0.5), 0.25, 0.01);
  EXPECT_NEAR(sound.peak(1.1) / sound.peak(0.4, 0.5), 1, 0.01);
}

TEST(LiveMoves, AChangeOfSongDoesNotClick) {
  const Song song = track_song(soft_bass + ";delay=0.5;shimmer=0.3", "r1 0", plain_reverb);
  const Song other = track_song(soft_bass + ";pan=0.5", "r16 7.",
                                "tempo=90;[master];level=0.5;filter=-0.6;squash=0.3;"
                                "[delay];time=1;level=1;" +
                                    plain_reverb + ";decay=0.5;predelay=0");
  expect_no_click(song,
                  {change_to(other), change_to(song), change_to(song_from("shimmer.feedback=0"))});
}

}  // namespace
}  // namespace hexdrum::test
