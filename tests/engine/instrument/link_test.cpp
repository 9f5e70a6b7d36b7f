#include <cmath>

#include "engine/instrument/link_bridge.hpp"
#include "support/instrument_stage.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// A Link session in virtual time.
struct SharedSession {
  [[nodiscard]] double beat_at(double seconds) const {
    return line.beat + (seconds - line.seconds) * line.tempo_bpm / 60;
  }
  void set_tempo(double seconds, double tempo_bpm) {
    line = {line.peers, beat_at(seconds), seconds, tempo_bpm};
  }

  LinkTimeline line;
  bool playing = false;
};

class StandInPeer final : public LinkPeer {
 public:
  StandInPeer(SharedSession& session, const Sound& clock) : session_(session), clock_(clock) {}

  void join(bool /*shares_start_stop*/) override { joined_ = true; }
  State state(double /*bar_beats*/) override { return {seen().line, seen().playing}; }
  void set_tempo(double tempo_bpm) override { seen().set_tempo(clock_.seconds(), tempo_bpm); }
  void set_beat(double beat, double seconds, double /*bar_beats*/) override {
    seen().line.beat += beat - seen().beat_at(seconds);
  }
  void set_playing(bool playing) override { seen().playing = playing; }

 private:
  /// Others are not seen before it has joined.
  SharedSession& seen() { return joined_ || session_.line.peers == 0 ? session_ : own_; }

  SharedSession& session_;
  SharedSession own_;
  const Sound& clock_;
  bool joined_ = false;
};

class Link : public testing::Test, protected InstrumentStage {
 protected:
  Link() : InstrumentStage(track_song(blip, "r4 f", "tempo=100")) { latency_seconds = 0.03; }

  void set_on(bool on) {
    settings.link = on;
    ask(Action(action::SetSync{settings}));
    bridge.reset();
    if (on) bridge.emplace(instrument, std::make_unique<StandInPeer>(session, sound));
  }
  void pass(double seconds) {
    for (const double end = sound.seconds() + seconds; sound.seconds() < end - 1e-9; run(0.01)) {
      if (bridge) bridge->exchange(settings);
    }
  }
  /// Where in the session each hit since then was heard. Each must be within 1 ms of a beat.
  [[nodiscard]] std::vector<double> session_beats(double since_seconds = 0) const {
    std::vector<double> beats;
    for (const double frame : sound.onsets()) {
      if (frame / 48'000 < since_seconds) continue;
      const double beat = session.beat_at(frame / 48'000 + latency_seconds);
      EXPECT_NEAR(std::remainder(beat, 1) * 60 / session.line.tempo_bpm, 0, 0.001);
      beats.push_back(std::round(beat));
    }
    return beats;
  }

  SharedSession session{{0, 41.3, 0, 120}};
  SyncSettings settings;
  std::optional<LinkBridge> bridge;
};

TEST_F(Link, JoiningChangesNothingInTheSessionAndStartingWaitsForItsBar) {
  session.line.peers = 2;
  set_on(true);
  pass(0.1);
  press(Button::play);
  pass(0.5);
  EXPECT_TRUE(instrument.position().armed);
  pass(2);
  EXPECT_THAT(session_beats(), ElementsAre(44, 45, 46));
  EXPECT_EQ(session.beat_at(0), 41.3);
  EXPECT_EQ(song().tempo_bpm(), 120);
  EXPECT_EQ(instrument.position().link_peers, 2);
  EXPECT_FALSE(view().document.modified || view().document.can_undo);

  ASSERT_EQ(midi_out.at(0).kind, MidiKind::start);
  EXPECT_NEAR(session.beat_at(midi_out.at(1 + 24).seconds), 45, 0.001) << "MIDI clock goes on";
}

TEST_F(Link, TempoGoesBothWaysButANewSongLeavesItAlone) {
  session.line.peers = 1;
  set_on(true);
  press(Button::play);
  pass(2);
  for (const double bpm : {20.0, 999.0, 133.0}) {
    session.set_tempo(sound.seconds(), bpm);
    pass(0.1);
    const double since = sound.seconds();
    pass(3.1);
    EXPECT_NEAR(static_cast<double>(session_beats(since).size()), 3.1 * bpm / 60, 1) << bpm;
  }
  edit(edit::SetKnob{tempo_knob, 90});
  pass(0.1);
  EXPECT_EQ(session.line.tempo_bpm, 90);
  ask(request::ReplaceSong{track_song(blip, "r4 f", "tempo=170")});
  pass(0.1);
  EXPECT_EQ(session.line.tempo_bpm, 90);
  EXPECT_EQ(song().tempo_bpm(), 90);

  set_on(false);
  pass(0.1);
  EXPECT_EQ(instrument.position().tempo_bpm, 90);
  edit(edit::SetKnob{tempo_knob, 170});
  pass(0.1);
  EXPECT_EQ(instrument.position().tempo_bpm, 170);
}

TEST_F(Link, TheBeatGoesOnUnmovedAsItIsSwitchedOnIsJoinedIsLeftAndIsSwitchedOff) {
  press(Button::play);
  pass(1.1);
  set_on(true);
  pass(1.1);
  EXPECT_EQ(session.line.tempo_bpm, 100);
  session.line.peers = 1;
  pass(1.1);
  session.line.peers = 0;
  pass(1.1);
  set_on(false);
  pass(1.1);
  const std::vector<double> beats = session_beats();
  ASSERT_EQ(beats.size(), 10);
  EXPECT_EQ(beats.back() - beats.front(), 9);
  EXPECT_EQ(std::remainder(beats.front(), 4), 0) << "the session took our bars";
}

TEST_F(Link, JoiningWhilePlayingJumpsToTheSessionsPlaceInTheBar) {
  ask(request::ReplaceSong{track_song(blip, "r1 f")});
  press(Button::play);
  pass(0.3);
  session.line.peers = 1;
  set_on(true);
  pass(4);
  EXPECT_THAT(session_beats(0.3), ElementsAre(44, 48));
}

TEST_F(Link, StartAndStopAreSharedOnlyIfAskedFor) {
  session.line.peers = 1;
  for (const bool shared : {false, true}) {
    settings.link_start_stop = shared;
    set_on(true);
    for (const bool playing : {true, false}) {
      session.playing = playing;
      pass(2.1);
      EXPECT_EQ(instrument.position().playing, shared && playing);
    }
    for (const bool playing : {true, false}) {
      press(Button::play);
      pass(0.1);
      EXPECT_EQ(session.playing, shared && playing);
    }
  }
}

}  // namespace

}  // namespace hexdrum::test
