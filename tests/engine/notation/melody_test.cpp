#include "engine/notation/melody.hpp"
#include <sstream>
#include "engine/base/input_error.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

const DigitMeaning minor_from_a{57, DigitMeaning::Kind::pitch, scales[2]};

std::string after_change(const std::string& text, const std::function<void(Melody&)>& change) {
  const Line line = compile_line(text);
  Melody melody = melody_of(*line, minor_from_a);
  change(melody);
  return with_melody(line, melody, minor_from_a)->text;
}

/// Draws, deletes, moves, transposes, lengthens or sets the level of one note.
void change_one_note(Random& random, Melody& melody) {
  const Beats step(1, std::array{1, 2, 3, 4, 4, 4, 5, 8}[below(random, 8)]);
  const auto steps = [&](std::int64_t count) {
    return step * static_cast<std::int64_t>(below(random, static_cast<std::size_t>(count)));
  };
  const Beats somewhere = steps(ceil_divide(melody.length, step));
  const std::size_t kind = melody.notes.empty() ? 0 : below(random, 6);
  MelodyNote note{somewhere, 40 + static_cast<int>(below(random, 40)), step + steps(4)};
  if (kind > 0) {
    const auto old =
        melody.notes.begin() + static_cast<std::ptrdiff_t>(below(random, melody.notes.size()));
    note = *old;
    melody.notes.erase(old);
  }
  if (kind == 2) note.start = somewhere;
  if (kind == 3)
    note.pitch =
        std::clamp(note.pitch + static_cast<int>(below(random, 25)) - 12, 0, highest_pitch);
  if (kind == 4) note.length = step + steps(9);
  if (kind == 5) note.level = static_cast<Digit>(1 + below(random, 15));
  if (kind != 1) melody.put(note);
}

TEST(RollEdit, ChangesJustThatNoteAndTheTextParsesToWhatIsDrawn) {
  for (unsigned seed = 0; seed < 150; ++seed) {
    Random random(seed);
    Line line = compile_line(seed % 3 == 0 ? random_line(random) : random_keys(random));
    if (seed % 10 == 1) line = compile_line("notes 5 1c e g 15 4a");
    for (int edit = 0; edit < 12; ++edit) {
      Melody drawn = melody_of(*line, minor_from_a);
      change_one_note(random, drawn);
      const Line next = compile_line(with_melody(line, drawn, minor_from_a)->text);
      ASSERT_EQ(melody_of(*next, minor_from_a), drawn)
          << "seed " << seed << ": " << line->text << " became " << next->text;
      line = next;
    }
  }
}

std::vector<std::string> words_in(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

TEST(RollEdit, ANewPitchOrLevelTouchesItsOwnWordAndAtMostTheNextOctave) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    Random random(seed);
    std::string text = "keys C3";
    for (int i = 0; i < 15; ++i)
      text += std::array{" e", " G#4", "  bb", " -", " .", " d2:9", " f*3"}[below(random, 7)];
    const auto after = words_in(after_change(text, [&](Melody& melody) {
      MelodyNote& note = melody.notes[below(random, melody.notes.size())];
      note.pitch += 1 + static_cast<int>(below(random, 14));
      note.level = static_cast<Digit>(1 + below(random, 15));
    }));
    const auto before = words_in(text);
    ASSERT_EQ(after.size(), before.size()) << text;
    EXPECT_THAT(std::inner_product(before.begin(), before.end(), after.begin(), 0, std::plus(),
                                   std::not_equal_to()),
                within(1, 2))
        << text;
  }
}

TEST(RollEdit, KeepsTheSpellingAndSpacingOfTheRest) {
  EXPECT_EQ(after_change("KEYS r8  A3'min7 - Eb4  . G",
                         [](Melody& melody) { melody.notes.back().pitch += 2; }),
            "KEYS r8  A3'min7 - Eb4  . a");
}

TEST(RollEdit, StaysInDseqWhileADigitCanSayIt) {
  EXPECT_EQ(after_change("0... 2...", [](Melody& melody) { melody.notes[1].pitch = 64; }),
            "0... 4...");
  EXPECT_THAT(after_change("0... 2...", [](Melody& melody) { melody.notes[1].pitch = 61; }),
              StartsWith("keys a3"));
  EXPECT_THAT(after_change("0... 2...", [](Melody& melody) { melody.notes[1].length = Beats(1); }),
              StartsWith("keys a3"));
}

TEST(RollEdit, StaysInNotesWhileThatCanSayIt) {
  EXPECT_THAT(after_change("notes c 1e g", [](Melody& melody) { ++melody.notes[1].pitch; }),
              StartsWith("notes"));
}

TEST(RollEdit, RefusesWhatWouldLoseSomething) {
  const Melody one_note{{{Beats(), 61, Beats(3)}}, Beats(4)};
  EXPECT_THROW(with_melody(compile_line("rule 30 010"), one_note), LineError);
  EXPECT_THROW(with_melody(compile_line("4..8"), one_note, {.kind = DigitMeaning::Kind::knob}),
               LineError);
}

}  // namespace
}  // namespace hexdrum::test
