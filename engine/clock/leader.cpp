#include "engine/clock/leader.hpp"

#include <algorithm>
#include <cmath>

namespace hexdrum {
namespace {

/// The MIDI specification asks for this between Start and the first tick.
constexpr double start_gap_seconds = 0.001;
constexpr double most_owed_seconds = 0.25;
constexpr std::int64_t song_positions = std::int64_t{128} * 128;

}  // namespace

void Leader::configure(const SyncSettings& settings, Playback& playback) {
  settings_ = settings;
  playback.set_lead_in(
      settings.send_clock ? start_gap_seconds + std::max(0.0, -settings.send_offset_ms / 1000) : 0);
}

std::span<const MidiMessage> Leader::lead(const Playback& playback, double heard_seconds) {
  messages_.clear();
  const Timeline& timeline = playback.timeline();
  const double offset_seconds = settings_.send_offset_ms / 1000;
  const double first_seconds = heard_seconds + std::max(0.0, offset_seconds);
  const double end_seconds = first_seconds + block_frames / timeline.rate_hz();

  const std::uint32_t run = settings_.send_clock && playback.playing() ? playback.run() : 0;
  if (run != announced_run_) {
    if (announced_run_ != 0) send({.kind = MidiKind::stop, .seconds = first_seconds});
    if (run != 0) announce(playback, first_seconds);
    announced_run_ = run;
  }

  while (run != 0 && !messages_.full()) {
    const double frame = timeline.frame_at(static_cast<double>(next_tick_) / ticks_per_beat);
    const double seconds = heard_seconds +
                           (frame - static_cast<double>(playback.frame())) / timeline.rate_hz() +
                           offset_seconds;
    if (seconds >= end_seconds) break;
    send({.kind = MidiKind::tick,
          .seconds = last_tick_seconds_ =
              std::max(seconds, announced_seconds_ + start_gap_seconds)});
    ++next_tick_;
  }
  if (run == 0 && settings_.send_clock && settings_.clock_while_stopped) {
    const double period_seconds = 60 / timeline.tempo_bpm() / ticks_per_beat;
    const double seconds = last_tick_seconds_ < first_seconds - 2 * period_seconds
                               ? first_seconds
                               : last_tick_seconds_ + period_seconds;
    if (seconds < end_seconds) {
      // Ticks that come back look like the master's own, so each beat has a message that does not.
      if (settings_.follows_midi() && idle_ticks_++ % ticks_per_beat == 0)
        send_position(std::llround(playback.beat() * 4), seconds);
      send({.kind = MidiKind::tick, .seconds = last_tick_seconds_ = seconds});
    }
  }
  return messages_;
}

/// Song Position counts sixteenths, so followers join at the next whole one. Following a master,
/// the song starts a little late, and then the ticks that it owes go out at once.
void Leader::announce(const Playback& playback, double seconds) {
  const Timeline& timeline = playback.timeline();
  const double beat = timeline.beat_at(static_cast<double>(playback.frame()));
  const bool can_catch_up =
      (beat - playback.run_start_beat()) * 60 / timeline.tempo_bpm() < most_owed_seconds;
  const auto sixteenth = static_cast<std::int64_t>(
      std::ceil((can_catch_up ? playback.run_start_beat() : beat) * 4 - 0.01));
  next_tick_ = sixteenth * ticks_per_sixteenth;
  announced_seconds_ = seconds;
  if (sixteenth != 0) send_position(sixteenth, seconds);
  send({.kind = sixteenth == 0 ? MidiKind::start : MidiKind::resume, .seconds = seconds});
}

void Leader::send_position(std::int64_t sixteenth, double seconds) {
  const std::int64_t position = sixteenth % song_positions;
  send({MidiKind::position, 0, static_cast<std::uint8_t>(position % 128),
        static_cast<std::uint8_t>(position / 128), seconds});
}

void Leader::send(MidiMessage message) {
  message.seconds = last_sent_seconds_ = std::max(message.seconds, last_sent_seconds_);
  messages_.push_back(message);
}

}  // namespace hexdrum
