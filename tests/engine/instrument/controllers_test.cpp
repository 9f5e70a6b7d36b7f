#include "engine/format/song_writer.hpp"
#include "support/instrument_stage.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

class Controller : public testing::Test, protected InstrumentStage {
 protected:
  Controller() : InstrumentStage(track_song("voice='kick'", "")) {}

  void cc(std::uint8_t number, std::uint8_t value) {
    receive({MidiKind::control, 1, number, value});
  }
  void key(bool down, int port = 0) {
    receive({down ? MidiKind::note_on : MidiKind::note_off, 10, 36, 20, 0,
             static_cast<MidiPortId>(port)});
  }
  void learn(const Control& control) { ask(request::Learn{control}); }
  void map_key(const Control& control) {
    edit(edit::SetMapping{control, MidiSource{true, 10, 36}});
  }

  KnobAddress level{song().tracks[0].id, track_knob::level};
};

TEST_F(Controller, ALearntKnobPicksUpWithoutAJump) {
  learn(level);
  cc(7, 10);
  cc(7, 60);
  EXPECT_EQ(song().value(level), 0.7);
  cc(7, 127);
  EXPECT_EQ(song().value(level), 1);
  cc(7, 0);
  EXPECT_EQ(song().value(level), 0);
  edit(edit::SetKnob{level, 0.5});
  cc(7, 20);
  EXPECT_EQ(song().value(level), 0.5) << "moved by the pointer, it has to be picked up again";
}

TEST_F(Controller, TwoKnobsTurnedTogetherAreOneUndo) {
  const KnobAddress pan{song().tracks[0].id, track_knob::pan};
  edit(edit::SetMapping{level, MidiSource{false, 1, 7}});
  edit(edit::SetMapping{pan, MidiSource{false, 1, 10}});
  const Song before = song();
  for (std::uint8_t value = 40; value < 125; ++value) {
    cc(7, value);
    cc(10, value);
  }
  ASSERT_GT(song().value(pan), 0.9);
  ask(request::Undo{});
  EXPECT_TRUE(song() == before);
}

TEST_F(Controller, AMappedPadFlipsItsMuteAndPlaysNoNote) {
  learn(TrackSwitch{song().tracks[0].id});
  for (const bool down : {true, false, true}) key(down);
  run(0.05);
  EXPECT_TRUE(song().tracks[0].options.mute);
  EXPECT_EQ(sound.peak(), 0);
}

TEST_F(Controller, EveryButtonIsLearntAndSaved) {
  for (const ButtonInfo& info : buttons) {
    learn(info.button);
    cc(20, 0);
    EXPECT_EQ(song_from(write_song(song())).mappings.get().at(0).control, Control(info.button));
    cc(20, 127);
    EXPECT_TRUE(info.kind != ButtonKind::held || instrument.is_on(info.button));
    cc(20, 0);
    EXPECT_FALSE(info.kind == ButtonKind::held && instrument.is_on(info.button));
    EXPECT_EQ(instrument.take_window_buttons().size(), info.kind == ButtonKind::window ? 1 : 0);
  }
}

TEST_F(Controller, MappingsAreSavedAndFollowTheirTrack) {
  learn(level);
  cc(7, 0);
  learn(Button::play);
  cc(41, 127);
  edit(edit::RenameTrack{song().tracks[0].id, "boom"});
  const std::string text = write_song(song());
  EXPECT_THAT(text,
              HasSubstr("[learn]\n\"cc 1 7\" = \"track.boom.level\"\n\"cc 1 41\" = \"play\"\n"));
  EXPECT_EQ(song_from(text).mappings.size(), 2);
  edit(edit::RemoveTrack{song().tracks[0].id});
  EXPECT_EQ(song().mappings.size(), 1);
}

TEST_F(Controller, AHoldEndsWhenItsOwnPortIsLost) {
  map_key(Button::slower);
  press(Button::play);
  key(true, 1);
  receive({.kind = MidiKind::port_lost, .port = MidiPortId{2}});
  run(0.02);
  EXPECT_DOUBLE_EQ(instrument.position().tempo_bpm, 115.2);
  receive({.kind = MidiKind::port_lost, .port = MidiPortId{1}});
  run(0.02);
  EXPECT_EQ(instrument.position().tempo_bpm, 120);
}

TEST_F(Controller, AHoldEndsWithItsKeyThoughTheMappingHasGoneMeanwhile) {
  map_key(Button::fill);
  key(true);
  ask(request::ReplaceSong{});
  ASSERT_TRUE(instrument.is_on(Button::fill));
  key(false);
  EXPECT_FALSE(instrument.is_on(Button::fill));
}

}  // namespace

}  // namespace hexdrum::test
