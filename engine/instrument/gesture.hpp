#pragma once

#include <cstdint>

namespace hexdrum {

/// Changes in a row that have the same gesture are undone together.
struct Gesture {
  /// Each counts its own gestures. With none, the change stands alone.
  enum class Source : std::uint8_t { none, window, browser, controller, recording, tap_tempo };

  Source source = Source::none;
  std::uint64_t number = 0;

  explicit operator bool() const { return source != Source::none; }
  friend bool operator==(Gesture, Gesture) = default;
};

}  // namespace hexdrum
