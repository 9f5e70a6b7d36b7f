#include "engine/instrument/monitor.hpp"

#include <algorithm>
#include <cmath>

namespace hexdrum {
namespace {

constexpr float meter_fall_seconds = 1.2F;

void append(Playing::Scope& scope, const std::array<float, report_frames>& samples) {
  std::ranges::copy(samples, std::shift_left(scope.begin(), scope.end(), report_frames));
}

}  // namespace

void Monitor::poll() {
  for (EngineReport report; queues_.reports.pop(report);) take(report);
}

void Monitor::take(const EngineReport& report) {
  heard_seconds_ = report.status.heard_seconds;
  // A followed tempo that lies between two readings would flicker.
  const double shown_bpm = playing_.position.tempo_bpm;
  playing_.position = report.status.position;
  if (playing_.position.lock == Lock::locked) {
    double& bpm = playing_.position.tempo_bpm;
    bpm = std::round((std::abs(bpm - shown_bpm) < 0.085 ? shown_bpm : bpm) * 10) / 10;
  }
  playing_.stream = report.status.stream;
  playing_.rate_hz = report.rate_hz;
  append(playing_.output, report.output);
  append(playing_.shimmer, report.shimmer);
  append(playing_.delay, report.delay);
  append(playing_.room, report.room);

  const float kept = SampleRate{report.rate_hz}.decay_ratio(meter_fall_seconds, report_frames);
  const auto fall_to = [&](float& shown, float peak) {
    shown = std::max(peak, shown > inaudible ? shown * kept : 0);
  };
  const Meters& peaks = report.status.meters;
  Meters& meters = playing_.meters;
  for (std::size_t track = 0; track < max_tracks; ++track)
    fall_to(meters.tracks[track], peaks.tracks[track]);
  for (std::size_t bus = 0; bus < bus_groups.size(); ++bus)
    fall_to(meters.buses[bus], peaks.buses[bus]);
  fall_to(meters.left, peaks.left);
  fall_to(meters.right, peaks.right);
  meters.limiter_gain = std::min(peaks.limiter_gain, 1 - (1 - meters.limiter_gain) * kept);
}

Playing Monitor::playing(double now_seconds) const {
  Playing playing = playing_;
  if (Position& position = playing.position; position.playing) {
    // The last report is ahead of the ear by the latency, or behind it if the device has stalled.
    const double seconds = std::min(now_seconds - heard_seconds_, 0.1);
    position.beat =
        std::max(position.pattern_origin_beat, position.beat + seconds * position.tempo_bpm / 60);
  }
  return playing;
}

}  // namespace hexdrum
