#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "engine/base/beats.hpp"
#include "engine/voices/voice.hpp"

namespace hexdrum {

/// Moves one of a track's knobs by itself. How far is set by one of the track's depth knobs.
struct Modulator {
  enum class Shape : std::uint8_t { sine, ramp, square, random, envelope, level, note };
  static constexpr std::array<std::string_view, 7> shape_names{
      "sine", "ramp", "square", "random", "envelope", "level", "note"};

  /// What a modulator can know of a note.
  struct NoteFacts {
    double age_beats = 0;
    float velocity = 1;
    float semitones_above_root = 0;
    std::uint64_t seed = 0;
  };

  Shape shape = Shape::sine;
  std::uint8_t parameter = 0;
  /// Of a wave, or the length of an envelope.
  Beats period{4};
  /// A wave begins again with each hit.
  bool restarts = false;

  [[nodiscard]] bool is_wave() const { return shape < Shape::envelope; }
  [[nodiscard]] bool has_period() const { return shape <= Shape::envelope; }
  /// Whether each note has its own value, from `on`. Otherwise all notes share the one from `at`.
  [[nodiscard]] bool per_note() const { return !is_wave() || restarts; }

  /// A wave, from -1 to 1, as a function of the song's position alone. Real-time safe.
  [[nodiscard]] float at(double beat, std::uint64_t seed) const;
  /// For one that is `per_note`. Real-time safe.
  [[nodiscard]] float on(const NoteFacts& note) const;

  /// Reads `sine filter 4`, `sine filter 4 restart`, `envelope filter 1/2` or `level filter`: the
  /// shape, the parameter, and any period in beats. Throws LineError.
  static Modulator parse(std::string_view text, const VoiceKind& voice);
  [[nodiscard]] std::string to_string(const VoiceKind& voice) const;

  friend bool operator==(const Modulator&, const Modulator&) = default;
};

/// Their depths are the knobs from `track_knob::depth` on.
constexpr std::size_t modulator_count = 3;
using Modulators = std::array<std::optional<Modulator>, modulator_count>;

}  // namespace hexdrum
