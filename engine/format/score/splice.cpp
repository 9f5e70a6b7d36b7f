#include "engine/format/score/splice.hpp"

#include <algorithm>
#include <vector>

#include "engine/notation/dseq_writer.hpp"
#include "engine/notation/phrase_builder.hpp"

namespace hexdrum::csound {
namespace {

using Lengths = std::vector<Beats>;

void append(Lengths& lengths, std::int64_t count, Beats length) {
  lengths.insert(lengths.end(), static_cast<std::size_t>(count), length);
}

/// Rests for less than a beat: equal ones if that takes few, or else the largest that fit.
Lengths fraction_rests(Beats gap) {
  constexpr std::int64_t most_equal = 16;
  const std::int64_t finest = 4 % gap.denominator() == 0 ? 4 : gap.denominator();
  Lengths lengths;
  for (std::int64_t parts = gap.numerator() <= most_equal ? finest : 2; gap > Beats(); ++parts) {
    if (finest % parts != 0) continue;
    const std::int64_t count = floor_divide(gap, Beats(1, parts));
    append(lengths, count, Beats(1, parts));
    gap = gap - Beats(count, parts);
  }
  return lengths;
}

/// Rests that make a grid worth clicking on, in the resolution in force if that fits.
Lengths rests_for(Beats from, Beats gap, Beats resolution) {
  constexpr std::int64_t most_alike = 256;
  Lengths lengths;
  if (const Beats count = gap / resolution;
      count.denominator() == 1 && count.numerator() <= most_alike) {
    append(lengths, count.numerator(), resolution);
    return lengths;
  }
  const Beats whole(floor_divide(gap, Beats(1)));
  const Beats unit = whole / sixteenth() <= Beats(most_alike) ? sixteenth() : Beats(1);
  append(lengths, floor_divide(whole, unit), unit);
  const Lengths fraction = fraction_rests(gap - whole);
  lengths.insert(from.denominator() == 1 ? lengths.end() : lengths.begin(), fraction.begin(),
                 fraction.end());
  return lengths;
}

class Splicer {
 public:
  explicit Splicer(Beats begin) : now_(begin) {}

  [[nodiscard]] Beats now() const { return now_; }
  [[nodiscard]] const std::string& text() const { return text_; }

  void rest_until(Beats end) {
    if (end == now_) return;
    std::vector<Step> rests;
    for (const Beats length : rests_for(now_, end - now_, resolution_)) {
      rests.push_back({now_, length});
      now_ += length;
    }
    const WrittenDseq written = write_dseq(rests, resolution_);
    text_ += (text_.empty() ? "" : " ") + written.text;
    resolution_ = written.resolution;
  }

  void add(const Phrase& phrase) {
    if (!text_.empty()) text_ += "  ";
    text_ += dseq_to_append(phrase, resolution_);
    resolution_ = phrase.steps.back().length;
    now_ += phrase.length;
  }

 private:
  std::string text_;
  Beats now_;
  Beats resolution_ = sixteenth();
};

/// Whether the cues are one phrase at even spaces, which a looping line plays unaided.
bool is_loop(std::span<const Cue* const> cues, Beats begin, Beats period) {
  for (Beats start = begin; const Cue* cue : cues) {
    if (cue->start != start || cue->line->text != cues.front()->line->text) return false;
    start += period;
  }
  const Beats gap = period - cues.front()->line->length;
  return gap >= Beats() && rests_can_fill(gap);
}

}  // namespace

bool rests_can_fill(Beats gap) {
  return gap.denominator() <= max_steps_per_beat;
}

SplicedLine splice(std::span<const Cue* const> cues, Beats begin, Beats end) {
  const Beats period = (end - begin) / std::ssize(cues);
  if (cues.size() > 1 && is_loop(cues, begin, period))
    return splice(cues.first(1), begin, begin + period);
  if (cues.front()->start == begin && cues.front()->end() == end) return {cues.front()->line->text};

  Splicer splicer(begin);
  for (const Cue* cue : cues) {
    splicer.rest_until(cue->start);
    splicer.add(*cue->line);
  }
  const Beats gap = end - splicer.now();
  const bool exact = rests_can_fill(gap);
  splicer.rest_until(exact ? end : splicer.now() + sixteenth() * ceil_divide(gap, sixteenth()));
  return {splicer.text(), exact};
}

}  // namespace hexdrum::csound
