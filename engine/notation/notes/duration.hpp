#pragma once

#include <cstdint>
#include <optional>

#include "engine/notation/phrase.hpp"

namespace hexdrum::hexnote {

/// The third digit of a note from the right. d, e and f are reserved, and do nothing.
enum class Extender : std::uint8_t {
  none,
  dotted,
  tied,
  third,
  flipped,
  previous,
  half_previous,
  twice_previous,
  plus_previous,
  minus_previous,
  arpeggio,
  rock_pattern,
  run
};

/// What a beat digit stands for, or nothing for those that mean the default.
std::optional<Beats> beat_length(Digit beat);

/// A length as it is written.
struct Duration {
  Digit beat = 0;
  Extender extender = Extender::none;

  [[nodiscard]] Beats length(Beats usual, Beats previous) const;
  /// Whether the word stands for several notes, each of this length.
  [[nodiscard]] bool is_figure() const { return extender >= Extender::arpeggio; }
};

}  // namespace hexdrum::hexnote
