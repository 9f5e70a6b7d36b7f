#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>

#include "engine/notation/notes/duration.hpp"
#include "engine/notation/notes/key.hpp"
#include "engine/notation/scanner.hpp"

namespace hexdrum::hexnote {

constexpr int first_octave = 4;
constexpr Digit mezzo_forte = 0xa;

struct DynamicMark {
  Digit written;  ///< The digit that stands for the mark in a word.
  Digit value;    ///< The level of the notes that it applies to.
};
/// From ppp to fff. The format gives only 0 for mf and 1 for f, so the rest count on from those,
/// downwards from f as its accidentals do.
constexpr auto dynamic_marks = std::to_array<DynamicMark>(
    {{0xc, 2}, {0xd, 4}, {0xe, 6}, {0xf, 8}, {0, mezzo_forte}, {1, 0xc}, {2, 0xe}, {3, 0xf}});

struct Accidental {
  int semitones = 0;
  /// True for a sharp, flat or natural, which takes the place of the key signature's. Any other
  /// accidental is an interval, which is added to the note as the key signature has it.
  bool replaces_key = false;
};

/// What each kind of word says. A chord degree is 1 to 7, or 0 for none.
namespace word {

struct Note {
  Letter letter{};
  Duration duration;
  Digit number = 0;  ///< A figure's direction or count.
  std::optional<Accidental> accidental;
  std::optional<int> octave;
};
struct PianoKey {
  int pitch = 0;
  Duration duration;
};
struct Rest {
  Duration duration;
};
struct Mute {
  int notes = 1;
};
struct Alter {
  Accidental accidental;
  int notes = 1;
};
struct Dynamics {
  Digit value = mezzo_forte;
  bool gradual = false;
  std::optional<int> notes;
};
struct Defaults {
  Beats length{1};
  Key key;
  int degree = 0;
  int gradual_notes = 2;
};
struct KeyChange {
  std::optional<Key> key;
  int degree = 0;
};
struct Octave {
  std::optional<int> octave;
  int shift = 0;
  std::optional<double> tempo_bpm;
};
struct Open {};
struct Close {
  enum class Order : std::uint8_t { together, upwards, downwards };
  Order order = Order::together;
};
struct Label {
  std::string name;
};
struct Goto {
  std::string label;
};
struct BarMarker {};

}  // namespace word

struct Word {
  using Meaning = std::variant<word::Note, word::PianoKey, word::Rest, word::Mute, word::Alter,
                               word::Dynamics, word::Defaults, word::KeyChange, word::Octave,
                               word::Open, word::Close, word::Label, word::Goto, word::BarMarker>;
  Meaning meaning;
  TextSpan source;
};

/// Reads up to the next space. Throws LineError.
Word read_word(Scanner& scanner);

}  // namespace hexdrum::hexnote
