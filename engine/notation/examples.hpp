#pragma once

#include <array>
#include <string_view>

namespace hexdrum {

struct Example {
  std::string_view line;
  std::string_view meaning;
};

/// A tour of the notations, for the help page.
inline constexpr auto notation_examples = std::to_array<Example>({
    {"f... 8... f... 8.4.", "A digit from 0 to f is a hit and a dot is a rest, each a sixteenth"},
    {"f..", "Every line loops at its own length: three against four"},
    {"0..0 ..c. 3..5 ..7.", "On a pitched track the digit is semitones, and 0 is the root"},
    {"r8 f8f8 r32 f468ace.", "r sets the step: r4 quarters, r8 eighths. A space must follow"},
    {"r8t f88 f88 r8. ff", "t makes triplets, and a dot makes steps half as long again"},
    {"r4d5 f8888 r4d7 f.8.8.8", "d divides further: five, then seven, in a beat"},
    {"hex 9228", "Each hex digit is four steps: 9 is 1001"},
    {"bin 1001 0010 0010 1000", "Each binary digit is one step"},
    {"euclid 5 16 2", "Five hits spread evenly over sixteen steps, two steps late"},
    {"rule 30 0001000 held", "A cellular automaton; with held, each run of 1s is one note"},
    {"keys r8 c4 e g - a3'min - . b:8", "Notes by name: - holds, ' names a chord, : is a level"},
    {"notes 2c 3d 3e 12g 38", "hexNoteG9: 2 is a quarter, 3 an eighth, 12 dotted, 8 a rest"},
});

}  // namespace hexdrum
