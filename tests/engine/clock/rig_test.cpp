#include <map>

#include "master.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// A whole engine beside a master, on a port that may send back whatever it is sent.
struct Cabled : Stage {
  Cabled(const Song& first, const SyncSettings& sync) : Stage(first, false) {
    remote.perform(action::SetSync{sync});
  }

  void run_beside(const ClockMaster& master, double until_seconds) {
    std::multimap<double, MidiMessage> coming;
    for (const MidiMessage& message : master.log) coming.emplace(message.seconds, message);
    for (std::size_t echoed = 0; sound.seconds() < until_seconds;) {
      for (; echo_seconds && echoed < midi_out.size(); ++echoed) {
        MidiMessage echo = parse_midi(midi_out[echoed].message.bytes(), 0).at(0);
        echo.seconds = midi_out[echoed].message.seconds + *echo_seconds;
        echo.port = echo_port;
        coming.emplace(echo.seconds, echo);
      }
      while (!coming.empty() && coming.begin()->first <= sound.seconds())
        receive(coming.extract(coming.begin()).mapped());
      run(buffer_frames / 48'000.0, buffer_frames);
    }
  }
  [[nodiscard]] auto count_sent(MidiKind kind) const {
    return std::ranges::count(midi_out, kind,
                              [](const FramedMidi& one) { return one.message.kind; });
  }

  static constexpr std::size_t buffer_frames = 128;
  std::optional<double> echo_seconds;
  MidiPortId echo_port{};
};

TEST(InARig, AMasterThatEchoesIsFollowedAsIfItDidNot) {
  for (const double echo_ms : {1.0, 3.0, 6.0, 9.0, 13.0, 18.0, 20.5, 26.0, 33.0}) {
    for (const bool ticks_while_stopped : {false, true}) {
      for (const int port : {0, 1}) {
        ClockMaster master(3, 0.3);
        master.seconds = 0.2;
        if (ticks_while_stopped) master.run(2, 120);
        const std::size_t first = master.truth.size();
        master.send(MidiKind::start);
        master.run(4, 120);
        master.run(4.5, 132);
        master.send(MidiKind::stop);
        Cabled rig(track_song(blip, "r4 f"),
                   {.follow = true, .clock_while_stopped = ticks_while_stopped});
        rig.echo_seconds = echo_ms / 1000;
        rig.echo_port = static_cast<MidiPortId>(port);
        rig.run_beside(master, master.seconds + 1);

        SCOPED_TRACE(std::to_string(echo_ms) + " ms on port " + std::to_string(port) +
                     (ticks_while_stopped ? ", ticking" : ""));
        const std::vector<double> onsets = rig.sound.onsets();
        ASSERT_EQ(onsets.size(), 9);
        for (const std::size_t beat : {2U, 3U, 6U, 8U})
          EXPECT_NEAR(onsets[beat] / 48'000, master.truth[first + 24 * beat], 0.002);
        EXPECT_EQ(rig.count_sent(MidiKind::start), 1);
      }
    }
  }
}

TEST(InARig, AMasterThatSaysThingsTwiceIsNotTakenToEcho) {
  ClockMaster master = started();
  master.run(2, 120);
  master.send(MidiKind::stop);
  master.seconds += 0.01;
  master.send(MidiKind::stop);
  master.seconds += 0.3;
  master.send(MidiKind::start);
  master.run(3.5, 120);
  Cabled rig(track_song(blip, "r4 .f"), {.follow = true});
  rig.run_beside(master, master.seconds);
  ASSERT_EQ(rig.sound.onsets().size(), 3);
  EXPECT_NEAR(rig.sound.onsets()[2] / 48'000, master.truth[48 + 72], 0.002);
}

TEST(InARig, NotesThatComeBackAreNotPlayedAgainThoughAPlayersAre) {
  ClockMaster player;
  player.arrive({MidiKind::note_on, 10, 36, 127, 0.75});
  Cabled rig(track_song("voice='kick';decay=0.02;midi_out=10;length='5 ms'", "r4 f"), {});
  rig.echo_seconds = 0.035;
  rig.remote.perform(action::Play{Beats()});
  rig.run_beside(player, 1.9);
  EXPECT_EQ(rig.sound.onsets().size(), 4 + 1);
}

TEST(InARig, StartIsPassedOnAsStartWithEveryTick) {
  for (const double offset_ms : {0, -25}) {
    ClockMaster master;
    master.run(2, 120);
    master.send(MidiKind::start);
    master.run(2, 120);
    Cabled rig(track_song(blip, "f"), {.follow = true, .offset_ms = offset_ms});
    rig.run_beside(master, master.seconds - 0.01 + offset_ms / 1000);
    EXPECT_EQ(rig.midi_out.at(0).message.kind, MidiKind::start);
    EXPECT_GE(rig.midi_out.at(1).message.seconds - rig.midi_out[0].message.seconds, 0.00099);
    EXPECT_EQ(rig.count_sent(MidiKind::tick), 48);
  }
}

TEST(InARig, AProgramChangeOnTheBarLineOrJustAfterIsForThatBar) {
  const auto heard = [](double seconds) {
    Stage stage(track_song(blip, "r4 .f..", "", "[pattern.b];t='r4 f.f.'"));
    stage.run(seconds);
    stage.receive({MidiKind::program, 1, 1, 0, seconds});
    stage.run(4.2 - seconds);
    std::vector<double> tenths;
    for (const double frame : stage.sound.onsets()) tenths.push_back(std::round(frame / 4800));
    return tenths;
  };
  EXPECT_THAT(heard(2.004), ElementsAre(5, 20, 30, 40)) << "its first hit is a little late";
  EXPECT_THAT(heard(2.1), ElementsAre(5, 30, 40));
  EXPECT_THAT(heard(2.3), ElementsAre(5, 25, 40));
}

}  // namespace

}  // namespace hexdrum::test
