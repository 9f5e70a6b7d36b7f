#include "engine/notation/keys/edits.hpp"

#include <algorithm>

#include "engine/base/hash.hpp"
#include "engine/notation/dseq_writer.hpp"
#include "engine/notation/keys/reader.hpp"
#include "engine/notation/keys/writer.hpp"
#include "engine/notation/notation.hpp"

namespace hexdrum::keys {
namespace {

/// The line with each note as `change` leaves it.
template <class Change>
Line with_each_note(const Line& line, Change change) {
  Melody melody{{}, line->length};
  for (MelodyNote note : melody_of(*line).notes) {
    change(note);
    melody.put(note);
  }
  return with_melody(line, melody);
}

std::vector<Beats> lengths_of(std::span<const Word> words) {
  std::vector<Beats> lengths;
  lengths.reserve(words.size());
  for (const Word& word : words) lengths.push_back(word.length);
  return lengths;
}

}  // namespace

Line with_step(const Line& line, std::size_t index, std::optional<Digit> value) {
  const Step& step = line->steps[index];
  Melody melody = melody_of(*line);
  const auto there = [&](const MelodyNote& note) { return note.start == step.start; };
  if (!value) {
    std::erase_if(melody.notes, there);
  } else if (step.value) {
    for (MelodyNote& note : melody.notes) note.level = there(note) ? *value : note.level;
  } else {
    const auto later = std::ranges::upper_bound(melody.notes, step.start, {}, &MelodyNote::start);
    const int pitch = melody.notes.empty()
                          ? MelodyNote().pitch
                          : (later == melody.notes.begin() ? later : later - 1)->pitch;
    melody.put({step.start, pitch, step.length, *value});
  }
  return with_melody(line, melody);
}

Line with_beat_split(const Line& line, std::size_t index, int parts) {
  const Beats from(floor_divide(line->steps[index].start, Beats(1)));
  const Beats to = std::min(from + Beats(1), line->length);
  const Beats unit = (to - from) / parts;
  Melody melody{{}, line->length};
  for (MelodyNote note : melody_of(*line).notes) {
    if (note.start >= from && note.start < to) {
      note.start = from + unit * std::min<std::int64_t>(
                                     floor_divide(note.start - from + unit / 2, unit), parts - 1);
      if (note.length < Beats(1)) note.length = unit;
    }
    melody.put(note);
  }
  // Steps are divided only where a note needs it, and are never joined. So a note is put on every
  // part, and then those are taken away again.
  Melody forced = melody;
  for (int part = 0; part < parts; ++part) forced.put({from + unit * part, 0, unit});
  return with_melody(with_melody(line, forced), melody);
}

Line with_step_count(const Line& line, std::size_t count) {
  const std::vector<Word> words = words_of(*line);
  Melody melody = melody_of(*line);
  melody.length =
      count < words.size()
          ? words[count].start
          : line->length + words.back().length * static_cast<std::int64_t>(count - words.size());
  std::erase_if(melody.notes, [&](const MelodyNote& note) { return note.start >= melody.length; });
  for (MelodyNote& note : melody.notes) {
    if (note.end() <= line->length) note.length = std::min(note.length, melody.length - note.start);
  }
  return with_melody(line, melody);
}

Line rotated(const Line& line, int places) {
  const std::vector<Word> words = words_of(*line);
  const auto size = std::ssize(words);
  const auto first = (size - places % size) % size;
  const Beats from = words[static_cast<std::size_t>(first)].start;
  std::vector<Beats> lengths = lengths_of(words);
  std::ranges::rotate(lengths, lengths.begin() + first);
  std::vector<MelodyNote> notes = melody_of(*line).notes;
  for (MelodyNote& note : notes)
    note.start = note.start - from + (note.start < from ? line->length : Beats());
  std::ranges::sort(notes);
  return lengths == lengths_of(words) ? with_melody(line, {notes, line->length})
                                      : compile_line(write(notes, lengths));
}

Line reversed(const Line& line) {
  std::vector<Beats> lengths = lengths_of(words_of(*line));
  std::ranges::reverse(lengths);
  std::vector<MelodyNote> notes = melody_of(*line).notes;
  for (MelodyNote& note : notes) note.start = std::max(Beats(), line->length - note.end());
  std::ranges::sort(notes);
  return compile_line(write(notes, lengths));
}

Line doubled(const Line& line) {
  const std::vector<Word> words = words_of(*line);
  Melody melody = melody_of(*line);
  for (MelodyNote note : std::vector(melody.notes)) {
    note.start += line->length;
    melody.notes.push_back(note);
  }
  melody.length = line->length * 2;
  // The text is written twice. `with_melody` then mends any word of the second half that has taken
  // on the octave or the ties with which the first half ends.
  const std::string once = line->text.substr(0, words.back().source.end);
  const std::string step = words.back().length == words.front().length
                               ? ""
                               : resolution_text(words.front().length).value_or("");
  return with_melody(compile_line(once + "  " + step + once.substr(words.front().source.begin)),
                     melody);
}

Line randomised(const Line& line, std::uint64_t seed) {
  const std::vector<MelodyNote> notes = melody_of(*line).notes;
  return with_each_note(line, [&, count = std::uint64_t{0}](MelodyNote& note) mutable {
    note.pitch = notes[hash(seed, count++) % notes.size()].pitch;
  });
}

Line cleared(const Line& line) {
  return with_melody(line, {{}, line->length});
}

}  // namespace hexdrum::keys
