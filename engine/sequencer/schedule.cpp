#include "engine/sequencer/schedule.hpp"

#include <algorithm>

#include "engine/sequencer/chain_match.hpp"

namespace hexdrum {
namespace {

/// The bar line at or before `beat`. A change that waits for the bar is made in the block that
/// holds the line, so a beat just short of one counts as on it.
Beats bar_line_at(Beats beat, Beats origin, Beats bar) {
  return origin + bar * floor_divide(beat + Beats(1, 64) - origin, bar);
}

Beats multiple_after(Beats beat, Beats origin, Beats unit) {
  return origin + unit * (floor_divide(beat - origin, unit) + 1);
}

/// Which of the chain's stays is playing, `beats` after the chain began.
std::size_t stay_at(const Arrangement& arrangement, Beats beats) {
  const Beats length = arrangement.chain.back().end;
  return static_cast<std::size_t>(
      std::ranges::upper_bound(arrangement.chain, beats - length * floor_divide(beats, length), {},
                               &Arrangement::Stay::end) -
      arrangement.chain.begin());
}

}  // namespace

Section Schedule::planned(const Arrangement& arrangement, const Plan& plan, Beats beat) {
  if (const auto& overrun = plan.overrun; overrun && beat < overrun->end) {
    if (const auto index = arrangement.song->index_of(overrun->pattern))
      return {*index, overrun->origin, overrun->end, overrun->chain_entry};
  }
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
  const Arrangement::Stay& stay = arrangement.chain[stay_at(arrangement, beat - pass)];
  return {stay.pattern, pass + stay.begin, pass + stay.end, stay.entry};
}

void Schedule::replan(Plan& plan, const Arrangement& old, const Arrangement& fresh, Beats beat) {
  const auto begin_at = [&](std::size_t stay, Beats at) {
    plan.origin = at - fresh.chain[stay % fresh.chain.size()].begin;
  };
  if (plan.overrun && beat < plan.overrun->end) {
    plan.overrun->chain_entry.reset();
    begin_at(match_stay(old, fresh, stay_at(old, plan.overrun->end - plan.origin)).stay,
             plan.overrun->end);
    return;
  }
  plan.overrun.reset();
  const Section now = planned(old, plan, beat);
  const PatternId pattern = old.song->patterns[now.pattern].id;
  const auto [index, same] = match_stay(old, fresh, stay_at(old, beat - plan.origin));
  const Arrangement::Stay& stay = fresh.chain[index];
  if (same && (fresh.chain.size() == 1 || beat - now.origin < stay.end - stay.begin)) {
    begin_at(index, now.origin);
  } else if (same) {
    // It has played more repeats than it now has, so it ends with this one.
    plan.overrun = {pattern, now.origin,
                    multiple_after(beat, now.origin, fresh.pattern_lengths[stay.pattern]),
                    stay.entry};
    begin_at(index + 1, plan.overrun->end);
  } else if (fresh.song->index_of(pattern)) {
    const Beats bar_line = multiple_after(beat, now.origin, old.song->bar);
    plan.overrun = {pattern, now.origin, std::min(bar_line, now.end.value_or(bar_line))};
    begin_at(index, plan.overrun->end);
  } else {
    begin_at(index, bar_line_at(beat, now.origin, old.song->bar));
  }
}

void Schedule::keep_place(const Arrangement& old, const Arrangement& fresh, Beats beat) {
  const auto survives = [&](const Pattern& pattern) {
    return fresh.song->index_of(pattern.id).has_value();
  };
  if (std::ranges::none_of(old.song->patterns, survives)) {
    now_ = {.origin = bar_line_at(beat, section_at(old, beat).origin, old.song->bar)};
    song_origin_ = now_.origin;
    next_.reset();
  } else if (old.chain != fresh.chain) {
    if (!now_.choice) replan(now_, old, fresh, beat);
    if (next_ && !next_->choice) replan(*next_, old, fresh, next_->from);
  }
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

bool Schedule::forget_missing(const Song& song) {
  const bool now_missing = now_.choice && !song.index_of(*now_.choice);
  const bool next_missing = next_ && next_->choice && !song.index_of(*next_->choice);
  if (now_missing) now_.choice.reset();
  if (next_missing) next_.reset();
  return now_missing || next_missing;
}

void Schedule::pass(double beat) {
  if (!next_ || beat <= next_->from.to_double()) return;
  now_ = *next_;
  next_.reset();
}

void Schedule::rewind() {
  now_ = {next_.value_or(now_).choice, Beats()};
  song_origin_ = Beats();
  next_.reset();
}

std::optional<QueuedLaunch> Schedule::queued(const Arrangement& arrangement) const {
  if (!next_) return std::nullopt;
  const std::size_t pattern = planned(arrangement, *next_, next_->from).pattern;
  return QueuedLaunch{next_->choice, arrangement.song->patterns[pattern].id, next_->asked_beat,
                      next_->from.to_double()};
}

}  // namespace hexdrum
