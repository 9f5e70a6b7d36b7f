
#include <numeric>

#include "master.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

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
      ClockMaster master = started(seed, 2);
      master.run(64, bpm);
      return rms(master.errors_ms(32, buffer_frames));
    });
  }
}

TEST(Following, IsCloseOneBeatAfterAColdStart) {
  expect_within(2, [](unsigned seed, double bpm) {
    ClockMaster master = started(seed, 1);
    master.run(16, bpm);
    return worst(master.errors_ms(4));
  });
}

TEST(Following, IsCloseOneBeatAfterAJumpInTempo) {
  expect_within(2, [](unsigned seed, double bpm) {
    ClockMaster master = started(seed, 1);
    master.run(16, bpm);
    master.run(16, bpm + (seed % 2 == 0 ? 20 : -20));
    return worst(master.errors_ms(68));
  });
}

TEST(Following, KeepsUpWithARamp) {
  expect_within(1, [](unsigned seed, double bpm) {
    ClockMaster master = started(seed, 1);
    master.run(64, bpm - 20, bpm + 20);
    return rms(master.errors_ms(32));
  });
}

TEST(Following, RidesThroughAStall) {
  expect_within(2, [](unsigned seed, double bpm) {
    ClockMaster master = started(seed, 0.5);
    const double until = 6 + 0.013 * seed;
    master.run(24, bpm, 0, [&](double at) { return at > until - 0.04 && at < until ? until : at; });
    return worst(master.errors_ms(16));
  });
}

TEST(Following, PlaysOnThroughLostTicksAndLocksAgain) {
  for (const double gap_seconds : {0.02, 0.3, 3.0}) {
    ClockMaster master = started(2, 0.5);
    master.run(32, 125, 0, [&](double at) {
      return at > 6.005 && at < 6.005 + gap_seconds ? std::nullopt : std::optional(at);
    });
    EXPECT_LT(worst(master.errors_ms(16)), 2) << gap_seconds;
  }
}

TEST(Following, LosesNoStepFromTheSlowestMasterToTheFastest) {
  ClockMaster master = started(3, 0.5);
  for (const double bpm : {20, 60, 180, 400, 190, 40}) master.run(4, bpm);
  EXPECT_LT(worst(master.errors_ms(84)), 2);
}

TEST(Following, DoesNotDriftInAnHourWithClocksAHundredPartsInAMillionApart) {
  ClockMaster master = started(4, 1);
  master.run(7200, 120 * 1.0001);
  EXPECT_LT(worst(master.errors_ms(28'000)), 1);
}

TEST(Following, StartOnlyArms) {
  ClockMaster master;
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
    ClockMaster master = started();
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
    ClockMaster master;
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
    ClockMaster master = started(5, 0.5);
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
  ClockMaster master = started(6, 1);
  master.run(8, 128);
  master.send(MidiKind::stop);
  const auto plain = master.followed();
  const auto later = master.followed("f", {.follow = true, .offset_ms = 200});
  ASSERT_EQ(beats_of(later), beats_of(plain));
  for (std::size_t i = 0; i < plain.size(); ++i)
    EXPECT_NEAR(later[i].seconds - plain[i].seconds, 0.2, 0.001);
}

TEST(Following, TempoAndTransportAreSeparateSwitches) {
  ClockMaster no_start;
  no_start.run(1, 150);
  EXPECT_EQ(beats_of(no_start.followed()), "");
  EXPECT_NEAR(no_start.followed("f", {.follow = true, .follow_transport = false}).at(3).seconds,
              1.3, 0.001);

  ClockMaster no_clock = started();
  no_clock.seconds += 0.6;
  no_clock.send(MidiKind::stop);
  const auto hits = no_clock.followed("f", {.follow = true, .follow_tempo = false});
  ASSERT_EQ(hits.size(), 4);
  EXPECT_NEAR(hits[3].seconds - hits[0].seconds, 0.5, 0.001) << "at the song's own 90 BPM";
}

/// Plays the log into a whole engine as if it were live.
void play_live(Stage& stage, const ClockMaster& master, double until_seconds) {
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
  ClockMaster master = started(7, 2);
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
  ClockMaster master = started();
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

TEST(Following, CountsOnlyTheTicksThatCameWhenTheMasterPauses) {
  for (const double jitter_ms : {0.0, 1.0}) {
    for (const double pause_ticks : {0.3, 0.72, 1.5, 3.4, 20.5, 150.6}) {
      ClockMaster master = started(8, jitter_ms);
      master.run(8.3, 120);
      master.seconds += pause_ticks / 48;
      master.run(7.7, 120);
      const auto hits = master.followed("r4 f");
      // A hit that falls inside the pause is played on the old grid, as it is when ticks are lost.
      for (const std::size_t beat : {pause_ticks < 12 ? 9U : 10U, 15U}) {
        const auto hit = std::find_if(hits.rbegin(), hits.rend(), [&](const Hit& one) {
          return one.beat == Beats(static_cast<std::int64_t>(beat));
        });
        ASSERT_NE(hit, hits.rend());
        EXPECT_NEAR(hit->seconds, master.truth[24 * beat], 0.001)
            << pause_ticks << " ticks, " << jitter_ms << " ms";
      }
    }
  }
}

/// A master that is another client of the same sound server stands still with it.
TEST(Following, TakesNoTickForLostInADropoutThatTheMasterShared) {
  for (const double dropout_ticks : {1.0, 2.0, 2.4, 7.0}) {
    const Arrangement arrangement(std::make_shared<Song>(track_song(blip, "f")));
    Playback playback(arrangement, 48'000);
    Follower follower(playback);
    follower.configure({.follow = true});
    const auto seconds_at = [&](std::size_t frame) {
      return 1 + static_cast<double>(frame) / 48'000 + (frame >= 96'512 ? dropout_ticks / 48 : 0);
    };
    constexpr std::size_t tick_frames = 1000;
    std::optional<MidiMessage> start = MidiMessage{.kind = MidiKind::start, .seconds = 0.99};
    std::size_t tick_frame = 0;
    for (std::size_t frame = 0; frame < tick_frames * 24 * 8; frame += block_frames) {
      follower.steer({seconds_at(frame), seconds_at(frame)}, [&]() -> std::optional<MidiMessage> {
        if (start || tick_frame > frame) return std::exchange(start, std::nullopt);
        return MidiMessage{.seconds =
                               seconds_at(std::exchange(tick_frame, tick_frame + tick_frames))};
      });
      playback.play_block();
      playback.next_block();
    }
    EXPECT_NEAR(playback.beat(), 8, 0.01) << dropout_ticks;
  }
}

/// Plays `beats` from `start_sixteenth` four times, and then on for a beat and a half.
ClockMaster looping(const std::vector<MidiKind>& at_the_end, int start_sixteenth = 0,
                    double beats = 4) {
  ClockMaster master(5, 0.5);
  master.send(MidiKind::position, start_sixteenth);
  master.send(MidiKind::resume);
  for (int pass = 0; pass < 4; ++pass) {
    master.run(beats, 120);
    for (const MidiKind kind : pass < 3 ? at_the_end : std::vector<MidiKind>())
      master.send(kind, start_sixteenth);
  }
  return master;
}

TEST(Following, LearnsALoopAndPlaysNothingPastItsEnd) {
  using enum MidiKind;
  for (const auto& kinds : std::vector<std::vector<MidiKind>>{
           {position}, {start}, {stop, position, resume}, {stop, start}, {position, resume}}) {
    for (const double offset_ms : {0, -15, -40, 30}) {
      const ClockMaster master = looping(kinds);
      auto hits = master.followed("r2 f", {.follow = true, .offset_ms = offset_ms});
      std::erase_if(hits,
                    [&](const TimedHit& hit) { return hit.seconds < master.truth[24UL * 5]; });
      ASSERT_THAT(beats_of(hits), StartsWith("2 0 2 0 2")) << offset_ms << " ms, " << kinds.size();
      for (std::size_t i = 0; i < 5; ++i)
        EXPECT_NEAR(hits[i].seconds, master.truth[48 * (i + 3)] + offset_ms / 1000, 0.001);
    }
  }
}

TEST(Following, LearnsALoopThatIsOffTheBeatTheSecondTimeRound) {
  const ClockMaster master = looping({MidiKind::position}, 1, 0.75);
  EXPECT_THAT(beats_of(master.followed("f", {.follow = true, .offset_ms = -15})),
              HasSubstr("3/4 1/4 1/2 3/4"));
}

TEST(Following, LeavesALoopWithItsMasterOrStopsWithItAtTheEnd) {
  ClockMaster master = looping({MidiKind::stop, MidiKind::position, MidiKind::resume});
  ClockMaster stopping = master;
  master.run(5.5, 120);
  EXPECT_THAT(beats_of(master.followed("r4 f")), testing::EndsWith("2 3 0 5 6 7 8 9"));

  stopping.send(MidiKind::stop);
  stopping.seconds += 2;
  stopping.send(MidiKind::resume);
  stopping.run(1.5, 120);
  EXPECT_THAT(beats_of(stopping.followed("r4 .f")), testing::EndsWith("1 3 5"));
}

}  // namespace
}  // namespace hexdrum::test
