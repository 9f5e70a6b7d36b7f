#pragma once

#include <vector>

namespace hexdrum::csound {

/// A score's tempo through its sections. As in Csound, between two points it is the length of a
/// beat that changes evenly.
class TempoMap {
 public:
  /// Forgets any points after this beat.
  void begin_section(double beat);
  /// Adds a point, which must not be before the last one.
  void add(double beat, double tempo_bpm) { points_.push_back({beat, 60 / tempo_bpm}); }

  /// The steady tempo at which these beats take as long.
  [[nodiscard]] double mean_bpm(double from_beat, double to_beat) const;
  [[nodiscard]] bool is_steady(double from_beat, double to_beat) const;

 private:
  struct Point {
    double beat = 0;
    double beat_seconds = 1;
  };

  /// How long a beat lasts at this place. Where the tempo leaps, this is its length after the leap.
  [[nodiscard]] double beat_seconds_at(double beat) const;
  /// Calls `visit(from, to)` for each stretch between these beats that has no point inside it.
  template <class Visit>
  void for_each_stretch(double from_beat, double to_beat, Visit visit) const;

  std::vector<Point> points_;
};

}  // namespace hexdrum::csound
