#include "engine/notation/notes/writer.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>
#include <vector>

#include "engine/base/text.hpp"
#include "engine/notation/notes/word.hpp"

namespace hexdrum::hexnote {
namespace {

constexpr Digit longest_beat = 0xb;

std::string hex_text(unsigned number) {
  return (number >= 16 ? hex_text(number / 16) : "") + hex_character(number);
}

Beats length_of(Duration duration) {
  return duration.length(Beats(1), Beats(1));
}

/// The longest duration within `length` after which the rest has a power of two for its
/// denominator, and so can be made up of plain notes.
std::optional<Duration> longest_within(Beats length, std::span<const Extender> extenders) {
  std::optional<Duration> best;
  for (const Extender extender : extenders) {
    for (Digit beat = 1; beat <= longest_beat; ++beat) {
      const Beats own = length_of({beat, extender});
      if (own > length || (best && own <= length_of(*best))) continue;
      if (std::has_single_bit(static_cast<std::uint64_t>((length - own).denominator())))
        best = {beat, extender};
    }
  }
  return best;
}

/// Durations that add up to `length`. A tie takes the extender's place, so only the last has one.
std::optional<std::vector<Duration>> tied_durations(Beats length) {
  static constexpr std::array any{Extender::none, Extender::dotted, Extender::third,
                                  Extender::flipped};
  static constexpr std::array tie{Extender::tied};
  std::vector<Duration> durations;
  while (length > Beats()) {
    const auto next = durations.empty() ? longest_within(length, any) : longest_within(length, tie);
    if (!next) return std::nullopt;
    durations.push_back(*next);
    length = length - length_of(*next);
  }
  std::ranges::rotate(durations, durations.begin() + 1);
  return durations;
}

class Writer {
 public:
  /// Returns false if the step has no words.
  bool add(const Step& step) {
    const auto durations = tied_durations(step.length);
    if (!durations) return false;
    if (step.tempo_bpm)
      text += " " + hex_text(static_cast<unsigned>(std::lround(*step.tempo_bpm))) + "f7";
    if (step.value && *step.value != value_) {
      value_ = *step.value;
      const auto dynamics = dynamics_word(value_);
      if (!dynamics) return false;
      text += *dynamics;
    }
    if (step.pitch) move_to_octave(*step.pitch / semitones_per_octave - 1);
    for (const Duration duration : *durations) add_word(duration, step.pitch);
    return true;
  }

  std::string text;

 private:
  void move_to_octave(int octave) {
    if (octave == octave_) return;
    octave_ = std::max(1, octave);
    text += " " + std::to_string(octave_) + "7";
    for (; octave_ > octave; --octave_) text += " a7";
  }

  void add_word(Duration duration, std::optional<std::uint8_t> pitch) {
    if (pitch && !Key().contains(*pitch)) text += " 11";
    text += ' ';
    if (duration.extender != Extender::none)
      text += hex_character(static_cast<unsigned>(duration.extender));
    text += hex_character(duration.beat);
    text += pitch ? note_letter(*pitch) : '8';
  }

  int octave_ = first_octave;
  Digit value_ = mezzo_forte;
};

}  // namespace

char note_letter(std::uint8_t pitch) {
  constexpr std::string_view letters = "ccddeffggaab";
  return letters[pitch % letters.size()];
}

std::optional<std::string> dynamics_word(Digit value) {
  const auto* mark = std::ranges::find(dynamic_marks, value, &DynamicMark::value);
  if (mark == dynamic_marks.end()) return std::nullopt;
  return " " + hex_text(mark->written * 0x100U + 2);
}

std::optional<std::string> write_words(std::span<const Step> steps) {
  Writer writer;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const bool with_previous = i > 0 && steps[i - 1].start == steps[i].start;
    const bool with_next = i + 1 < steps.size() && steps[i + 1].start == steps[i].start;
    if (with_next && !with_previous) writer.text += " 5";
    if (!writer.add(steps[i])) return std::nullopt;
    if (with_previous && !with_next) writer.text += " 15";
  }
  return std::move(writer.text);
}

}  // namespace hexdrum::hexnote
