#include "engine/notation/keys/writer.hpp"

#include <algorithm>
#include <utility>

#include "engine/base/text.hpp"
#include "engine/notation/chords.hpp"
#include "engine/notation/dseq_writer.hpp"
#include "engine/notation/keys/slots.hpp"
#include "engine/notation/notation.hpp"
#include "engine/notation/phrase_builder.hpp"

namespace hexdrum::keys {
namespace {

/// Rests and ties, which can be written side by side with no space: `...` or `--`.
bool is_run_character(char character) {
  return character == '.' || character == '-';
}

/// What follows a note: its level, and its length unless ties give that.
std::string ending_of(const MelodyNote& note, Beats step, std::optional<Beats> tied_length) {
  return (note.level == full_digit ? "" : std::string{':', hex_character(note.level)}) +
         (note.length == tied_length ? "" : "*" + (note.length / step).to_string());
}

class Writer {
 public:
  /// `old_text` is the line that the slots' old words are in.
  Writer(std::string_view old_text, std::span<const Slot> slots, std::span<const MelodyNote> notes,
         const Accidentals& accidentals)
      : old_text_(old_text), slots_(slots), notes_(notes), accidentals_(accidentals) {}

  std::string write(std::span<const Word> old_words) {
    for (const Slot& slot : slots_) {
      const std::span<const MelodyNote> starting = notes_within(notes_, slot.start, slot.end());
      const std::string word = starting.empty() ? rest_or_tie(slot) : notes_word(slot, starting);
      separate(slot, word.front(), old_words);
      text_ += word;
    }
    return text_;
  }

 private:
  [[nodiscard]] std::string_view text_of(const Word& word) const {
    return old_text_.substr(word.source.begin, word.source.end - word.source.begin);
  }

  /// Adds what comes before a word: the old spaces and resolutions wherever they still hold.
  void separate(const Slot& slot, char first, std::span<const Word> old_words) {
    const Word* old = slot.old;
    const bool follows_old = old != nullptr &&
                             previous_ == (old == old_words.data() ? nullptr : old - 1) &&
                             (previous_ != nullptr || slot.start == Beats());
    const bool same_step = std::exchange(resolution_, slot.length) == slot.length;
    const Word* previous = std::exchange(previous_, old);
    if (follows_old) {
      copy_gap(previous, *old, first);
    } else if (!same_step) {
      text_ += " " + resolution_text(slot.length).value_or("");
    } else if (!continues_run(first) || starts_group(slot.start, slot.length)) {
      text_ += ' ';
    }
  }

  [[nodiscard]] bool continues_run(char first) const {
    return first == text_.back() && is_run_character(first);
  }

  /// Copies the old text between two neighbouring words, or with no `previous` from the start of
  /// the line. `first` begins the word that now stands in place of `old`.
  void copy_gap(const Word* previous, const Word& old, char first) {
    const std::size_t from = previous != nullptr ? previous->source.end : 0;
    if (previous == nullptr) text_.clear();
    const bool same_neighbours = previous != nullptr && text_.back() == old_text_[from - 1] &&
                                 first == old_text_[old.source.begin];
    text_ += old_text_.substr(from, old.source.begin - from);
    // Words that touched may need a space between them once either has changed.
    if (from == old.source.begin && !same_neighbours && !continues_run(first)) text_ += ' ';
  }

  std::string rest_or_tie(const Slot& slot) {
    if (tied_until_ && slot.start < *tied_until_) return "-";
    // A `-` that follows a rest is a rest too, so one that the user typed can stay.
    const bool was_idle_dash =
        slot.old != nullptr && !slot.old->is_tie && text_of(*slot.old) == "-";
    return !std::exchange(tied_until_, std::nullopt) && was_idle_dash ? "-" : ".";
  }

  /// Whether ties can carry a note from this slot for just so long.
  [[nodiscard]] bool can_tie(const Slot& slot, Beats length) const {
    const Beats end = slot.start + length;
    return end >= slot.end() && notes_within(notes_, slot.end(), end).empty() &&
           std::ranges::binary_search(slots_, end, {}, &Slot::end);
  }

  /// The old word, if it still says these notes.
  std::optional<std::string> kept(const Slot& slot, std::span<const MelodyNote> starting) {
    if (slot.old == nullptr) return std::nullopt;
    std::vector<MelodyNote> had;
    std::optional<Beats> tied_length;
    for (const WrittenNote& written : slot.old->notes) {
      had.push_back(written.note);
      if (written.tieable) tied_length = written.note.length;
    }
    // Ties are other words, so they can change while this one stays.
    const auto wanted = std::ranges::find_if(starting, [&](const MelodyNote& note) {
      return std::ranges::any_of(slot.old->notes, [&](const WrittenNote& written) {
        return written.tieable && written.note.pitch == note.pitch;
      });
    });
    if (tied_length && wanted != starting.end()) tied_length = wanted->length;
    for (std::size_t i = 0; i < had.size(); ++i) {
      if (slot.old->notes[i].tieable && tied_length) had[i].length = *tied_length;
    }
    std::ranges::sort(had);
    if (!std::ranges::equal(had, starting) || (tied_length && !can_tie(slot, *tied_length)))
      return std::nullopt;

    std::string word(text_of(*slot.old));
    if (slot.old->octave_offset && octave_ != slot.old->octave_before)
      word.insert(*slot.old->octave_offset - slot.old->source.begin,
                  std::to_string(slot.old->octave_before));
    octave_ = slot.old->octave_after;
    tied_until_ = tied_length ? std::optional(slot.start + *tied_length) : std::nullopt;
    return word;
  }

  /// A note's name, with its octave if that changes or this is the line's first note.
  std::string name(int pitch) {
    const int octave = pitch / 12 - 1;
    const bool says_octave = octave != octave_ || !named_any_;
    octave_ = octave;
    named_any_ = true;
    return lower_case(accidentals_.key_name(pitch)) + (says_octave ? std::to_string(octave) : "");
  }

  std::string notes_word(const Slot& slot, std::span<const MelodyNote> starting) {
    if (auto word = kept(slot, starting)) {
      named_any_ = true;
      return std::move(*word);
    }
    const auto tied = std::ranges::find_if(
        starting, [&](const MelodyNote& note) { return can_tie(slot, note.length); });
    const auto tied_length = tied != starting.end() ? std::optional(tied->length) : std::nullopt;
    tied_until_ = tied_length ? std::optional(slot.start + *tied_length) : std::nullopt;

    std::vector<int> pitches;
    const std::string ending = ending_of(starting.front(), slot.length, tied_length);
    bool alike = true;
    for (const MelodyNote& note : starting) {
      pitches.push_back(note.pitch);
      alike = alike && ending_of(note, slot.length, tied_length) == ending;
    }
    if (pitches.size() == 1) return name(pitches.front()) + ending;
    if (const ChordKind* chord = chord_of(pitches); chord != nullptr && alike && pitches.size() > 2)
      return name(pitches.front()) + "'" + std::string(chord->name) + ending;
    std::string word;
    for (const MelodyNote& note : starting)
      word += (word.empty() ? "[" : " ") + name(note.pitch) +
              (alike ? "" : ending_of(note, slot.length, tied_length));
    return word + "]" + (alike ? ending : "");
  }

  std::string_view old_text_;
  std::span<const Slot> slots_;
  std::span<const MelodyNote> notes_;
  Accidentals accidentals_;

  std::string text_{keys_notation.name};
  /// The old word of the last slot.
  const Word* previous_ = nullptr;
  Beats resolution_ = sixteenth();
  int octave_ = first_octave;
  bool named_any_ = false;
  /// While a `-` would make some notes longer: where they end.
  std::optional<Beats> tied_until_;
};

}  // namespace

std::string write(std::span<const MelodyNote> notes, std::span<const Beats> step_lengths,
                  const Accidentals& accidentals) {
  std::vector<Slot> slots;
  for (const Beats length : step_lengths)
    slots.push_back({slots.empty() ? Beats() : slots.back().end(), length});
  return Writer("", divided_for(slots, notes), notes, accidentals).write({});
}

std::string rewrite(const Phrase& phrase, const Melody& melody) {
  const std::vector<Word> words = words_of(phrase);
  std::vector<Slot> slots;
  slots.reserve(words.size());
  for (const Word& word : words) slots.push_back({word.start, word.length, &word});
  fit_to_length(slots, melody.length);
  return Writer(phrase.text, divided_for(slots, melody.notes), melody.notes, phrase.accidentals)
      .write(words);
}

}  // namespace hexdrum::keys
