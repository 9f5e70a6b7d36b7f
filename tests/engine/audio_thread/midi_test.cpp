#include <map>
#include <set>

#include "engine/base/input_error.hpp"
#include "engine/format/clock_log.hpp"
#include "engine/song/note_routing.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

std::string described(const std::vector<std::uint8_t>& packet) {
  std::string text;
  for (const MidiMessage& message : parse_midi(packet, 0)) text += message.describe() + ";";
  return text;
}

TEST(MidiBytes, TakeRunningStatusAndTicksInsideOtherMessages) {
  EXPECT_EQ(described({0x99, 36, 0xf8, 100, 38, 0}),
            "clock;channel 10  note C2 (36) velocity 100;channel 10  note off D2 (38);");
}

TEST(MidiBytes, JunkSysexAndWhatIsCutShortAreIgnored) {
  EXPECT_EQ(described({1,    2, 3, 0xf2, 5,    0x90, 60, 0xf0, 1,    2, 3,
                       0xf7, 4, 5, 0xfe, 0xf4, 0xf1, 1,  2,    0xb0, 7}),
            "");
}

TEST(ClockLog, SaysWhereARowIsWrong) {
  EXPECT_EQ(read_clock_log("log", "seconds\tbytes\n# note\n\n1.5\tF2 15 01\n").at(0).sixteenths(),
            149);
  EXPECT_THAT([] { read_clock_log("log", "1\tF8\n2\tF8 G8"); },
              testing::ThrowsMessage<InputError>(StartsWith("log:2:6: ")));
}

std::vector<MidiMessage> sent(Stage& stage, std::optional<MidiKind> only = {}) {
  std::vector<MidiMessage> messages;
  for (const auto& [message, frame] : std::exchange(stage.midi_out, {})) {
    if (message.kind == only.value_or(message.kind)) messages.push_back(message);
  }
  return messages;
}

TEST(Leading, StartComesThenATickOnBeatZeroAndAllAreWhereTheSoundIs) {
  for (const double offset_ms : {0, 12, -30}) {
    for (const std::size_t buffer_frames : {32U, 2048U}) {
      Stage stage(track_song(blip, "r4 f", "tempo=133"), false);
      stage.remote.perform(action::SetSync{{.send_offset_ms = offset_ms}});
      stage.remote.perform(action::Play{Beats()});
      stage.run(2, buffer_frames);
      const auto messages = sent(stage);
      ASSERT_GT(messages.size(), 100);
      EXPECT_EQ(messages[0].kind, MidiKind::start);
      EXPECT_GE(messages[0].seconds, 0);
      EXPECT_GE(messages[1].seconds - messages[0].seconds, 0.00099);
      const double heard_seconds = stage.sound.onsets().at(0) / 48'000;
      for (std::size_t i = 1; i < messages.size(); ++i) {
        ASSERT_NEAR(messages[i].seconds,
                    heard_seconds + offset_ms / 1000 + static_cast<double>(i - 1) * 2.5 / 133,
                    1.5e-4);
      }
    }
  }
}

TEST(Leading, FromAnywhereElseItSendsPositionAndContinue) {
  Stage stage(track_song(blip, "f"), false);
  stage.remote.perform(action::SetSync{});
  stage.remote.perform(action::Play{Beats(372, 10)});
  stage.run(0.05);
  stage.remote.perform(action::Stop{});
  stage.run(0.5);
  std::string text;
  const auto messages = sent(stage);
  for (const MidiMessage& message : messages) text += message.describe() + ";";
  EXPECT_EQ(text, "song position 149;continue;clock;clock;stop;");
  EXPECT_NEAR(messages.at(2).seconds, stage.sound.onsets().at(0) / 48'000, 1.5e-4);
}

TEST(Leading, CanTickWhileStopped) {
  Stage stage(track_song(blip, "f"), false);
  stage.remote.perform(action::SetSync{{.clock_while_stopped = true}});
  stage.run(0.99);
  EXPECT_EQ(sent(stage, MidiKind::tick).size(), 48);
}

TEST(NotesOut, HaveTheirSwingAndVelocity) {
  Stage stage(track_song("voice='kick';midi_out=10", "f80.", "swing=75"), false);
  stage.remote.perform(action::SetSync{{.send_clock = false}});
  stage.remote.perform(action::Play{});
  stage.run(0.45);
  const auto notes = sent(stage, MidiKind::note_on);
  ASSERT_EQ(notes.size(), 2);
  EXPECT_EQ(notes[1].describe(), "channel 10  note C2 (36) velocity 68");
  EXPECT_NEAR(notes[1].seconds - notes[0].seconds, 0.1875, 1e-4);
}

TEST(NotesOut, EveryNoteOnGetsItsNoteOffWhateverHappens) {
  Random random(13);
  const auto fresh = [] {
    return track_song("voice='pm';midi_out=3", "r2 0 r16 047", "",
                      "u='r1 f';[track.u];voice='kick';midi_out=10");
  };
  Stage stage(fresh());
  stage.remote.perform(action::SetSync{});
  std::map<std::pair<int, int>, int> held;
  int notes = 0;
  for (int step = 0; step <= 1500; ++step) {
    stage.set(step % 25 == 0 ? fresh() : randomly_edited(random, stage.song));
    if (step % 11 == 0) stage.remote.perform(action::Play{Beats(step % 7)});
    if (step % 30 == 0) stage.remote.perform(action::Stop{});
    stage.run(0.02);
    for (const MidiMessage& message : sent(stage)) {
      if (message.kind == MidiKind::note_on) notes += 1;
      if (!message.is_sync())
        held[{message.channel, message.number}] += message.kind == MidiKind::note_on ? 1 : -1;
    }
  }
  EXPECT_GT(notes, 50);
  for (const auto& [note, count] : held) EXPECT_EQ(count, 0) << note.second;
}

TEST(NotesIn, FindTheirTracks) {
  const Song song = song_from(R"(track.kick.voice = "kick"
track.bass.voice = "pm"
track.hat.voice = "hihat"
track.lead = { voice = "pm", midi_in = 1 })");
  const auto played = [&](int channel, int note) {
    return tracks_played_by(song, channel, note).to_ulong();
  };
  EXPECT_EQ(played(10, 36), 0b0001);
  EXPECT_EQ(played(10, 46), 0b0100) << "an open hat falls back on the closed one";
  EXPECT_EQ(played(10, 60), 0);
  EXPECT_EQ(played(1, 36), 0b1000);
  EXPECT_EQ(played(2, 36), 0b0010);
  EXPECT_EQ(played(7, 35), 0b0001);
}

TEST(NotesIn, AKeyHoldsAPitchedNoteAndADrumIgnoresItsRelease) {
  const auto after_key = [](const std::string& keys, std::uint8_t channel, std::uint8_t note,
                            std::uint8_t velocity) {
    Stage stage(track_song(keys, ""), false);
    stage.receive({MidiKind::note_on, channel, note, velocity});
    stage.run(0.5);
    stage.receive({MidiKind::note_off, channel, note, 0});
    stage.run(0.5);
    return stage.sound;
  };
  const std::string organ = "voice='pm';sustain=1;decay=0.05;index=0;feedback=0";
  const Sound loud = after_key(organ, 1, 69, 127);
  EXPECT_NEAR(Spectrum(loud, 0.1, 0.5).strongest_hz(), 440, 1);
  EXPECT_EQ(loud.peak(0.7), 0);
  EXPECT_NEAR(after_key(organ, 1, 69, 64).peak() / loud.peak(), 0.5, 0.01);
  EXPECT_GT(after_key("voice='kick';decay=3", 10, 36, 127).peak(0.7), 0.05);
}

TEST(Panic, SilencesHereAndOnEveryChannel) {
  Stage stage(track_song("voice='pm';sustain=1;decay=9;midi_out=2", "r1 0"));
  stage.remote.perform(action::SetSync{});
  stage.run(0.2);
  stage.remote.perform(action::Panic{});
  stage.run(0.2);
  EXPECT_EQ(stage.sound.peak(0.25), 0);
  EXPECT_EQ(sent(stage, MidiKind::control).size(), 32);
}

TEST(NotesIn, SoundAFixedTimeAfterTheirFrameWhateverTheBuffer) {
  std::set<double> delays;
  for (const std::size_t buffer_frames : {17U, 64U, 441U, 2048U}) {
    Stage stage(track_song(blip + ";midi_in=1", ""), false);
    for (std::size_t note = 0; note < 8; ++note) {
      const std::size_t frame = note * 251 % buffer_frames;
      const auto played = static_cast<double>(stage.sound.left.size() + frame);
      stage.receive({MidiKind::note_on, 1, 81, 127}, frame);
      stage.run(0.15, buffer_frames);
      delays.insert(stage.sound.onsets().at(note) - played);
    }
  }
  EXPECT_EQ(delays.size(), 1);
}

TEST(NotesIn, ALostPortLetsGoOfItsOwnKeysOnly) {
  Stage stage(track_song("voice='pm';sustain=1;decay=0.02;index=0;feedback=0", ""), false);
  stage.receive({MidiKind::note_on, 1, 57, 127, 0, MidiPortId{1}});
  stage.receive({MidiKind::note_on, 1, 69, 127, 0, MidiPortId{2}});
  stage.run(0.1);
  stage.receive({.kind = MidiKind::port_lost, .port = MidiPortId{1}});
  stage.run(0.6);
  const Spectrum after(stage.sound, 0.3, 0.7);
  EXPECT_GT(after.band_db(430, 450) - after.band_db(210, 230), 60);
}

TEST(NotesIn, AMappedKeyPlaysNoNote) {
  Stage stage(track_song("voice='kick'", "", "", "[learn];'note 10 36'='play'"), false);
  stage.receive({MidiKind::note_on, 10, 36, 127});
  stage.run(0.1);
  EXPECT_EQ(stage.sound.peak(), 0);
}

TEST(ProgramChange, LaunchesThePatternOfThatNumber) {
  Stage stage(track_song(blip, "f", "", "[pattern.b]"));
  stage.remote.perform(action::SetQuantum{Quantum::beat});
  stage.run(0.2);
  stage.receive({MidiKind::program, 1, 1});
  stage.receive({MidiKind::program, 1, 2});
  stage.run(0.4);
  EXPECT_EQ(stage.status.position.pattern, stage.song.patterns[1].id);
}

TEST(Following, OnlyOnePortHasTheClockAtATime) {
  Stage stage(track_song(blip, "f"), false);
  stage.remote.perform(action::SetSync{{.follow = true}});
  const auto tick = [&](int port, double then_seconds) {
    stage.receive({.seconds = stage.sound.seconds(), .port = static_cast<MidiPortId>(port)});
    stage.run(then_seconds, 20);
  };
  for (int i = 0; i < 200; ++i) tick(1 + i % 2, 0.01);
  EXPECT_NEAR(stage.status.position.tempo_bpm, 125, 0.1);
  for (int i = 0; i < 200; ++i) tick(2, 0.025);
  EXPECT_NEAR(stage.status.position.tempo_bpm, 100, 0.1);
}

TEST(MidiOut, EachMessageIsOnTheFrameOfItsSound) {
  for (const std::size_t buffer_frames : {17U, 1024U}) {
    Stage stage(track_song(blip + ";midi_out=1", "r4 f", "tempo=133"), false);
    stage.remote.perform(action::SetSync{});
    stage.remote.perform(action::Play{Beats()});
    stage.run(2, buffer_frames);
    EXPECT_TRUE(std::ranges::is_sorted(stage.midi_out, {}, &FramedMidi::frame));
    const std::vector<double> onsets = stage.sound.onsets();
    std::size_t ticks = 0;
    std::size_t notes = 0;
    for (const auto& [message, frame] : stage.midi_out) {
      const bool on_beat = message.kind == MidiKind::tick && ticks++ % 24 == 0;
      if (!on_beat && message.kind != MidiKind::note_on) continue;
      // A blip takes a few frames to get loud.
      EXPECT_THAT(onsets.at(on_beat ? ticks / 24 : notes++) - static_cast<double>(frame),
                  within(0.0, 8.0));
    }
    EXPECT_EQ(notes, 5);
  }
}

TEST(MidiBytes, MachineControlIsReadAndOtherSysexIsNot) {
  EXPECT_EQ(described({0xf0, 0x7f, 0x10, 6, 0xf8, 2, 0xf7, 0xe1, 0x7f, 0x7f, 0xd0, 9}),
            "clock;machine control 2;channel 2  bend 100%;channel 1  aftertouch 9;");
  EXPECT_EQ(described({0xf0, 0x7f, 0x7f, 6, 0x44, 6,    1,    0,    0,    0, 0, 0,    0xf7,
                       0xf0, 0x43, 0,    6, 2,    0xf7, 0xf0, 0x7f, 0x7f, 6, 2, 0xf6, 0xf7}),
            "");
}

const std::string organ_keys = "voice='pm';sustain=1;decay=0.02;index=0;feedback=0";

TEST(Pedal, HoldsNotesUntilItIsLiftedOrItsPortIsLost) {
  for (const MidiMessage& ending : {MidiMessage{MidiKind::control, 1, sustain_pedal, 0},
                                    MidiMessage{MidiKind::control, 1, reset_controllers, 0},
                                    MidiMessage{.kind = MidiKind::port_lost}}) {
    Stage stage(track_song(organ_keys, ""), false);
    stage.receive({MidiKind::control, 1, sustain_pedal, 127});
    stage.receive({MidiKind::note_on, 1, 69, 127});
    stage.receive({MidiKind::note_off, 1, 69, 0});
    stage.receive({MidiKind::note_on, 1, 57, 127, 0, MidiPortId{1}});
    stage.run(0.3);
    EXPECT_EQ(stage.engine->held_notes(), 2);
    stage.receive(ending);
    stage.run(0.01);
    EXPECT_EQ(stage.engine->held_notes(), 1) << "the key that is still down";
  }
}

TEST(PortSwitches, EachKeepsOutItsOwnKind) {
  const auto after = [](PortSwitches switches) {
    auto stage = std::make_unique<Stage>(track_song(organ_keys, "", "", "[pattern.b]"), false);
    stage->remote.perform(action::SetSync{{.follow = true}});
    const auto receive = [&](MidiKind kind, std::uint8_t number) {
      stage->receive({kind, 1, number, 99, stage->sound.seconds(), {}, switches});
    };
    receive(MidiKind::program, 1);
    receive(MidiKind::note_on, 69);
    stage->run(0.01);
    receive(MidiKind::start, 0);
    for (int tick = 0; tick < 24; ++tick, stage->run(1.0 / 48, 100)) receive(MidiKind::tick, 0);
    const Position& position = stage->status.position;
    return std::tuple(position.lock == Lock::locked, position.playing,
                      stage->engine->held_notes() == 1, position.chosen.has_value());
  };
  EXPECT_EQ(after({}), std::tuple(true, true, true, true));
  EXPECT_EQ(after({.clock = false}), std::tuple(false, false, true, true));
  EXPECT_EQ(after({.transport = false}), std::tuple(true, false, true, true));
  EXPECT_EQ(after({.notes = false}), std::tuple(true, true, false, true));
  EXPECT_EQ(after({.controls = false}), std::tuple(true, true, true, false));
}

TEST(ProgramChange, IsTakenOnlyOnItsChannel) {
  Stage stage(track_song(blip, "f", "", "[pattern.b];[pattern.c]"), false);
  stage.remote.perform(action::SetSync{{.program_channel = 5}});
  stage.receive({MidiKind::program, 5, 1});
  stage.receive({MidiKind::program, 1, 2});
  stage.run(0.02);
  EXPECT_EQ(stage.status.position.pattern, stage.song.patterns[1].id);
}

}  // namespace
}  // namespace hexdrum::test
