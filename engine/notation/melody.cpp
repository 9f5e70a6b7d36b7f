#include "engine/notation/melody.hpp"

#include <algorithm>

#include "engine/base/input_error.hpp"
#include "engine/notation/dseq_writer.hpp"
#include "engine/notation/keys/writer.hpp"
#include "engine/notation/line_edits.hpp"
#include "engine/notation/notation.hpp"
#include "engine/notation/notes/edits.hpp"
#include "engine/notation/phrase_builder.hpp"

namespace hexdrum {
namespace {

/// More changes than this at once are quicker to write afresh than one by one.
constexpr std::size_t most_changed_steps = 256;

/// What each step must hold for the line to play these notes. Empty if some note has no step of
/// just its start and length.
std::optional<std::vector<std::optional<MelodyNote>>> seat_notes(const Phrase& phrase,
                                                                 std::vector<MelodyNote> notes,
                                                                 const DigitMeaning& meaning) {
  std::vector<std::optional<MelodyNote>> seated(phrase.steps.size());
  // Notes that stay as they are get their own steps first.
  for (const bool only_unchanged : {true, false}) {
    std::erase_if(notes, [&](const MelodyNote& note) {
      for (const Step& step :
           std::ranges::equal_range(phrase.steps, note.start, {}, &Step::start)) {
        auto& seat = seated[static_cast<std::size_t>(&step - phrase.steps.data())];
        const bool suits = only_unchanged ? step.value && note_of(step, meaning) == note
                                          : step.length == note.length;
        if (seat || !suits) continue;
        seat = note;
        return true;
      }
      return false;
    });
  }
  return notes.empty() ? std::optional(seated) : std::nullopt;
}

/// The line changed step by step, in its own notation, to play the melody. Null if the melody does
/// not fit its steps, or the notation cannot write one of the notes.
Line on_own_steps(Line line, const Melody& melody, const DigitMeaning& meaning) {
  const bool named = line->notation == &notes_notation;
  const Beats added = (melody.length - line->length) / line->steps.back().length;
  if (added.denominator() != 1 || std::ssize(line->steps) + added.numerator() < 1) return nullptr;
  if (added != Beats())
    line = with_step_count(line,
                           static_cast<std::size_t>(std::ssize(line->steps) + added.numerator()));

  const auto seated = seat_notes(*line, melody.notes, meaning);
  if (!seated) return nullptr;
  for (std::size_t i = 0, changed = 0; i < seated->size(); ++i) {
    const Step& step = line->steps[i];
    const std::optional<MelodyNote>& note = (*seated)[i];
    if (note == (step.value ? std::optional(note_of(step, meaning)) : std::nullopt)) continue;
    const auto digit = note ? meaning.digit_for(*note) : std::nullopt;
    if (++changed > most_changed_steps || (note && !named && !digit)) return nullptr;
    line = note && named
               ? hexnote::with_note(*line, i, static_cast<std::uint8_t>(note->pitch), note->level)
               : with_step(line, i, digit);
  }
  return melody_of(*line, meaning) == melody ? line : nullptr;
}

}  // namespace

void Melody::put(const MelodyNote& note) {
  std::erase_if(notes, [&](const MelodyNote& old) {
    return old.start == note.start && old.pitch == note.pitch;
  });
  notes.insert(std::ranges::upper_bound(notes, note), note);
}

int DigitMeaning::pitch_of(Digit digit) const {
  return kind == Kind::pitch ? std::min(highest_pitch, root_note + scale.moved(0, digit))
                             : root_note;
}

std::optional<Digit> DigitMeaning::digit_for(const MelodyNote& note) const {
  if (kind != Kind::pitch)
    return note.pitch == root_note ? std::optional(note.level) : std::nullopt;
  for (Digit digit = 0; digit <= full_digit && note.level == full_digit; ++digit) {
    if (pitch_of(digit) == note.pitch) return digit;
  }
  return std::nullopt;
}

MelodyNote note_of(const Step& step, const DigitMeaning& meaning) {
  const Digit digit = step.value.value_or(0);
  if (step.pitch) return {step.start, *step.pitch, step.length, digit};
  return {step.start, meaning.pitch_of(digit), step.length,
          meaning.kind == DigitMeaning::Kind::pitch ? full_digit : digit};
}

Melody melody_of(const Phrase& phrase, const DigitMeaning& meaning) {
  Melody melody{{}, phrase.length};
  for (const Step& step : phrase.steps) {
    if (step.value) melody.notes.push_back(note_of(step, meaning));
  }
  if (!std::ranges::is_sorted(melody.notes)) std::ranges::sort(melody.notes);
  return melody;
}

Accidentals accidentals_of(const Phrase& phrase, const DigitMeaning& meaning) {
  const bool names_pitches =
      phrase.notation == &keys_notation || phrase.notation == &notes_notation;
  return names_pitches || meaning.kind != DigitMeaning::Kind::pitch
             ? phrase.accidentals
             : Accidentals::over_root(meaning.root_note);
}

Line as_keys(const Line& line, const DigitMeaning& meaning) {
  if (line->notation == &keys_notation) return line;
  if (line->stream) throw LineError(0, "A rule makes its own notes: convert it to dseq first.");
  for (const Step& step : line->steps) {
    if (step.tempo_bpm)
      throw LineError(step.source.begin, "This would lose the line's tempo: edit its text.");
    if (step.value && !step.pitch && meaning.kind == DigitMeaning::Kind::knob)
      throw LineError(
          0, "This track's digits turn a knob, and that would be lost. Give the knob a lane.");
  }
  std::vector<Beats> lengths;
  for (const Step& step : grid_of(*line)) {
    const Beats unit = writable_unit(step.length);
    lengths.insert(lengths.end(), static_cast<std::size_t>(floor_divide(step.length, unit)), unit);
  }
  return compile_line(
      keys::write(melody_of(*line, meaning).notes, lengths, accidentals_of(*line, meaning)));
}

Line with_melody(const Line& line, const Melody& melody, const DigitMeaning& meaning) {
  if (line->notation != &keys_notation && !line->steps.empty() && !line->stream) {
    try {
      if (Line own = on_own_steps(line, melody, meaning)) return own;
    } catch (const LineError&) {
      return compile_line(keys::rewrite(*as_keys(line, meaning), melody));
    }
  }
  return compile_line(keys::rewrite(*as_keys(line, meaning), melody));
}

}  // namespace hexdrum
