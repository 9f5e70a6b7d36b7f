
#include <numeric>

#include "engine/offline/events.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// A MIDI master in virtual time, which keeps its true grid beside what it lets arrive.
struct Master {
  explicit Master(unsigned seed = 1, double jitter = 0) : random(seed), jitter_ms(jitter) {}

  void send(MidiKind kind, int sixteenths = 0) {
    arrive({kind, 0, static_cast<std::uint8_t>(sixteenths % 128),
            static_cast<std::uint8_t>(sixteenths / 128), seconds - 0.003});
  }
  void arrive(MidiMessage message) {
    if (!log.empty()) message.seconds = std::max(message.seconds, log.back().seconds);
    log.push_back(message);
  }
  /// `fate` gives a tick's arrival from its true time, or nothing if it is lost.
  void run(double beats, double from_bpm, double to_bpm = 0,
           const std::function<std::optional<double>(double)>& fate = {}) {
    const auto count = static_cast<int>(std::lround(beats * ticks_per_beat));
    for (int i = 0; i < count; ++i) {
      truth.push_back(seconds);
      const double arrival = seconds + between(random, -jitter_ms, jitter_ms) / 1000;
      if (const auto at = fate ? fate(arrival) : arrival) arrive({.seconds = *at});
      seconds += 2.5 / (to_bpm == 0 ? from_bpm
                                    : std::lerp(from_bpm, to_bpm, static_cast<double>(i) / count));
    }
  }

  [[nodiscard]] std::vector<TimedHit> followed(const std::string& line = "f",
                                               SyncSettings sync = {.follow = true},
                                               std::size_t buffer_frames = 32) const {
    std::vector<TimedHit> hits;
    replay_events(track_song(blip, line, "tempo=90"), {log, sync, buffer_frames},
                  [&](const Event& event, double at) {
                    if (event.kind == Event::Kind::start) hits.push_back({event.hit, at});
                  });
    return hits;
  }

  /// For a run from beat 0 of sixteenths: each one's error, after checking that none is lost or
  /// doubled.
  [[nodiscard]] std::vector<double> errors_ms(std::size_t first,
                                              std::size_t buffer_frames = 32) const {
    const auto hits = followed("f", {.follow = true}, buffer_frames);
    EXPECT_GE(hits.size(), truth.size() / 6);
    std::vector<double> errors;
    for (std::size_t i = 0; i < std::min(hits.size(), truth.size() / 6); ++i) {
      EXPECT_EQ(hits[i].beat * 4, Beats(static_cast<std::int64_t>(i)));
      if (i >= first) errors.push_back((hits[i].seconds - truth[6 * i]) * 1000);
    }
    return errors;
  }

  Random random;
  double jitter_ms;
  double seconds = 1;
  std::vector<MidiMessage> log;
  std::vector<double> truth;
};

Master started(unsigned seed = 1, double jitter_ms = 0) {
  Master master(seed, jitter_ms);
  master.send(MidiKind::start);
  return master;
}

double rms(const std::vector<double>& errors) {
  return std::sqrt(std::inner_product(errors.begin(), errors.end(), errors.begin(), 0.0) /
                   static_cast<double>(errors.size()));
}

double worst(const std::vector<double>& errors) {
  return std::abs(std::ranges::max(errors, {}, [](double error) { return std::abs(error); }));
}

/// Runs a case for ten seeds, and prints the worst of its figures, which the manual quotes.
void expect_within(double limit_ms,
                   const std::function<double(unsigned seed, double bpm)>& figure_ms) {
  double most = 0;
  for (unsigned seed = 1; seed <= 10; ++seed)
    most = std::max(most, figure_ms(seed, 100 + 4.7 * seed));
  std::cout << "worst of ten seeds: " << most << " ms\n";
  EXPECT_LE(most, limit_ms);
}

TEST(Following, FiltersJitterAtAnyBufferSize) {
  for (const std::size_t buffer_frames : {32U, 2048U}) {
    expect_within(0.4, [&](unsigned seed, double bpm) {
      Master master = started(seed, 2);
      master.run(64, bpm);
      return rms(master.errors_ms(32, buffer_frames));
    });
  }
}

TEST(Following, IsCloseOneBeatAfterAColdStart) {
  expect_within(2, [](unsigned seed, double bpm) {
    Master master = started(seed, 1);
    master.run(16, bpm);
    return worst(master.errors_ms(4));
  });
}

TEST(Following, IsCloseOneBeatAfterAJumpInTempo) {
  expect_within(2, [](unsigned seed, double bpm) {
    Master master = started(seed, 1);
    master.run(16, bpm);
    master.run(16, bpm + (seed % 2 == 0 ? 20 : -20));
    return worst(master.errors_ms(68));
  });
}

TEST(Following, KeepsUpWithARamp) {
  expect_within(1, [](unsigned seed, double bpm) {
    Master master = started(seed, 1);
    master.run(64, bpm - 20, bpm + 20);
    return rms(master.errors_ms(32));
  });
}

TEST(Following, RidesThroughAStall) {
  expect_within(2, [](unsigned seed, double bpm) {
    Master master = started(seed, 0.5);
    const double until = 6 + 0.013 * seed;
    master.run(24, bpm, 0, [&](double at) { return at > until - 0.04 && at < until ? until : at; });
    return worst(master.errors_ms(16));
  });
}

TEST(Following, PlaysOnThroughLostTicksAndLocksAgain) {
  for (const double gap_seconds : {0.02, 0.3, 3.0}) {
    Master master = started(2, 0.5);
    master.run(32, 125, 0, [&](double at) {
      return at > 6.005 && at < 6.005 + gap_seconds ? std::nullopt : std::optional(at);
    });
    EXPECT_LT(worst(master.errors_ms(16)), 2) << gap_seconds;
  }
}

TEST(Following, LosesNoStepFromTheSlowestMasterToTheFastest) {
  Master master = started(3, 0.5);
  for (const double bpm : {20, 60, 180, 400, 190, 40}) master.run(4, bpm);
  EXPECT_LT(worst(master.errors_ms(84)), 2);
}

TEST(Following, DoesNotDriftInAnHourWithClocksAHundredPartsInAMillionApart) {
  Master master = started(4, 1);
  master.run(7200, 120 * 1.0001);
  EXPECT_LT(worst(master.errors_ms(28'000)), 1);
}

TEST(Following, StartOnlyArms) {
  Master master;
  master.run(2, 120);
  master.send(MidiKind::start);
  master.seconds += 1.234;
  master.run(1, 120);
  const auto hits = master.followed();
  EXPECT_EQ(beats_of(hits), "0 1/4 1/2 3/4");
  EXPECT_NEAR(hits.at(0).seconds, master.truth[48], 0.001);
}

TEST(Following, ContinueGoesOnWhereItStoppedWithOrWithoutClockBetween) {
  for (const bool clock_between : {false, true}) {
    Master master = started();
    master.run(13.0 / 24, 120);
    master.send(MidiKind::stop);
    master.run(3, 120, 0,
               [&](double at) { return clock_between ? std::optional(at) : std::nullopt; });
    master.send(MidiKind::resume);
    master.run(20.0 / 24, 120);
    const auto hits = master.followed();
    EXPECT_EQ(beats_of(hits), "0 1/4 1/2 3/4 1 5/4");
    EXPECT_NEAR(hits.at(3).seconds, master.truth[13 + 72 + 5], 0.001);
  }
}

TEST(Following, SongPositionPutsUnequalLinesWherePlayingThroughWould) {
  for (const bool while_running : {false, true}) {
    Master master;
    if (while_running) master.send(MidiKind::start);
    master.run(0.5, 120);
    master.send(MidiKind::position, 149);
    if (!while_running) master.send(MidiKind::resume);
    master.run(2, 120);
    EXPECT_EQ(beats_of(master.followed("f..")),
              std::string(while_running ? "0 " : "") + "75/2 153/4 39");
  }
}

TEST(Following, ALoopingMasterPlaysEachDownbeatOnceEvenWhenWeHavePlayedAhead) {
  for (const double offset_ms : {0, -15}) {
    Master master = started(5, 0.5);
    for (int pass = 0; pass < 4; ++pass) {
      master.run(4, 120);
      master.send(MidiKind::stop);
      master.send(MidiKind::position, 0);
      master.send(pass % 2 == 0 ? MidiKind::resume : MidiKind::start);
    }
    master.run(1.5, 120);
    const auto hits = master.followed("r4 f", {.follow = true, .offset_ms = offset_ms});
    ASSERT_EQ(hits.size(), 18) << beats_of(hits);
    for (std::size_t i = 1; i < hits.size(); ++i)
      EXPECT_NEAR(hits[i].seconds, master.truth[24 * i] + offset_ms / 1000, 0.001);
  }
}

TEST(Following, AnOffsetMovesPhaseAndNothingElse) {
  Master master = started(6, 1);
  master.run(8, 128);
  master.send(MidiKind::stop);
  const auto plain = master.followed();
  const auto later = master.followed("f", {.follow = true, .offset_ms = 200});
  ASSERT_EQ(beats_of(later), beats_of(plain));
  for (std::size_t i = 0; i < plain.size(); ++i)
    EXPECT_NEAR(later[i].seconds - plain[i].seconds, 0.2, 0.001);
}

TEST(Following, TempoAndTransportAreSeparateSwitches) {
  Master no_start;
  no_start.run(1, 150);
  EXPECT_EQ(beats_of(no_start.followed()), "");
  EXPECT_NEAR(no_start.followed("f", {.follow = true, .follow_transport = false}).at(3).seconds,
              1.3, 0.001);

  Master no_clock = started();
  no_clock.seconds += 0.6;
  no_clock.send(MidiKind::stop);
  const auto hits = no_clock.followed("f", {.follow = true, .follow_tempo = false});
  ASSERT_EQ(hits.size(), 4);
  EXPECT_NEAR(hits[3].seconds - hits[0].seconds, 0.5, 0.001) << "at the song's own 90 BPM";
}

/// Plays the log into a whole engine as if it were live.
void play_live(Stage& stage, const Master& master, double until_seconds) {
  constexpr double buffer_seconds = 64.0 / 48'000;
  while (stage.sound.seconds() < until_seconds) {
    const double now = stage.sound.seconds();
    for (const MidiMessage& message : master.log) {
      if (message.seconds > now - buffer_seconds && message.seconds <= now) stage.receive(message);
    }
    stage.run(buffer_seconds);
  }
}

TEST(Following, SaysWhenItIsLockedAndWhenTheClockIsLost) {
  Master master = started(7, 2);
  master.run(16, 133, 0,
             [](double at) { return at > 5 && at < 6 ? std::nullopt : std::optional(at); });
  Stage stage(track_song(blip, "f"), false);
  stage.remote.perform(action::SetSync{{.follow = true}});
  for (const auto& [seconds, lock] : {std::pair(0.9, Lock::no_clock),
                                      {4.9, Lock::locked},
                                      {5.9, Lock::lost},
                                      {7, Lock::locked}}) {
    play_live(stage, master, seconds);
    EXPECT_EQ(stage.status.position.lock, lock) << seconds;
    if (seconds > 1) {
      EXPECT_NEAR(stage.status.position.tempo_bpm, 133, 0.1) << seconds;
    }
  }
}

TEST(Following, SwitchingSourceNeverBurstsAndJoinsTheMasterWhereItIs) {
  Master master = started();
  master.run(24, 140);
  Stage stage(track_song(blip, "f", "tempo=60"));
  for (int turn = 1; turn <= 5; ++turn) {
    play_live(stage, master, 1.7 * turn);
    stage.remote.perform(action::SetSync{{.follow = turn % 2 == 1}});
  }
  play_live(stage, master, 10);
  EXPECT_NEAR(stage.status.position.beat, (stage.status.heard_seconds - 1) * 140 / 60, 0.01);
  EXPECT_LT(stage.sound.peak(), 1.5 * rendered(track_song(blip, "f"), Beats(1)).peak());
}

}  // namespace
}  // namespace hexdrum::test
