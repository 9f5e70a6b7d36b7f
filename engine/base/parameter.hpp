#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace hexdrum {

/// How a value is shown and typed.
enum class Unit : std::uint8_t {
  number,
  gain,      ///< A factor, shown in decibels.
  pan,       ///< From -1, left, to 1, right.
  sweep,     ///< A filter that is low-pass below 0, high-pass above it, and off at 0.
  fraction,  ///< Shown as a percentage, so that 1 is 100%.
  percent,   ///< Already a percentage.
  seconds,
  hertz,
  semitones,
  note,
  bpm
};

/// How a knob's travel, or a step's digit, spreads over a range.
enum class Curve : std::uint8_t { linear, exponential, squared, whole };

/// One setting, declared once. Knobs, the song file, lanes and the manual all read this.
struct Parameter {
  std::string_view name;
  Unit unit = Unit::number;
  double minimum = 0;
  double maximum = 1;
  double initial = 0;
  Curve curve = Curve::linear;
  std::string_view help;
  /// Whether it may be moved at random, by a track's `vary` knob or by mutating the sound.
  bool wanders = true;

  /// The value at a position from 0 to 1 along the curve. Real-time safe.
  [[nodiscard]] double at(double position) const;
  /// The inverse of `at`.
  [[nodiscard]] double position_of(double value) const;
  /// The value after the knob has been turned by `share` of its travel.
  [[nodiscard]] float moved(float value, float share) const;
  /// The nearest value in range with no more digits than a person would write.
  [[nodiscard]] double tidy(double value) const;
  /// With its unit, as under a knob: `-3.1 dB`, `90 ms`.
  [[nodiscard]] std::string display(double value) const;
  /// Reads what `display` writes, or a bare number in the unit that it would show for `current`.
  [[nodiscard]] std::optional<double> read(std::string_view text, double current) const;
};

/// The parameter, marked as one that is never moved at random.
constexpr Parameter steady(Parameter parameter) {
  parameter.wanders = false;
  return parameter;
}

using ParameterTable = std::span<const Parameter>;

constexpr std::size_t max_parameters = 32;
/// Values in the order of their table.
using Settings = std::array<double, max_parameters>;

Settings initial_settings(ParameterTable table);
std::optional<std::size_t> find_parameter(ParameterTable table, std::string_view name);
std::vector<std::string_view> parameter_names(ParameterTable table);

/// `C4` for MIDI note 60.
std::string note_name(int note);

}  // namespace hexdrum
