#include "engine/format/score/cuts.hpp"

#include <algorithm>
#include <numeric>

namespace hexdrum::csound {
namespace {

/// The whole beats at which no phrase is under way.
class Gaps {
 public:
  Gaps(std::span<const Cue> cues, std::int64_t end) : under_way_(index(end) + 2) {
    for (const Cue& cue : cues) {
      ++under_way_[index(floor_divide(cue.start, Beats(1)) + 1)];
      --under_way_[index(ceil_divide(cue.end(), Beats(1)))];
    }
    std::partial_sum(under_way_.begin(), under_way_.end(), under_way_.begin());
  }

  [[nodiscard]] bool at(std::int64_t beat) const {
    return index(beat) >= under_way_.size() || under_way_[index(beat)] == 0;
  }

 private:
  static std::size_t index(std::int64_t beat) { return static_cast<std::size_t>(beat); }

  std::vector<int> under_way_;
};

/// Where the pattern that starts at `from` ends: the best beat that no phrase plays across.
std::int64_t next_cut(const Gaps& gaps, std::int64_t from, std::int64_t bar) {
  const std::int64_t bar_line = (from / bar + 1) * bar;
  for (const std::int64_t beat : {bar_line, from + bar, bar_line + bar}) {
    if (gaps.at(beat)) return beat;
  }
  // Phrases that all start off the bar line get a short pattern first, and then whole ones.
  for (std::int64_t beat = from + bar; beat > from; --beat) {
    if (gaps.at(beat)) return beat;
  }
  std::int64_t beat = from + bar;
  while (!gaps.at(beat)) ++beat;
  while (beat % bar != 0 && gaps.at(beat + 1)) ++beat;
  return beat;
}

}  // namespace

std::int64_t beats_per_bar(std::span<const Cue> cues) {
  constexpr std::int64_t usual = 4;
  constexpr std::int64_t longest = 15;
  std::int64_t common = 0;
  for (const Cue& cue : cues) {
    for (const Beats beat : {cue.start, cue.end()})
      common = std::gcd(common, beat.denominator() == 1 ? beat.numerator() : 1);
  }
  return common > 2 && common <= longest && common % usual != 0 ? common : usual;
}

std::vector<std::int64_t> find_cuts(std::span<const Cue> cues, Beats end, std::int64_t bar) {
  const std::int64_t last = ceil_divide(end, Beats(1));
  const Gaps gaps(cues, last);
  std::vector<std::int64_t> cuts;
  for (std::int64_t beat = 0; beat < last;) cuts.push_back(beat = next_cut(gaps, beat, bar));
  return cuts;
}

}  // namespace hexdrum::csound
