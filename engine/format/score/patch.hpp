#pragma once

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <utility>

#include "engine/format/score/instruments.hpp"

namespace hexdrum::csound {

/// A track being set up.
class Patch {
 public:
  Patch(Track& track, const Setup& setup, double tempo_bpm)
      : track_(&track), setup_(&setup), tempo_bpm_(tempo_bpm) {}

  /// Sets parameters by name, each to the nearest value in its range.
  void set(std::initializer_list<std::pair<std::string_view, double>> values) {
    const ParameterTable parameters = track_->voice->parameters;
    for (const auto& [name, value] : values) {
      const std::size_t index = find_parameter(parameters, name).value();
      if (!std::isnan(value)) track_->settings[index] = parameters[index].tidy(value);
    }
  }
  /// Sets the level from the statement's amplitude, times the instrument's own gain.
  void set_gain(double gain) {
    set({{"level", gain * level_per_amplitude * std::abs(setup_->numbers[0])}});
  }
  /// Holds each note for this long, to the nearest thousandth that a song can say.
  void set_note_length(double amount, NoteLength::Unit unit) {
    if (std::isnan(amount)) return;
    const Beats exact(std::llround(1000 * std::clamp(amount, 0.001, 1000.0)), 1000);
    track_->options.length = NoteLength{exact, unit};
  }
  void make_digits_pitch() { track_->options.value = {Target::Kind::pitch}; }

  [[nodiscard]] double seconds(double beats) const { return beats * 60 / tempo_bpm_; }
  /// A value of the `f` table that the instrument reads, or `otherwise` if the score lacks it.
  [[nodiscard]] double table(std::size_t index, double otherwise) const {
    return index < setup_->table.size() ? setup_->table[index] : otherwise;
  }

 private:
  /// Scores use 0.5 where our voices use 0.7.
  static constexpr double level_per_amplitude = 1.4;

  Track* track_;
  const Setup* setup_;
  double tempo_bpm_;
};

}  // namespace hexdrum::csound
