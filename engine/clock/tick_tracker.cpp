#include "engine/clock/tick_tracker.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/midi.hpp"

namespace hexdrum {
namespace {

/// This many ticks off the grid in a row are the master's doing, and not the journey's.
constexpr std::size_t convincing_run = 4;
constexpr std::size_t sure_support = 8;

constexpr double period_at(double tempo_bpm) {
  return 60 / tempo_bpm / ticks_per_beat;
}

template <class Ticks>
void push_dropping_oldest(Ticks& ticks, Tick tick) {
  if (ticks.full()) ticks.erase(ticks.begin());
  ticks.push_back(tick);
}

}  // namespace

void TickTracker::tick(double seconds) {
  const double since_last_seconds = seconds - last_.seconds;
  last_ = {last_.number + 1, seconds};
  const bool on_grid = std::abs(error_of(last_)) <= gate_seconds();
  const bool afresh = (std::exchange(new_phase_, false) && !on_grid) ||
                      (support() < 2 && since_last_seconds > period_at(10));
  if (afresh) {
    trusted_.clear();
    recent_.clear();
  }
  measure_noise();
  if (support() < 2 || on_grid) {
    suspects_.clear();
    trust(last_);
  } else {
    suspect(since_last_seconds);
  }
}

/// Tracks the median of the scatter about a short line, which a stall or a jump barely moves.
void TickTracker::measure_noise() {
  push_dropping_oldest(recent_, last_);
  if (recent_.size() < sure_support) return;
  const TickGrid line = fit_line(recent_);
  double squares = 0;
  for (const Tick tick : recent_)
    squares += std::pow(tick.seconds - line.seconds_at(tick.number), 2);
  const double scatter_seconds = std::sqrt(squares / static_cast<double>(recent_.size() - 2));
  const double stride = 1 + std::max(0.015, 1 / (4 + jitter_samples_++));
  jitter_seconds_ = std::clamp(scatter_seconds, jitter_seconds_ / stride, jitter_seconds_ * stride);
  jitter_seconds_ = std::max(jitter_seconds_, 3e-5);
}

double TickTracker::gate_seconds() const {
  return 0.0005 + 4 * jitter_seconds_ * std::sqrt(1 + grid_.variance);
}

void TickTracker::trust(Tick tick) {
  push_dropping_oldest(trusted_, tick);
  if (support() == 1) {
    grid_ = {tick, grid_.period_seconds, 1};
    return;
  }
  grid_ = fit_best(trusted_, jitter_seconds_);
  grid_.period_seconds = std::clamp(grid_.period_seconds, period_at(1000), period_at(10));
}

void TickTracker::suspect(double since_last_seconds) {
  if (suspects_.empty()) gap_before_suspects_seconds_ = since_last_seconds;
  // Ticks that were held up come in a bunch, or at least faster than they left, until they catch
  // up.
  if (since_last_seconds < std::min(grid_.period_seconds / 4, period_at(1000)) &&
      error_of(last_) > 0)
    return;
  suspects_.push_back(last_);
  const bool catching_up =
      error_of(last_) > 0 && error_of(last_) < error_of(suspects_[0]) - 2 * gate_seconds();
  if (suspects_.size() < convincing_run || (catching_up && !suspects_.full())) return;

  const std::span<Tick> run(suspects_.end() - convincing_run, convincing_run);
  explain_gap(run);
  if (std::abs(error_of(last_)) > gate_seconds()) trusted_.clear();
  for (const Tick tick : run) trust(tick);
  suspects_.clear();
}

/// After one long gap the ticks of `run` may all be late by the same time. If that is a whole
/// number of ticks, as nearly as the jitter can tell, then those were lost and the count goes on
/// past them. Otherwise the master has paused, and like any hardware we count only the ticks that
/// came.
void TickTracker::explain_gap(std::span<Tick> run) {
  const double period_seconds = grid_.period_seconds;
  const auto count = static_cast<double>(run.size());
  double late_seconds = 0;
  for (const Tick tick : run) late_seconds += error_of(tick) / count;
  const auto agrees = [&](Tick tick) {
    return std::abs(error_of(tick) - late_seconds) < gate_seconds();
  };
  if (gap_before_suspects_seconds_ - period_seconds < 0.75 * late_seconds || late_seconds <= 0 ||
      !std::ranges::all_of(run, agrees))
    return;

  // A line through n ticks has a variance of 4/n at its end, and of 12/n^3 in its slope.
  const double lost = std::round(late_seconds / period_seconds);
  const double variance =
      1 / count + grid_.variance + lost * lost * 12 * std::pow(grid_.variance / 4, 3);
  const double tolerance_seconds = 0.0002 + 3.5 * jitter_seconds_ * std::sqrt(variance);
  const bool was_our_dropout =
      last_.number < dropout_.after_tick + ticks_per_beat &&
      std::abs(late_seconds - dropout_.seconds) < 0.001 + tolerance_seconds;
  if (lost > 0 && !was_our_dropout &&
      std::abs(late_seconds - lost * period_seconds) <= tolerance_seconds) {
    last_.number += static_cast<std::int64_t>(lost);
    for (Tick& tick : run) tick.number += static_cast<std::int64_t>(lost);
  } else {
    // What is known of the tempo still holds.
    for (Tick& tick : trusted_) tick.seconds += late_seconds;
    grid_.anchor.seconds += late_seconds;
  }
  recent_.clear();
}

std::optional<double> TickTracker::next_tick_seconds() const {
  if (support() < convincing_run) return std::nullopt;
  return grid_.seconds_at(last_.number + 1);
}

double TickTracker::position_at(double seconds) const {
  const double position = static_cast<double>(grid_.anchor.number) +
                          (seconds - grid_.anchor.seconds) / grid_.period_seconds;
  if (support() >= convincing_run) return position;
  return std::min(position, static_cast<double>(last_.number) + static_cast<double>(support()));
}

double TickTracker::tempo_bpm() const {
  return 60 / grid_.period_seconds / ticks_per_beat;
}

}  // namespace hexdrum
