#include "engine/clock/follower.hpp"

#include <cmath>
#include <utility>

namespace hexdrum {
namespace {

/// Ticks that stay away longer than this, and than a few of their own periods, have gone.
constexpr double patience_seconds = 0.25;
/// A song that has fallen this far behind skips what it missed, instead of playing it all at once.
constexpr double most_catch_up_seconds = 0.3;

double in_beats(double ticks) {
  return ticks / ticks_per_beat;
}

}  // namespace

void Follower::configure(const SyncSettings& settings) {
  const bool followed_tempo = follows_tempo();
  const bool followed_both = followed_tempo && follows_transport();
  settings_ = settings;
  if (followed_tempo && !follows_tempo()) {
    playback_.let_go();
    shift_.reset();
    if (std::exchange(armed_, Armed::no) == Armed::by_performer) playback_.play();
  }
  if (!followed_both && follows_tempo() && follows_transport() && master_running_ &&
      ticks_arriving()) {
    playback_.stop();
    playback_.jump(Beats(master_next_tick(), ticks_per_beat));
    armed_ = Armed::by_master;
  }
}

void Follower::play(Beats count_in) {
  shift_.reset();
  if (!follows_tempo()) {
    playback_.play(count_in);
    return;
  }
  playback_.stop();
  armed_ = Armed::by_performer;
  armed_since_seconds_.reset();
}

void Follower::stop() {
  armed_ = Armed::no;
  playback_.stop();
}

bool Follower::ticks_arriving() const {
  const double period_seconds = 60 / ticks_.tempo_bpm() / ticks_per_beat;
  return ticks_.support() > 0 &&
         arrived_seconds_ - ticks_.last().seconds < patience_seconds + 2 * period_seconds;
}

std::int64_t Follower::master_next_tick() const {
  if (master_waits_at_) return *master_waits_at_;
  if (ticks_arriving()) return ticks_.last().number + 1 + master_shift_;
  return static_cast<std::int64_t>(std::ceil(ticks_.position_at(arrived_seconds_))) + master_shift_;
}

void Follower::receive(const MidiMessage& message) {
  arrived_seconds_ = message.seconds;
  switch (message.kind) {
    case MidiKind::tick: receive_tick(message.seconds); break;
    case MidiKind::start:
      locate(0);
      run();
      break;
    case MidiKind::resume:
      if (!master_running_ || !playback_.playing()) run();
      break;
    case MidiKind::position:
      locate(std::int64_t{message.sixteenths()} * ticks_per_sixteenth);
      if (master_running_) run();
      break;
    case MidiKind::stop:
      master_waits_at_ = master_next_tick();
      master_running_ = false;
      if (follows_transport()) stop();
      break;
    default: break;
  }
}

void Follower::locate(std::int64_t tick) {
  const double left_at_beat = in_beats(static_cast<double>(master_next_tick()));
  master_waits_at_ = tick;
  if (!follows_transport()) return;
  stop();
  playback_.jump(Beats(tick, ticks_per_beat));
  if (follows_tempo()) playback_.count_as_played(left_at_beat);
}

void Follower::run() {
  master_waits_at_ = master_next_tick();
  master_running_ = true;
  ticks_.expect_new_phase();
  if (!follows_transport()) return;
  if (!follows_tempo()) {
    playback_.play();
    return;
  }
  playback_.stop();
  armed_ = Armed::by_master;
}

void Follower::receive_tick(double seconds) {
  ticks_.tick(seconds);
  const std::int64_t number = ticks_.last().number;
  if (master_running_ && master_waits_at_) {
    master_shift_ = *master_waits_at_ - number;
    master_waits_at_.reset();
  }
  const bool steady = ticks_.support() >= ticks_per_beat;
  shown_tempo_bpm_ += (ticks_.tempo_bpm() - shown_tempo_bpm_) * (steady ? 0.06 : 0.5);

  if (armed_ == Armed::no) return;
  shift_ = std::llround(playback_.beat() * ticks_per_beat) - number;
  // The song may have stopped a little past the master, having played ahead of it by the latency.
  // Any further apart, the performer has moved it, and the master's place wins.
  if (std::exchange(armed_, Armed::no) == Armed::by_master) {
    if (std::abs(*shift_ - master_shift_) > std::int64_t{2} * ticks_per_beat)
      playback_.jump(Beats(number + master_shift_, ticks_per_beat));
    shift_ = master_shift_;
  }
  playback_.play();
}

void Follower::follow(double master_seconds, double arrived_seconds) {
  arrived_seconds_ = arrived_seconds;
  if (!follows_tempo()) return;
  if (armed_ == Armed::by_performer) {
    armed_since_seconds_ = armed_since_seconds_.value_or(arrived_seconds);
    if (arrived_seconds > *armed_since_seconds_ + patience_seconds) {
      armed_ = Armed::no;
      playback_.play();
    }
  }

  const double position = ticks_.position_at(master_seconds);
  if (!shift_ && playback_.playing() && lock() == Lock::locked)
    shift_ = std::llround(playback_.beat() * ticks_per_beat - position);
  // Too few ticks came to give a tempo, so the song goes on at its own until more do.
  if (shift_ && ticks_.support() < 4 && !ticks_arriving()) {
    shift_.reset();
    playback_.let_go();
  }
  if (!playback_.playing()) {
    if (lock() == Lock::locked) playback_.steer(playback_.beat(), ticks_.tempo_bpm());
  } else if (shift_) {
    const double beat = in_beats(position + static_cast<double>(*shift_));
    const double slack_seconds = most_catch_up_seconds + master_seconds - arrived_seconds;
    if (beat - playback_.beat() > slack_seconds * ticks_.tempo_bpm() / 60) playback_.skip_to(beat);
    playback_.steer(beat, ticks_.tempo_bpm());
  }
}

Lock Follower::lock() const {
  if (!follows_tempo()) return follows_transport() ? Lock::transport_only : Lock::internal;
  if (!ticks_arriving()) return playback_.playing() && shift_ ? Lock::lost : Lock::no_clock;
  return ticks_.support() < ticks_per_beat / 2 ? Lock::locking : Lock::locked;
}

std::optional<double> Follower::shown_tempo_bpm() const {
  const Lock now = lock();
  return now == Lock::locked || now == Lock::locking || now == Lock::lost
             ? std::optional(shown_tempo_bpm_)
             : std::nullopt;
}

}  // namespace hexdrum
