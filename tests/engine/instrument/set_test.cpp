#include "support/instrument_stage.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// A set whose first song has been started.
struct Gig : InstrumentStage {
  explicit Gig(const std::vector<Song>& songs, bool keeps_tempo = false, bool goes_on = false) {
    for (std::size_t i = 0; i < songs.size(); ++i)
      set.songs.push_back({.keeps_tempo = keeps_tempo, .goes_on = goes_on});
    ask(request::ArrangeSet{set});
    for (std::size_t i = 0; i < songs.size(); ++i)
      ask(request::ShelveSong{{.song = songs[i], .opening = set.songs[i].opening}});
    ask(request::CueSong{0U});
    ask(Action(action::Play{Beats()}));
  }

  void wait_until(double seconds) { run(seconds - sound.seconds()); }
  [[nodiscard]] std::optional<std::size_t> place() const { return instrument.show().place; }

  SetList set;
};

Song on_the_bar() {
  return track_song(blip, "r1 f");
}

TEST(SetList, TheNextSongComesInOnTheBarFromItsTop) {
  Gig gig({track_song(blip, "r4 f.f."),
           track_song(blip, "r4 ff..", "chain='a b'", "[pattern.b];t='r4 ...f'")});
  gig.wait_until(0.3);
  gig.press(Button::next_song);
  gig.wait_until(1.9);
  EXPECT_EQ(gig.place(), 0);
  EXPECT_EQ(gig.instrument.show().cued, gig.set.songs[1].opening);
  gig.wait_until(5.9);
  EXPECT_EQ(gig.place(), 1);
  EXPECT_EQ(gig.instrument.position().song_origin_beat, 4);
  EXPECT_THAT(gig.heard_beats(), ElementsAre(0, 2, 4, 5, 11));
}

TEST(SetList, TheOldSongsTailsRingOn) {
  const Song ringing = track_song("voice='bell';decay=4;delay=0.5", "r4 ...f");
  Gig gig({ringing, track_song(blip, "")});
  Gig alone({edited(ringing, edit::SetLine{{ringing.patterns[0].id, ringing.tracks[0].id, {}},
                                           compile_line("r4 ...f....")})});
  gig.wait_until(1);
  gig.press(Button::next_song);
  gig.wait_until(3);
  alone.wait_until(3);
  EXPECT_EQ(gig.place(), 1);
  EXPECT_NEAR(gig.sound.energy_db(2, 3), alone.sound.energy_db(2, 3), 0.1);
}

TEST(SetList, ASongHasItsOwnTempoOrTheRunningOne) {
  for (const bool keeps_tempo : {false, true}) {
    Gig gig({on_the_bar(), track_song(blip, "f", "tempo=90")}, keeps_tempo);
    gig.wait_until(1);
    gig.press(Button::next_song);
    gig.wait_until(2.1);
    EXPECT_EQ(gig.instrument.position().tempo_bpm, keeps_tempo ? 120 : 90);
    EXPECT_FALSE(gig.instrument.document().modified);
  }
}

TEST(SetList, TheOldSongIsPlayedAndEditedUntilTheBarAndKeepsItsEditsAndUndo) {
  Gig gig({track_song(blip, "r4 ffff"), on_the_bar()});
  const Song first = gig.song();
  gig.wait_until(0.2);
  gig.press(Button::next_song);
  gig.edit(edit::SetLine{{first.patterns[0].id, first.tracks[0].id, {}}, compile_line("r4 f.ff")});
  gig.wait_until(1.2);
  gig.press(TrackSwitch{first.tracks[0].id});
  gig.wait_until(2.5);
  EXPECT_THAT(gig.heard_beats(), ElementsAre(0, 2, 4));
  EXPECT_FALSE(gig.instrument.document().modified);
  gig.press(Button::previous_song);
  gig.wait_until(4.1);
  EXPECT_EQ(gig.song().patterns[0].parts[0].line->text, "r4 f.ff");
  gig.ask(request::Undo{});
  EXPECT_EQ(gig.song().patterns[0].parts[0].line->text, "r4 ffff");
}

TEST(SetList, ACueCanBeMovedOnOrCalledOff) {
  Gig gig({on_the_bar(), track_song(blip, "f"), track_song(blip, "r4 .f..")});
  gig.wait_until(0.5);
  gig.ask(request::CueSong{1U});
  gig.run(0.1);
  gig.ask(request::CueSong{1U});
  gig.wait_until(2.5);
  gig.press(Button::next_song);
  gig.press(Button::next_song);
  gig.wait_until(5);
  EXPECT_THAT(gig.heard_beats(), ElementsAre(0, 4, 9));
  EXPECT_THAT(gig.ask(request::Press{Button::next_song}).refusal, HasSubstr("last song"));
}

TEST(SetList, WaitsForASongThatIsStillLoadingAndSkipsOneThatIsBroken) {
  Gig gig({on_the_bar()});
  gig.set.songs.push_back({.problem = "No such file.", .unreadable = true});
  gig.set.songs.emplace_back();
  gig.ask(request::ArrangeSet{gig.set});
  gig.wait_until(1);
  gig.press(Button::next_song);
  gig.wait_until(2.5);
  gig.ask(request::ShelveSong{
      {.song = track_song(blip, "r4 .f.."), .opening = gig.set.songs[2].opening}});
  gig.wait_until(5);
  EXPECT_THAT(gig.heard_beats(), ElementsAre(0, 4, 9));
  EXPECT_EQ(gig.place(), 2);
}

TEST(SetList, ASongCanGoOnByItselfAfterOnePass) {
  Gig gig({track_song(blip, "r1 f", "chain='a*2 b'", "[pattern.b];t='r2 ff'"),
           track_song(blip, "r4 .f.."), track_song(blip, "r4 ...f")},
          false, true);
  gig.wait_until(11.9);
  EXPECT_THAT(gig.heard_beats(), ElementsAre(0, 4, 8, 10, 13, 19, 23));
}

TEST(SetList, AControllerBringsInTheNextSong) {
  Gig gig({on_the_bar(), on_the_bar()});
  gig.ask(request::SetGeneralMappings{{{{.number = 20}, {.fixed = Button::next_song}}}});
  gig.wait_until(1);
  gig.receive({MidiKind::control, 1, 20, 127});
  gig.wait_until(2.1);
  EXPECT_EQ(gig.place(), 1);
}

TEST(SetList, AnyPressAtAnyMomentLeavesTheEngineOnTheSongThatIsShown) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const auto quick = [] { return track_song(blip, "r4 f", "tempo=400;bar=1"); };
    Gig gig({quick(), quick(), quick()}, seed % 2 == 0, seed % 3 == 0);
    for (int turn = 0; turn < 60; ++turn) {
      gig.run(between(random, 0, 0.06));
      const Song song = gig.song();
      gig.ask(std::array<Request, 6>{
          request::CueSong{below(random, 3)}, request::Press{Button::next_song}, request::Undo{},
          request::Change{random_edit(random, song)}, request::Press{Button::snapshot},
          request::Press{Button::restore}}[below(random, 6)]);
    }
    gig.press(Button::stop);
    gig.run(0.1);
    EXPECT_TRUE(*gig.view().playing.song == gig.song()) << seed;
    EXPECT_TRUE(gig.song().index_of(gig.instrument.position().pattern)) << seed;
    EXPECT_EQ(gig.instrument.documents().size(), 3) << seed;
  }
}

}  // namespace
}  // namespace hexdrum::test
