#pragma once

#include <functional>

#include "engine/offline/events.hpp"
#include "support/test.hpp"

namespace hexdrum::test {

/// A MIDI master in virtual time, which keeps its true grid beside what it lets arrive.
struct ClockMaster {
  explicit ClockMaster(unsigned seed = 1, double jitter = 0) : random(seed), jitter_ms(jitter) {}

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

inline ClockMaster started(unsigned seed = 1, double jitter_ms = 0) {
  ClockMaster master(seed, jitter_ms);
  master.send(MidiKind::start);
  return master;
}

}  // namespace hexdrum::test
