#pragma once

#include <vector>

#include "engine/format/smf/file.hpp"

namespace hexdrum::smf {

/// Turns the file's pulses into seconds, through its changes of tempo.
class Clock {
 public:
  explicit Clock(const File& file);
  [[nodiscard]] double seconds_at_beat(double beat) const;
  [[nodiscard]] double seconds_at(Pulses pulses) const { return seconds_at_beat(beat_of(pulses)); }
  [[nodiscard]] double beat_of(Pulses pulses) const {
    return static_cast<double>(pulses) / pulses_per_beat_;
  }

 private:
  struct Change {
    double beat = 0;
    double seconds = 0;
    double tempo_bpm = 120;
  };

  double pulses_per_beat_;
  std::vector<Change> changes_;
};

/// A bar of the song that is being made.
struct Bar {
  Beats length;
  double tempo_bpm = 120;
  /// When the song reaches it.
  double start_seconds = 0;
  bool starts_pattern = true;

  [[nodiscard]] double beat_seconds() const { return 60 / tempo_bpm; }
  [[nodiscard]] double end_seconds() const {
    return start_seconds + length.to_double() * beat_seconds();
  }
};

constexpr std::int64_t max_file_beats = 65'536;

/// The lengths of the file's bars, up to the end of its music. Throws InputError past the limit.
std::vector<Beats> bar_lengths(std::string_view name, const File& file);

/// Gathers the bars into patterns of up to `span` bars. Each pattern gets one steady tempo, chosen
/// so that it ends at the same time as in the file. With `splits_at_tempo`, a change of tempo
/// starts a new pattern.
std::vector<Bar> timed_bars(const std::vector<Beats>& lengths, const Clock& clock, std::size_t span,
                            bool splits_at_tempo);

}  // namespace hexdrum::smf
