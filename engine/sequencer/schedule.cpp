#include "engine/sequencer/schedule.hpp"

#include <algorithm>

namespace hexdrum {

Section Schedule::planned(const Arrangement& arrangement, const Plan& plan, Beats beat) {
  const auto pattern = plan.choice ? arrangement.song->index_of(*plan.choice) : std::nullopt;
  if (pattern || arrangement.chain.size() == 1) {
    return {
        pattern.value_or(arrangement.chain.front().pattern),
        plan.origin,
        {},
        pattern || arrangement.song->chain.empty() ? std::nullopt : std::optional<std::size_t>(0)};
  }
  const Beats length = arrangement.chain.back().end;
  const Beats pass = plan.origin + length * floor_divide(beat - plan.origin, length);
  const auto stay =
      std::ranges::upper_bound(arrangement.chain, beat - pass, {}, &Arrangement::Stay::end);
  return {stay->pattern, pass + stay->begin, pass + stay->end, stay->entry};
}

Section Schedule::section_at(const Arrangement& arrangement, Beats beat) const {
  if (next_ && beat >= next_->from) return planned(arrangement, *next_, beat);
  Section section = planned(arrangement, now_, beat);
  if (next_) section.end = std::min(section.end.value_or(next_->from), next_->from);
  return section;
}

void Schedule::launch(PatternChoice choice, Beats at, Beats origin, double now_beat) {
  next_ = {choice, origin, at, now_beat};
}

void Schedule::forget_missing(const Song& song) {
  if (now_.choice && !song.index_of(*now_.choice)) now_.choice.reset();
  if (next_ && next_->choice && !song.index_of(*next_->choice)) next_.reset();
}

void Schedule::pass(double beat) {
  if (!next_ || beat <= next_->from.to_double()) return;
  now_ = *next_;
  next_.reset();
}

void Schedule::rewind() {
  now_ = {next_.value_or(now_).choice, Beats()};
  next_.reset();
}

std::optional<QueuedLaunch> Schedule::queued(const Arrangement& arrangement) const {
  if (!next_) return std::nullopt;
  const std::size_t pattern = planned(arrangement, *next_, next_->from).pattern;
  return QueuedLaunch{next_->choice, arrangement.song->patterns[pattern].id, next_->asked_beat,
                      next_->from.to_double()};
}

}  // namespace hexdrum
