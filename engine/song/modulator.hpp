#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "engine/base/beats.hpp"
#include "engine/voices/voice.hpp"

namespace hexdrum {

/// A wave in time with the song, which moves one of a track's knobs by the track's `depth`.
struct Modulator {
  enum class Shape : std::uint8_t { sine, ramp, square, random };
  static constexpr std::array<std::string_view, 4> shape_names{"sine", "ramp", "square", "random"};

  Shape shape = Shape::sine;
  std::uint8_t parameter = 0;
  Beats period{4};

  /// From -1 to 1, as a function of the song's position alone. Real-time safe.
  [[nodiscard]] float at(double beat, std::uint64_t seed) const;

  /// Reads `sine filter 4`: the shape, the parameter, and the period in beats. Throws LineError.
  static Modulator parse(std::string_view text, const VoiceKind& voice);
  [[nodiscard]] std::string to_string(const VoiceKind& voice) const;

  friend bool operator==(const Modulator&, const Modulator&) = default;
};

}  // namespace hexdrum
