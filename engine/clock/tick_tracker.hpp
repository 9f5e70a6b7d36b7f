#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "engine/base/fixed_vector.hpp"
#include "engine/clock/tick_fit.hpp"

namespace hexdrum {

/// Finds a MIDI master's true grid from ticks that arrive unevenly, late, or not at all. It knows
/// nothing of the song: its ticks are only numbered as they come. Real-time safe.
class TickTracker {
 public:
  void tick(double seconds);
  /// The master may start its ticks afresh with the next one, as many do on Start.
  void expect_new_phase() { new_phase_ = true; }

  /// Our own sound has just dropped out for this long. A master on the same sound server stood
  /// still with it, so a gap of that length is a pause, whatever number of ticks it looks like.
  void note_dropout(double length_seconds) { dropout_ = {last_.number, length_seconds}; }

  /// The latest to arrive.
  [[nodiscard]] Tick last() const { return last_; }
  /// In ticks, at any time past or to come. Until the tempo is sure, it does not run far ahead.
  [[nodiscard]] double position_at(double seconds) const;
  [[nodiscard]] double tempo_bpm() const;
  /// Empty until the grid is known.
  [[nodiscard]] std::optional<double> next_tick_seconds() const;
  /// How many ticks the grid rests on.
  [[nodiscard]] std::size_t support() const { return trusted_.size(); }

 private:
  [[nodiscard]] double gate_seconds() const;
  [[nodiscard]] double error_of(Tick tick) const {
    return tick.seconds - grid_.seconds_at(tick.number);
  }
  void measure_noise();
  void trust(Tick tick);
  void suspect(double since_last_seconds);
  void explain_gap(std::span<Tick> run);

  Tick last_;
  TickGrid grid_{.period_seconds = 0.5 / 24};
  FixedVector<Tick, 384> trusted_;
  /// The run of ticks, up to the last, that lie off the grid.
  FixedVector<Tick, 12> suspects_;
  double gap_before_suspects_seconds_ = 0;
  struct Dropout {
    std::int64_t after_tick = 0;
    double seconds = 0;
  };
  Dropout dropout_;
  bool new_phase_ = false;

  FixedVector<Tick, 16> recent_;
  double jitter_seconds_ = 0.001;
  double jitter_samples_ = 0;
};

}  // namespace hexdrum
