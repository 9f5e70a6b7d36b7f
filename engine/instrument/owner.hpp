#pragma once

#include <cstdint>

#include "engine/song/control.hpp"

namespace hexdrum {

/// What is holding a button or a pad down. It holds one thing at a time.
struct Owner {
  enum class Kind : std::uint8_t { pointer, key, midi };

  Kind kind = Kind::pointer;
  /// Tells the keys of the computer's keyboard apart.
  int key = 0;
  MidiPortId port{};
  MidiSource source;

  static Owner pointer() { return {}; }
  static Owner of_key(int key) { return {Kind::key, key}; }
  /// The key or controller that sent a note or a control change.
  static Owner of(const MidiMessage& message) {
    return {Kind::midi, 0, message.port, source_of(message)};
  }

  friend auto operator<=>(const Owner&, const Owner&) = default;
};

}  // namespace hexdrum
