#include "engine/clock/follower.hpp"

#include <cmath>
#include <utility>

namespace hexdrum {
namespace {

/// Ticks that stay away longer than this, and than a few of their own periods, have gone.
constexpr double patience_seconds = 0.25;
/// A song that has fallen this far behind skips what it missed, instead of playing it all at once.
constexpr double most_catch_up_seconds = 0.3;
/// A song that has run ahead waits in silence for its master, unless it is further ahead than this.
constexpr double most_wait_beats = 1;

/// Many masters loop by Stop, Song Position and Continue, all within this time.
constexpr double loop_gap_seconds = 0.04;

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
    wrapped_ = master_wrapped_ = false;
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
  wrapped_ = master_wrapped_ = false;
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
  wrapped_ = master_wrapped_ = false;
  stop_due_seconds_.reset();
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

void Follower::notice_dropout(double heard_seconds) {
  constexpr double shortest_seconds = 0.002;
  const double late_seconds = heard_seconds - expected_seconds_;
  expected_seconds_ = heard_seconds + block_frames / playback_.timeline().rate_hz();
  if (late_seconds > shortest_seconds) ticks_.note_dropout(late_seconds);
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
    case MidiKind::stop: receive_stop(); break;
    default: break;
  }
}

bool Follower::in_master_loop() const {
  return loop_.known() && follows_tempo() && follows_transport() && playback_.playing() &&
         (wrapped_ || shift_ == master_shift_);
}

void Follower::receive_stop() {
  if (master_running_) master_stopped_seconds_ = arrived_seconds_;
  master_waits_at_ = master_next_tick();
  master_running_ = false;
  if (in_master_loop() && (master_wrapped_ || loop_.ends_at(*master_waits_at_))) {
    stop_due_seconds_ = stop_due_seconds_.value_or(arrived_seconds_ + loop_gap_seconds);
  } else if (follows_transport()) {
    stop();
  }
}

void Follower::locate(std::int64_t tick) {
  const std::int64_t left_at = master_next_tick();
  master_waits_at_ = tick;
  if (!follows_transport()) return;
  master_wrapped_ = in_master_loop() && tick == loop_.known()->start &&
                    (master_wrapped_ || loop_.ends_at(left_at));
  if (master_wrapped_) return;

  const bool was_running =
      master_running_ || arrived_seconds_ < master_stopped_seconds_ + loop_gap_seconds;
  if (was_running && tick != left_at) loop_.jumped(left_at, tick);
  stop();
  playback_.jump(Beats(tick, ticks_per_beat));
  if (follows_tempo()) playback_.count_as_played(in_beats(static_cast<double>(left_at)));
}

void Follower::run() {
  master_waits_at_ = master_next_tick();
  master_running_ = true;
  ticks_.expect_new_phase();
  stop_due_seconds_.reset();
  if (!follows_transport() || master_wrapped_) return;
  if (!follows_tempo()) {
    playback_.play();
    return;
  }
  if (wrapped_) playback_.jump(Beats(*master_waits_at_, ticks_per_beat));
  stop();
  armed_ = Armed::by_master;
}

void Follower::wrap_round() {
  const auto [start, end] = *loop_.known();
  playback_.jump(Beats(start, ticks_per_beat));
  *shift_ -= end - start;
  wrapped_ = true;
}

/// For each tick. It settles whether the master has gone round its loop with us.
void Follower::check_wrap(std::int64_t number) {
  if (!master_running_ || !in_master_loop()) return;
  if (!master_wrapped_) {
    if (!wrapped_ || number + master_shift_ <= loop_.known()->end) return;
    loop_.forget();
    playback_.jump(Beats(number + master_shift_, ticks_per_beat));
  }
  shift_ = master_shift_;
  wrapped_ = master_wrapped_ = false;
}

void Follower::receive_tick(double seconds) {
  ticks_.tick(seconds);
  const std::int64_t number = ticks_.last().number;
  if (master_running_ && master_waits_at_) {
    if (master_wrapped_ && !wrapped_ && in_master_loop()) wrap_round();
    master_shift_ = *master_waits_at_ - number;
    master_waits_at_.reset();
  }
  check_wrap(number);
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
  if (stop_due_seconds_ && arrived_seconds > *stop_due_seconds_) {
    if (wrapped_ || master_wrapped_) playback_.jump(Beats(master_next_tick(), ticks_per_beat));
    stop();
  }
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
    wrapped_ = master_wrapped_ = false;
    playback_.let_go();
  }
  if (!playback_.playing()) {
    if (lock() == Lock::locked) playback_.steer(playback_.beat(), ticks_.tempo_bpm());
  } else if (shift_) {
    chase(position, master_seconds - arrived_seconds);
  }
}

/// `position` is in the tracker's ticks, `ahead_seconds` after the last moment that we know about.
void Follower::chase(double position, double ahead_seconds) {
  const double beats_per_second = ticks_.tempo_bpm() / 60;
  const auto master_beat = [&] { return in_beats(position + static_cast<double>(*shift_)); };
  if (in_master_loop() && !wrapped_) {
    const double end_beat = in_beats(static_cast<double>(loop_.known()->end));
    const double block_beats = beats_per_second * block_frames / playback_.timeline().rate_hz();
    if (playback_.beat() <= end_beat && master_beat() + block_beats > end_beat) wrap_round();
  }
  const double beat = master_beat();
  const double behind_beats = beat - playback_.beat();
  const double slack_beats = (most_catch_up_seconds + ahead_seconds) * beats_per_second;
  if (behind_beats > slack_beats ||
      (beat >= 0 && -behind_beats > std::max(slack_beats, most_wait_beats)))
    playback_.skip_to(beat);
  playback_.steer(beat, ticks_.tempo_bpm());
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
