#include "engine/clock/link_follower.hpp"

#include <cmath>
#include <utility>

namespace hexdrum {
namespace {

/// Further from the session than this, as on joining one, the song jumps to its place.
constexpr double most_slip_beats = 0.125;
/// The song is started this long before its first beat, besides what its MIDI followers need.
constexpr double early_seconds = 0.005;

}  // namespace

void LinkFollower::configure(const SyncSettings& settings) {
  settings_ = settings;
  if (!on()) timeline_ = {};
}

void LinkFollower::play(Beats count_in) {
  if (peers() == 0) {
    playback_.play(count_in);
    return;
  }
  playback_.stop();
  count_in_ = count_in;
}

void LinkFollower::steer(BlockTime time) {
  if (peers() == 0) {
    if (std::exchange(steering_, false)) playback_.let_go();
    if (const auto count_in = std::exchange(count_in_, std::nullopt)) playback_.play(*count_in);
    return;
  }
  steering_ = true;
  const double beats_per_second = timeline_.tempo_bpm / 60;
  const double session_beat =
      timeline_.beat +
      (time.heard_seconds - settings_.offset_ms / 1000 - timeline_.seconds) * beats_per_second;
  const double bar = playback_.arrangement().song->bar.to_double();

  double beat = playback_.beat();
  if (count_in_) {
    const double first_beat = beat - count_in_->to_double();
    const double wait_beats =
        first_beat - session_beat - bar * std::floor((first_beat - session_beat) / bar);
    if (wait_beats <= (early_seconds + playback_.lead_in_seconds()) * beats_per_second) {
      disarm();
      playback_.play();
      beat = first_beat - wait_beats;
    }
  } else if (playback_.playing()) {
    // The session agrees on the phase within a bar, and not on the count of bars.
    const double own_beat = playback_.timeline().beat_at(static_cast<double>(playback_.frame()));
    beat = own_beat + std::remainder(session_beat - own_beat, bar);
    if (std::abs(beat - own_beat) > most_slip_beats) {
      beat -= bar * std::min(0.0, std::floor(beat / bar));
      playback_.skip_to(beat);
    }
  }
  playback_.steer(beat, timeline_.tempo_bpm);
}

}  // namespace hexdrum
