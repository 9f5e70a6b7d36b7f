#pragma once

#include <cstdint>

#include "engine/song/mapping.hpp"

namespace hexdrum {

/// What is holding a button or a pad down.
struct Owner {
  enum class Kind : std::uint8_t { pointer, key, midi };

  Kind kind = Kind::pointer;
  /// Tells the keys of the computer's keyboard apart.
  int key = 0;
  MidiPortId port{};
  MidiSource source;

  static Owner pointer() { return {}; }
  static Owner of_key(int key) { return {Kind::key, key}; }
  static Owner of(MidiPortId port, MidiSource source) { return {Kind::midi, 0, port, source}; }

  friend auto operator<=>(const Owner&, const Owner&) = default;
};

}  // namespace hexdrum
