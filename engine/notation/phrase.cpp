#include "engine/notation/phrase.hpp"

#include <algorithm>

namespace hexdrum {

bool any_hit(std::span<const Step> steps) {
  return std::ranges::any_of(steps, [](const Step& step) { return step.value.has_value(); });
}

std::size_t Phrase::index_at(Beats beat) const {
  const auto later = std::ranges::upper_bound(steps, beat, {}, &Step::start);
  return static_cast<std::size_t>(later - steps.begin()) - 1;
}

const Step& Phrase::looped_step_at(Beats beat) const {
  return steps[index_at(beat - length * floor_divide(beat, length))];
}

}  // namespace hexdrum
