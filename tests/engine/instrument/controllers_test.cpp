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
    edit(edit::SetMappings{{{{MidiSource::Kind::note, 10, 36}, control}}});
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
  edit(edit::SetMappings{{{{.number = 7}, level}, {{.number = 10}, pan}}});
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
    edit(edit::SetMappings{});
    learn(info.button);
    cc(20, 127);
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
  cc(41, 0);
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

TEST_F(Controller, LearnKnowsEachKindOfEndlessKnobAndAClickMovesItALittle) {
  struct Kind {
    Encoding encoding;
    std::uint8_t up;
    std::uint8_t down;
  };
  for (const auto [encoding, up, down] :
       {Kind{Encoding::twos_complement, 1, 127}, Kind{Encoding::offset, 65, 63},
        Kind{Encoding::sign_bit, 1, 65}}) {
    for (const auto& turns : std::vector<std::vector<std::uint8_t>>{
             {up, down}, {down, down, down, up}, {up, up, up, up, down}}) {
      edit(edit::SetKnob{level, 0.5});
      learn(level);
      for (const std::uint8_t value : turns) cc(16, value);
      EXPECT_EQ(song().mappings[0].encoding, encoding) << int{up} << " " << int{down};
      EXPECT_NEAR(song().value(level), 0.5, 0.06);
      const double before = song().value(level);
      cc(16, down);
      EXPECT_THAT(song().value(level), within(before - 0.02, before - 0.001));
      for (int click = 0; click < 130; ++click) cc(16, up);
      EXPECT_EQ(song().value(level), 1);
    }
  }
}

TEST_F(Controller, LearnDoesNotTakeAKnobWithEndsForAnEndlessOne) {
  for (const auto& turns : std::vector<std::vector<std::uint8_t>>{
           {1, 2, 3, 4}, {60, 61, 63, 65, 66, 68}, {120, 123, 125, 126, 127, 127}, {127, 0, 127}}) {
    learn(level);
    for (const std::uint8_t value : turns) cc(16, value);
    EXPECT_EQ(song().mappings[0].encoding, Encoding::absolute) << int{turns[0]};
  }
}

TEST_F(Controller, LearnFindsA14BitPairInEitherOrder) {
  for (const bool fine_first : {false, true}) {
    learn(tempo_knob);
    const auto send = [&](int value) {
      for (const bool fine : {fine_first, !fine_first})
        cc(fine ? 39 : 7, static_cast<std::uint8_t>(fine ? value % 128 : value / 128));
    };
    for (const int value : {4000, 4200, 4400, 4430}) send(value);
    EXPECT_THAT(write_song(song()), HasSubstr("\"cc 1 7 14-bit\" = \"tempo\""));
    EXPECT_NEAR(song().tempo_bpm(), 20 + 380 * 4430 / 16'383.0, 0.51);
  }
}

TEST_F(Controller, ALatchingButtonActsOnEveryPressAndItsLightAgreesWithTheMute) {
  const TrackSwitch mute{song().tracks[0].id};
  learn(mute);
  cc(20, 127);
  run(1.5);
  std::vector<bool> muted;
  for (const int value : {0, 127, 0, 127, 127}) {
    cc(20, static_cast<std::uint8_t>(value));
    muted.push_back(song().tracks[0].options.mute);
  }
  EXPECT_THAT(muted, ElementsAre(false, true, false, true, false));
}

TEST_F(Controller, WheelsPedalsAndAftertouchMoveAKnobAtOnce) {
  const std::vector<std::pair<MidiMessage, MidiMessage>> rest_and_full{
      {{MidiKind::bend, 2, 0, 0}, {MidiKind::bend, 2, 127, 127}},
      {{MidiKind::pressure, 2, 0}, {MidiKind::pressure, 2, 127}},
      {{MidiKind::key_pressure, 2, 60, 0}, {MidiKind::key_pressure, 2, 61, 127}},
      {{MidiKind::control, 2, sustain_pedal, 0}, {MidiKind::control, 2, sustain_pedal, 127}}};
  for (const auto& [rest, full] : rest_and_full) {
    edit(edit::SetKnob{level, 0.5});
    learn(level);
    receive(rest);
    receive(rest);
    EXPECT_EQ(song().value(level), 0) << rest.describe();
    receive(full);
    EXPECT_EQ(song().value(level), 1) << full.describe();
  }
}

TEST_F(Controller, OneKnobMovesSeveralEachThroughItsOwnRange) {
  ask(request::ReplaceSong{track_song(
      "voice='kick'", "", "",
      "[learn];'cc 1 1'=['track.t.level','track.t.delay'];'cc 1 1 100% to 50%'='track.t.pan'")});
  for (const int value : {0, 127}) cc(1, static_cast<std::uint8_t>(value));
  const Settings knobs = song().tracks[0].settings;
  EXPECT_THAT(
      (std::array{knobs[track_knob::level], knobs[track_knob::delay], knobs[track_knob::pan]}),
      ElementsAre(1, 1, 0));
  cc(1, 0);
  EXPECT_EQ(song().tracks[0].settings[track_knob::pan], 1);
}

TEST(MappingKeys, AMistakeIsPlacedAndExplained) {
  const auto error_for = [](const std::string& key) {
    return error_in("[learn]\n'" + key + "' = 'tempo'");
  };
  EXPECT_THAT(error_for("cc 17 1"),
              AllOf(StartsWith("song:2:1:"), HasSubstr("a channel, then a number")));
  EXPECT_THAT(error_for("cc 1 1 relatve"), HasSubstr("\"relative\""));
  EXPECT_THAT(error_for("cc 1 74 14-bit"), HasSubstr("cannot be read as"));
  EXPECT_THAT(error_for("bend 1 20% to"), HasSubstr("20% to 80%"));
  EXPECT_THAT(error_for("cc 1 1 absolute"), HasSubstr("Write this key as \"cc 1 1\""));
  EXPECT_THAT(error_for(""), HasSubstr("Expects a key"));
}

TEST_F(Controller, AGeneralMappingWorksInEverySongAndGoesWithTheSelection) {
  ask(request::Learn{level, general_forms(level, song()).at(0)});
  cc(7, 0);
  const TrackSwitch mute{song().tracks[0].id};
  ask(request::Learn{mute, general_forms(mute, song()).at(0)});
  for (const bool down : {true, false}) key(down);
  EXPECT_FALSE(view().document.modified);

  ask(request::ReplaceSong{song_from("track.a.voice='kick'\ntrack.b.voice='pm'")});
  ask(request::Focus{{}, song().tracks[1].id});
  cc(7, 127);
  key(true);
  run(0.05);
  EXPECT_EQ(song().tracks[0].settings[track_knob::level], 0.7);
  EXPECT_EQ(song().tracks[1].settings[track_knob::level], 1);
  EXPECT_TRUE(song().tracks[0].options.mute);
  EXPECT_EQ(sound.peak(), 0);
}

TEST_F(Controller, ValuesGoBackExceptToTheHandThatIsMovingThem) {
  const auto fed_back = [&] {
    run(0.1);
    std::string text;
    for (const MidiMessage& message : std::exchange(midi_out, {}))
      text += message.is_feedback ? message.describe() + ";" : "";
    return text;
  };
  ask(Action(action::SetSync{}));
  const TrackSwitch mute{song().tracks[0].id};
  edit(edit::SetKnob{level, 1});
  edit(edit::SetMappings{{{{.number = 7}, level}, {{MidiSource::Kind::note, 10, 36}, mute}}});
  EXPECT_EQ(fed_back(), "channel 1  cc 7 = 127;channel 10  note C2 (36) velocity 0;");
  cc(7, 127);
  cc(7, 50);
  EXPECT_EQ(fed_back(), "");
  ask(request::Undo{});
  press(mute);
  EXPECT_EQ(fed_back(), "channel 1  cc 7 = 127;channel 10  note C2 (36) velocity 127;");

  press(mute);
  press(mute);
  ask(request::RefreshControllers{});
  run(0.01);
  receive({MidiKind::note_on, 10, 36, 127});
  EXPECT_TRUE(song().tracks[0].options.mute) << "a light that is echoed presses nothing";
}

TEST_F(Controller, MachineControlPlaysOnStopsAndWindsBack) {
  const auto after = [&](std::uint8_t command) {
    receive({.kind = MidiKind::machine, .number = command});
    run(0.5);
    return std::pair(instrument.position().playing, std::round(instrument.position().beat));
  };
  EXPECT_EQ(after(machine_play), std::pair(true, 1.0));
  EXPECT_EQ(after(machine_play), std::pair(true, 2.0));
  EXPECT_EQ(after(machine_stop), std::pair(false, 2.0));
  EXPECT_EQ(after(machine_deferred_play), std::pair(true, 3.0));
  after(machine_stop);
  after(machine_stop);
  EXPECT_EQ(after(machine_play), std::pair(true, 1.0));
}

TEST_F(Controller, JunkFromAnyPortLeavesNothingHeld) {
  ask(request::ReplaceSong{track_song("voice='pm';sustain=1", "f...")});
  Random random(5);
  const auto byte = [&](double end) { return static_cast<std::uint8_t>(between(random, 0, end)); };
  const std::vector<Control> controls{KnobAddress{song().tracks[0].id, track_knob::filter},
                                      tempo_knob, Button::fill, TrackSwitch{song().tracks[0].id}};
  for (int packet = 0; packet < 600; ++packet) {
    if (packet % 40 == 0) learn(controls[byte(4)]);
    // Few channels and numbers, so that the mappings are hit.
    const std::vector<std::uint8_t> bytes{static_cast<std::uint8_t>(128 + 16 * byte(8) + byte(2)),
                                          byte(4),
                                          byte(128),
                                          byte(256),
                                          byte(128),
                                          byte(128)};
    for (MidiMessage message : parse_midi(bytes, 0)) {
      message.port = static_cast<MidiPortId>(packet % 2);
      receive(message);
    }
  }
  for (const int port : {0, 1})
    receive({.kind = MidiKind::port_lost, .port = static_cast<MidiPortId>(port)});
  ask(Action(action::Stop{}));
  run(0.05);
  EXPECT_FALSE(song().mappings.empty());
  EXPECT_EQ(engine->held_notes(), 0);
  EXPECT_LE(sound.peak(), 1);
}

}  // namespace

}  // namespace hexdrum::test
