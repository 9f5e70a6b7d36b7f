#pragma once

#include <optional>
#include <vector>

#include "engine/notation/phrase.hpp"
#include "engine/notation/scale.hpp"

namespace hexdrum {

constexpr int highest_pitch = 127;

struct MelodyNote {
  Beats start;
  /// A MIDI note.
  int pitch = 60;
  Beats length;
  Digit level = full_digit;

  [[nodiscard]] Beats end() const { return start + length; }
  friend auto operator<=>(const MelodyNote&, const MelodyNote&) = default;
};

/// One pass of a line as its notes, whatever its notation.
struct Melody {
  /// In order. Each starts before `length`, and may last past it.
  std::vector<MelodyNote> notes;
  Beats length;

  /// Adds a note, in place of any that has the same start and pitch.
  void put(const MelodyNote& note);
  friend bool operator==(const Melody&, const Melody&) = default;
};

/// How a track reads a digit, which decides what notes digits can stand for. A drum's is the
/// default.
struct DigitMeaning {
  enum class Kind : std::uint8_t {
    /// Every note is the root.
    level,
    /// Degrees of the scale above the root, at full level.
    pitch,
    /// Stands in for a knob, which no note can say.
    knob
  };

  int root_note = 60;
  Kind kind = Kind::level;
  Scale scale = chromatic_scale;

  [[nodiscard]] int pitch_of(Digit digit) const;
  /// Empty if no digit stands for this note.
  [[nodiscard]] std::optional<Digit> digit_for(const MelodyNote& note) const;
};

/// The note that a step plays. The step must not be a rest.
MelodyNote note_of(const Step& step, const DigitMeaning& meaning = {});
Melody melody_of(const Phrase& phrase, const DigitMeaning& meaning = {});

/// How the line's notes are named: as its text spells them, or for digits as suits their root.
Accidentals accidentals_of(const Phrase& phrase, const DigitMeaning& meaning);

/// The line, changed as little as it can be to play this melody. It stays in its own notation while
/// that can say it, and otherwise turns into `keys`, as an empty line does. Throws LineError past a
/// limit, or if something that `keys` cannot say would be lost.
Line with_melody(const Line& line, const Melody& melody, const DigitMeaning& meaning = {});
/// The line in `keys`, with the same hits on the same steps. Throws as `with_melody` does.
Line as_keys(const Line& line, const DigitMeaning& meaning);

}  // namespace hexdrum
