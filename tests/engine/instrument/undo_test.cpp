
#include "engine/format/song_writer.hpp"
#include "engine/song/morph.hpp"
#include "engine/voices/registry.hpp"
#include "support/heap.hpp"
#include "support/instrument_stage.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

edit::SetKnob tempo(double bpm) {
  return {{Group::song, song_knob::tempo}, bpm};
}

TEST(Undo, TakesBackEveryKindOfEditAndRedoMakesItAgain) {
  InstrumentStage stage(song_from(file_text("presets/songs/first-light.toml")));
  Random random(12);
  const auto edited_song = [&] { return *stage.instrument.document().edited; };
  std::vector<Song> songs{edited_song()};
  while (songs.size() < 200) {
    const bool refused =
        !stage.ask(request::Change{random_edit(random, stage.song())}).refusal.empty();
    ASSERT_TRUE(!refused || edited_song() == songs.back());
    if (edited_song() != songs.back()) songs.push_back(edited_song());
  }
  for (std::size_t i = songs.size() - 1; i > 0; --i) {
    stage.ask(request::Undo{});
    ASSERT_TRUE(edited_song() == songs[i - 1]);
  }
  EXPECT_FALSE(stage.view().document.modified || stage.view().document.can_undo);
  while (stage.view().document.can_redo) stage.ask(request::Redo{});
  EXPECT_TRUE(edited_song() == songs.back());
}

TEST(Undo, AWholeDragIsOneStep) {
  InstrumentStage stage;
  for (const double bpm : {121, 122, 123}) stage.edit(tempo(bpm), {Gesture::Source::window, 1});
  stage.edit(tempo(130), {Gesture::Source::browser, 1});
  stage.ask(request::Undo{});
  EXPECT_EQ(stage.song().tempo_bpm(), 123);
  stage.ask(request::Undo{});
  EXPECT_EQ(stage.song().tempo_bpm(), 120);
}

/// `level` is 0.2 at A and 0.8 at B.
Song morphing_song() {
  return track_song("voice='kick';level=0.2", "f", "",
                    "[scene_a];'track.t.level'=0.2;[scene_b];'track.t.level'=0.8");
}

TEST(Undo, PassesOverMutesSolosAndTheMorphWhichASaveStillWrites) {
  InstrumentStage stage(morphing_song());
  const TrackId track = stage.song().tracks[0].id;
  stage.edit(tempo(99));
  stage.press(TrackSwitch{track});
  stage.press(TrackSwitch{track, TrackSwitch::Kind::solo});
  stage.edit(edit::SetKnob{morph_fader, 1});
  stage.ask(request::Undo{});
  EXPECT_FALSE(stage.view().document.modified || stage.view().document.can_undo);
  EXPECT_THAT(write_song(stage.song()),
              AllOf(HasSubstr("tempo = 120"), HasSubstr("mute = true"), HasSubstr("solo = true"),
                    HasSubstr("morph = 1"), HasSubstr("\nlevel = 0.8")));

  const InstrumentStage reopened(song_from(write_song(stage.song())));
  EXPECT_EQ(write_song(reopened.song()), write_song(stage.song()));
}

TEST(Undo, OfAKnobGivesItBackToTheMorph) {
  InstrumentStage stage(morphing_song());
  const KnobAddress level{stage.song().tracks[0].id, track_knob::level};
  stage.edit(edit::SetKnob{morph_fader, 1});
  stage.edit(edit::SetKnob{level, 0.5});
  EXPECT_EQ(stage.song().value(level), 0.5);
  stage.ask(request::Undo{});
  EXPECT_EQ(stage.song().value(level), 0.8);
  for (const double value : {0.3, 0.2, 0.1, 0.2}) {
    stage.edit(edit::SetKnob{level, value});
    EXPECT_EQ(stage.song().value(level), value)
        << "also through the value that lies under the morph";
  }
}

TEST(Undo, BringsARemovedTrackBackAsItWasMuted) {
  InstrumentStage stage(track_song(blip + ";solo=true", "", "", "[track.u];voice='kick'"));
  stage.edit(edit::RemoveTrack{stage.song().tracks[0].id});
  EXPECT_TRUE(stage.song().audible(stage.song().tracks[0]));
  stage.ask(request::Undo{});
  EXPECT_TRUE(stage.song().tracks[0].options.solo);
}

TEST(Undo, ASmallEditSharesAllTheRestOfALargeSong) {
  Song song;
  while (song.tracks.size() < max_tracks)
    add_track(song, std::to_string(song.tracks.size()), *find_voice("kick"));
  while (song.patterns.size() < max_patterns)
    add_pattern(song, std::to_string(song.patterns.size()));
  for (std::size_t i = 0; i < max_tracks; ++i) song.tracks.edit(i).settings[track_knob::pan] = 1;
  store_scene(song, 0);
  for (std::size_t i = 0; i < max_tracks; ++i) song.tracks.edit(i).settings[track_knob::pan] = -1;
  store_scene(song, 1);
  InstrumentStage stage(song);
  stage.edit(edit::SetKnob{morph_fader, 0.5});
  stage.press(TrackSwitch{song.tracks[3].id});

  const auto unshared = [](const auto& before, const auto& after) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < before.size(); ++i) count += &before[i] != &after[i] ? 1U : 0U;
    return count;
  };
  const std::size_t bytes_before = heap_bytes_in_use();
  for (std::size_t i = 0; i < 300; ++i) {
    const SongPointer before = stage.instrument.document().edited;
    const TrackId track = song.tracks[i % max_tracks].id;
    stage.edit(i % 2 == 0
                   ? Edit(edit::SetLine{{song.patterns[i / 2].id, track, {}}, compile_line("f.8.")})
                   : edit::SetKnob{{track, track_knob::level}, static_cast<double>(i) / 1000});
    stage.run(0.001);
    const SongPointer after = stage.instrument.document().edited;
    ASSERT_EQ(unshared(before->tracks, after->tracks) + unshared(before->patterns, after->patterns),
              1);
    ASSERT_EQ(&before->scenes[0].get(), &after->scenes[0].get());
  }
  const std::size_t bytes = heap_bytes_in_use() - bytes_before;
  std::cout << "300 edits hold " << bytes / 1000 << " kB\n";
  EXPECT_LT(bytes, 10'000'000);
}

}  // namespace

}  // namespace hexdrum::test
