#pragma once

#include <bitset>
#include <string>
#include <string_view>

namespace hexdrum {

/// Whether each black key goes by the name of a sharp or of a flat. All are sharps by default.
class Accidentals {
 public:
  Accidentals() = default;
  /// As the text of a `keys` line writes them. A key that it does not have is a flat if the line
  /// has flats and no sharps.
  explicit Accidentals(std::string_view keys_text);
  /// As a musician would write them over this MIDI note: Bb over G, and A# over E. Over a black key
  /// all are sharps, as the `note` knob shows that key.
  static Accidentals over_root(int root_pitch);

  /// `Eb` or `D#`, for a MIDI note in any octave.
  [[nodiscard]] std::string key_name(int pitch) const;
  /// `Eb4` or `D#4`, for MIDI note 63.
  [[nodiscard]] std::string note_name(int pitch) const;

 private:
  /// By semitones above C.
  std::bitset<12> flats_;
};

/// The semitones from C up to a letter from `a` to `g`.
int semitones_of_letter(char letter);

}  // namespace hexdrum
