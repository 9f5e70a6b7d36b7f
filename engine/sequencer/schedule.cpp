#include "engine/sequencer/schedule.hpp"

#include <algorithm>

namespace hexdrum {

Section Schedule::planned(const Arrangement& arrangement, const Plan& plan, Beats beat) {
  const auto pattern = plan.choice ? arrangement.song->index_of(*plan.choice) : std::nullopt;
  if (pattern || arrangement.chain.size() == 1) {
    return {pattern.value_or(arrangement.chain.front().pattern), plan.origin, {}};
  }
  const Beats length = arrangement.chain.back().end;
  const Beats pass = plan.origin + length * floor_divide(beat - plan.origin, length);
  const auto stay =
      std::ranges::upper_bound(arrangement.chain, beat - pass, {}, &Arrangement::Stay::end);
  return {stay->pattern, pass + stay->begin, pass + stay->end};
}

Section Schedule::section_at(const Arrangement& arrangement, Beats beat) const {
  if (next_ && beat >= next_->origin) return planned(arrangement, *next_, beat);
  Section section = planned(arrangement, now_, beat);
  if (next_) section.end = std::min(section.end.value_or(next_->origin), next_->origin);
  return section;
}

void Schedule::launch(PatternChoice choice, Beats at) {
  next_ = choice == now_.choice ? std::nullopt : std::optional(Plan{choice, at});
}

void Schedule::pass(double beat) {
  if (!next_ || beat < next_->origin.to_double()) return;
  now_ = *next_;
  next_.reset();
}

void Schedule::rewind() {
  now_ = {next_.value_or(now_).choice, Beats()};
  next_.reset();
}

std::optional<QueuedLaunch> Schedule::queued() const {
  if (!next_) return std::nullopt;
  return QueuedLaunch{next_->choice, next_->origin.to_double()};
}

}  // namespace hexdrum
