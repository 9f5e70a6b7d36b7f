#include "engine/format/score/tempo_map.hpp"

#include <algorithm>
#include <cmath>

namespace hexdrum::csound {

void TempoMap::begin_section(double beat) {
  if (points_.empty()) return;
  const Point reached{beat, beat_seconds_at(beat - 1e-9)};
  std::erase_if(points_, [&](const Point& point) { return point.beat > beat; });
  points_.push_back(reached);
}

double TempoMap::beat_seconds_at(double beat) const {
  const auto next = std::ranges::upper_bound(points_, beat, {}, &Point::beat);
  if (next == points_.begin()) return next->beat_seconds;
  const Point& last = *(next - 1);
  return next == points_.end() ? last.beat_seconds
                               : std::lerp(last.beat_seconds, next->beat_seconds,
                                           (beat - last.beat) / (next->beat - last.beat));
}

template <class Visit>
void TempoMap::for_each_stretch(double from_beat, double to_beat, Visit visit) const {
  while (from_beat < to_beat) {
    const auto next = std::ranges::upper_bound(points_, from_beat, {}, &Point::beat);
    const double end_beat = next == points_.end() ? to_beat : std::min(to_beat, next->beat);
    visit(from_beat, end_beat);
    from_beat = end_beat;
  }
}

double TempoMap::mean_bpm(double from_beat, double to_beat) const {
  double seconds = 0;
  for_each_stretch(from_beat, to_beat, [&](double from, double to) {
    seconds += (to - from) * beat_seconds_at((from + to) / 2);
  });
  return std::round(60e6 * (to_beat - from_beat) / seconds) / 1e6;
}

bool TempoMap::is_steady(double from_beat, double to_beat) const {
  bool steady = true;
  for_each_stretch(from_beat, to_beat, [&](double from, double to) {
    steady =
        steady && std::abs(beat_seconds_at((from + to) / 2) - beat_seconds_at(from_beat)) < 1e-9;
  });
  return steady;
}

}  // namespace hexdrum::csound
