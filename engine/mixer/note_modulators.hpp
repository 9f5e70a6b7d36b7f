#pragma once

#include <algorithm>
#include "engine/dsp/smoothing.hpp"
#include "engine/song/modulator.hpp"
#include "engine/voices/track_parameters.hpp"
#include "engine/voices/voice.hpp"

namespace hexdrum {

/// How late a modulator gets to a knob, for having its edges rounded off. The two-way filter needs
/// longer, as it would pass a low note in less than a cycle.
inline float modulator_lag_seconds(std::size_t knob) {
  return knob == track_knob::filter ? 0.012F : Lag::usual_seconds;
}

/// Those of a track's modulators of which each note has its own value. A note keeps the ones that
/// it started with. Real-time safe.
class NoteModulators {
 public:
  /// Comes before `start`.
  void take(const Modulators& modulators) {
    modulators_ = modulators;
    for (std::optional<Modulator>& modulator : modulators_) {
      if (modulator && !modulator->per_note()) modulator.reset();
    }
    any_ = modulators_ != Modulators{};
  }

  void start(const Modulator::NoteFacts& note) {
    note_ = note;
    for (std::size_t i = 0; i < modulator_count; ++i) {
      if (const auto& modulator = modulators_[i]) values_[i].start(modulator->on(note_));
    }
  }

  /// For a note that slides into the next: each goes smoothly to its new value.
  void slide(const Modulator::NoteFacts& note, Slide slide) {
    const double age_beats = slide == Slide::legato ? note_.age_beats : 0;
    note_ = note;
    note_.age_beats = age_beats;
  }

  [[nodiscard]] bool any() const { return any_; }

  /// Moves on by one block.
  void advance(const Strike& strike) {
    note_.age_beats += strike.rate.block_seconds() * strike.tempo_bpm / 60;
    for (std::size_t i = 0; i < modulator_count; ++i) {
      if (const auto& modulator = modulators_[i])
        values_[i].follow(modulator->on(note_), strike.rate,
                          modulator_lag_seconds(modulator->parameter));
    }
  }

  [[nodiscard]] Knobs laid_over(Knobs knobs, ParameterTable table) const {
    for (std::size_t i = 0; i < modulator_count; ++i) {
      if (const auto& modulator = modulators_[i]) {
        float& knob = knobs[modulator->parameter];
        knob = table[modulator->parameter].moved(knob,
                                                 knobs[track_knob::depth + i] * values_[i].value());
      }
    }
    return knobs;
  }

 private:
  bool any_ = false;
  Modulators modulators_;
  std::array<Lag, modulator_count> values_;
  Modulator::NoteFacts note_;
};

}  // namespace hexdrum
