#include "engine/notation/notes/word.hpp"

#include <algorithm>
#include <utility>

#include "engine/notation/notes/digits.hpp"
#include "engine/notation/phrase_builder.hpp"

namespace hexdrum::hexnote {
namespace {

constexpr Digit name_g = 9;
constexpr int slowest_bpm = 20;
constexpr int fastest_bpm = 400;

Letter letter_of(Digit name) {
  return letter_above(Letter::g, name - name_g);
}

Accidental accidental_of(Digit digit) {
  if (digit <= 1) return {1, true};
  if (digit == 8) return {0, true};
  if (digit == 0xf) return {-1, true};
  return {digit < 8 ? -digit : digit - 7, false};
}

std::optional<int> read_count(const Digits& digits, std::size_t place) {
  const int count = digits.number_from(place);
  if (std::cmp_greater(count, max_steps)) {
    digits.fail(place, "Too many: the limit for a count is " + std::to_string(max_steps) +
                           " notes, which is 10000 in hex.");
  }
  return count > 0 ? std::optional(count) : std::nullopt;
}

/// The beat at `place`, and the extender to its left.
Duration read_duration(const Digits& digits, std::size_t place) {
  const Digit extender = digits[place + 1];
  const bool reserved = extender > static_cast<Digit>(Extender::run);
  return {digits[place], reserved ? Extender::none : static_cast<Extender>(extender)};
}

Duration read_single_duration(const Digits& digits, std::size_t place) {
  const Duration duration = read_duration(digits, place);
  if (duration.is_figure())
    digits.fail(place + 1, "Expects 0-9 here: an arpeggio, pattern or run needs a note's name.");
  return duration;
}

std::optional<Key> read_key(const Digits& digits, std::size_t place, int semitones) {
  const Digit name = digits.name(place);
  if (name == 0 && semitones == 0) return std::nullopt;
  if (name < name_g) digits.fail(place, "Expects a key here: a-f, or 9 for G.");
  const auto key = Key::major(letter_of(name), semitones);
  if (!key) digits.fail(place, "This key has more than seven sharps or flats: use its other name.");
  return key;
}

int read_degree(const Digits& digits, std::size_t place) {
  if (digits[place] > letter_count)
    digits.fail(place, "Expects a chord's degree here: 1-7, or 0 for none.");
  return digits[place];
}

word::Note read_note(const Digits& digits) {
  digits.require_at_most(6, "a note");
  word::Note note{letter_of(digits.name(0)), read_duration(digits, 1), digits[3], {}, {}};
  if (note.duration.is_figure() && note.duration.extender != Extender::run && note.number > 1)
    digits.fail(3, "Expects 0 for up or 1 for down here.");
  if (digits[4] != 0) note.accidental = accidental_of(digits[4]);
  if (digits[5] != 0) note.octave = digits[5];
  return note;
}

word::PianoKey read_piano_key(const Digits& digits) {
  constexpr int key_count = 106;
  constexpr int pitch_of_key_zero = 20;
  digits.require_at_most(6, "a key number");
  return {(digits[3] * 16 + digits[2]) % key_count + pitch_of_key_zero,
          read_single_duration(digits, 4)};
}

Word::Meaning read_marker(const Digits& digits) {
  switch (digits[1]) {
    case 0:
    case 0xa: return read_piano_key(digits);
    case 1: return word::Label{digits.text_from(2)};
    case 2: return word::Goto{digits.text_from(2)};
    case 3: return word::BarMarker{};
    default:
      digits.fail(
          1, "Expects 0 or a for a key number, 1 for a label, 2 for a goto or 3 for a bar here.");
  }
}

word::Dynamics read_dynamics(const Digits& digits) {
  if (digits[1] > 1) digits.fail(1, "Expects 0 for at once or 1 for gradually here.");
  const auto* mark = std::ranges::find(dynamic_marks, digits[2], &DynamicMark::written);
  if (mark == dynamic_marks.end())
    digits.fail(2, "Expects c-f for ppp to mp, or 0-3 for mf to fff, here.");
  return {mark->value, digits[1] == 1, read_count(digits, 3)};
}

word::Defaults read_defaults(const Digits& digits) {
  digits.require_at_most(5, "a word of defaults");
  const word::Defaults first;
  return {beat_length(digits[1]).value_or(first.length), read_key(digits, 2, 0).value_or(first.key),
          read_degree(digits, 3), read_count(digits, 4).value_or(first.gradual_notes)};
}

Word::Meaning read_bracket(const Digits& digits) {
  if (digits[1] > 1) digits.fail(1, "Expects 0 to open a chord or 1 to close it here.");
  if (digits[1] == 0) {
    digits.require_at_most(2, "the start of a chord");
    return word::Open{};
  }
  digits.require_at_most(3, "the end of a chord");
  if (digits[2] > 2) digits.fail(2, "Expects 0 for together, 1 for up or 2 for down here.");
  return word::Close{static_cast<word::Close::Order>(digits[2])};
}

word::KeyChange read_key_change(const Digits& digits) {
  digits.require_at_most(4, "a key change");
  if (digits[3] > 1 && digits[3] != 0xf) digits.fail(3, "Expects 1 for sharp or f for flat here.");
  const int semitones = digits[3] == 0 ? 0 : accidental_of(digits[3]).semitones;
  return {read_key(digits, 1, semitones), read_degree(digits, 2)};
}

word::Octave read_octave(const Digits& digits) {
  word::Octave change;
  const Digit digit = digits[1];
  if (digit == 0 || digit == 0xa) {
    change.shift = digit == 0 ? 1 : -1;
  } else if (digit <= 9) {
    change.octave = digit;
  } else if (digit != 0xf) {
    digits.fail(1, "Expects an octave from 1 to 9, 0 for up, a for down or f for the same here.");
  }
  if (const int bpm = digits.number_from(2); bpm != 0) {
    if (bpm < slowest_bpm || bpm > fastest_bpm)
      digits.fail(2, "The limits for a tempo are 20 and 400, which are 14 and 190 in hex.");
    change.tempo_bpm = bpm;
  }
  return change;
}

Word::Meaning read_rest(const Digits& digits) {
  if (digits[1] == 0xf) return word::Mute{read_count(digits, 2).value_or(1)};
  digits.require_at_most(3, "a rest");
  return word::Rest{read_single_duration(digits, 1)};
}

Word::Meaning read_meaning(const Digits& digits) {
  switch (digits.name(0)) {
    case 0: return read_marker(digits);
    case 1: return word::Alter{accidental_of(digits[1]), read_count(digits, 2).value_or(1)};
    case 2: return read_dynamics(digits);
    case 3:
      digits.fail(0,
                  "A word that ends in 3 is an accent, which hexNoteG9's author has marked as "
                  "to do. Use dynamics, such as 102.");
    case 4: return read_defaults(digits);
    case 5: return read_bracket(digits);
    case 6: return read_key_change(digits);
    case 7: return read_octave(digits);
    case 8: return read_rest(digits);
    default: return read_note(digits);
  }
}

}  // namespace

Word read_word(Scanner& scanner) {
  const Digits digits(scanner);
  return {read_meaning(digits), digits.source()};
}

}  // namespace hexdrum::hexnote
