#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "engine/base/beats.hpp"

namespace hexdrum {

/// How long each note of a track is held, in place of its step's own length.
struct NoteLength {
  enum class Unit : std::uint8_t { seconds, beats, steps };
  /// An exact count of the unit.
  Beats amount{1};
  Unit unit = Unit::steps;

  /// Reads `0.3 s`, `250 ms`, `1/2 beat` or `4 steps`. A bare number is seconds.
  static std::optional<NoteLength> parse(std::string_view text);
  [[nodiscard]] std::string to_string() const;

  friend bool operator==(NoteLength, NoteLength) = default;
};

}  // namespace hexdrum
