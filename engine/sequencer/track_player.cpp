#include "engine/sequencer/track_player.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/hash.hpp"

namespace hexdrum {

void TrackPlayer::jump(const PlayContext& context, std::size_t track, Beats beat) {
  track_ = track;
  last_begun_.reset();
  cursor_.reader().forget();
  rolls_.clear();

  // A roll that began before the jump has repeats after it.
  enter(context, beat);
  if (start_ < beat && heard_.begin_beat < beat.to_double() &&
      (!context.end || beat < *context.end))
    begin_step(context);
  for (Roll& roll : rolls_) {
    while (roll.remaining > 0 && roll.next.beat < beat && roll.next.heard_beat < beat.to_double())
      take(roll);
  }
  rolls_.erase_if([](const Roll& roll) { return roll.remaining == 0; });
  find_place(context, beat.to_double(), beat);
}

void TrackPlayer::find_place_again(const PlayContext& context, std::size_t track, double now_beat,
                                   std::optional<Beats> missed_from) {
  track_ = track;
  for (Roll& roll : rolls_) roll.next.track = static_cast<std::uint8_t>(track);

  const Beats soon = Beats::at_or_before(now_beat) + Beats(1);
  const bool had_steps = heard_.end_beat != never;
  find_place(context, now_beat, missed_from.value_or(had_steps ? std::min(start_, soon) : soon));
}

/// Stops at the first step not yet played: one still to be heard, or one written from
/// `unplayed_from` on, which is played late rather than never if an edit has moved it earlier.
void TrackPlayer::find_place(const PlayContext& context, double now_beat, Beats unplayed_from) {
  const double swing_beats = std::max(0.0, context.arrangement->seats[track_].swing - 0.5) / 2;
  const Beats from = Beats::at_or_before(std::max(0.0, now_beat - swing_beats));
  enter(context, std::min(from, unplayed_from));
  const auto played = [&] {
    if (last_begun_ && start_ <= *last_begun_ && heard_.end_beat != never) return true;
    return heard_.begin_beat < now_beat && start_ < unplayed_from;
  };
  for (int steps = 1; heard_.begin_beat != never && played(); ++steps) {
    advance(context);
    if (steps % 32 == 0 && played()) skip_dense_steps(context, now_beat);
  }
}

void TrackPlayer::skip_dense_steps(const PlayContext& context, double until_beat) {
  const Beats beat = Beats::at_or_before(start_.to_double() + until_beat - heard_.begin_beat);
  if (beat > start_ && !part_->line->steps.empty() && beat >= start_ + cursor_.step().length)
    enter(context, beat);
}

void TrackPlayer::enter(const PlayContext& context, Beats beat) {
  const Beats origin_before = section_.origin;
  section_ = context.schedule.section_at(*context.arrangement, beat);
  part_ = &context.arrangement->song->patterns[section_.pattern].parts[track_];
  if (std::exchange(line_, part_->line.get()) != part_->line.get() ||
      section_.origin != origin_before)
    cursor_.reader().forget();
  if (part_->line->steps.empty()) {
    // One rest stands for the whole section.
    start_ = beat;
    heard_ = {beat.to_double(), never};
    if (!section_.end || (context.end && beat >= *context.end)) heard_.begin_beat = never;
    return;
  }
  cursor_.seek(*part_->line, std::max(Beats(), beat - section_.origin));
  settle(context);
}

void TrackPlayer::settle(const PlayContext& context) {
  plan_.reset();
  start_ = section_.origin + cursor_.start();
  heard_ = heard_span(placed(), *part_, context.arrangement->seats[track_].swing);
  if (context.end && start_ >= *context.end) heard_.begin_beat = never;
}

void TrackPlayer::advance(const PlayContext& context) {
  const bool has_steps = !part_->line->steps.empty();
  if (has_steps) cursor_.advance();
  if (section_.end && (!has_steps || section_.origin + cursor_.start() >= *section_.end)) {
    enter(context, *section_.end);
  } else {
    settle(context);
  }
}

PlacedStep TrackPlayer::placed() const {
  return {&cursor_.step(), section_.origin, cursor_.start(), cursor_.pass(), cursor_.index()};
}

/// For a step that is no rest. There is none if a lane leaves it out.
std::optional<TrackPlayer::Roll> TrackPlayer::roll_of_step(const PlayContext& context) const {
  const Arrangement::Seat& seat = context.arrangement->seats[track_];
  const PlacedStep step = placed();
  const std::uint64_t place = hash(static_cast<std::uint64_t>(start_.numerator()),
                                   static_cast<std::uint64_t>(start_.denominator()));
  const std::uint64_t seed = hash(hash(seat.seed, place), step.index);
  if (!lanes_allow(step, *part_, seed, context.fill)) return std::nullopt;

  const int count = roll_count(step, *part_);
  Roll roll{hit_for(*context.arrangement, track_, *step.step), count};
  Hit& hit = roll.next;
  apply_lanes(hit, context.arrangement->song->tracks[track_], step, *part_);
  hit.seed = seed;
  if (line_->stream) hit.stream = line_;
  hit.beat = start_;
  hit.heard_beat = heard_.begin_beat;
  hit.held_back_beats = heard_.held_back_beats;
  hit.heard_end_beat = heard_.begin_beat + (heard_.end_beat - heard_.begin_beat) / count;
  if (count > 1) {
    hit.length = hit.length / count;
    for (const std::optional<Beats>& end : {section_.end, context.end}) {
      if (end)
        roll.remaining = static_cast<int>(
            std::min<std::int64_t>(roll.remaining, ceil_divide(*end - start_, hit.length)));
    }
  }
  return roll;
}

/// For a step that is no rest. Null if it is not played.
const TrackPlayer::Roll* TrackPlayer::planned_roll(const PlayContext& context) {
  if (!context.audible[context.arrangement->seats[track_].slot]) return nullptr;
  if (!plan_ || plan_->fill != context.fill) plan_ = {roll_of_step(context), context.fill};
  return plan_->roll ? &*plan_->roll : nullptr;
}

void TrackPlayer::begin_step(const PlayContext& context) {
  if (part_->line->steps.empty()) return;
  if (cursor_.step().tempo_bpm && !rolls_.full()) {
    rolls_.push_back(
        {{.beat = start_, .heard_beat = heard_.begin_beat, .tempo_bpm = cursor_.step().tempo_bpm},
         1});
  }
  if (!cursor_.step().value) return;
  last_begun_ = start_;
  const Roll* roll = planned_roll(context);
  if (roll == nullptr) return;
  if (rolls_.full()) rolls_.erase(rolls_.begin());
  rolls_.push_back(*roll);
}

const Hit* TrackPlayer::foresee(const PlayContext& context, double until_beat) {
  const double due = due_beat();
  if (due >= until_beat) return nullptr;
  for (const Roll& roll : rolls_) {
    if (roll.next.heard_beat == due && !roll.next.tempo_bpm) return &roll.next;
  }
  if (heard_.begin_beat >= until_beat || part_->line->steps.empty() || !cursor_.step().value)
    return nullptr;
  const Roll* roll = planned_roll(context);
  return roll != nullptr ? &roll->next : nullptr;
}

Hit TrackPlayer::take(Roll& roll) {
  const Hit hit = roll.next;
  if (--roll.remaining == 0) return hit;
  roll.next.seed = hash(hit.seed, 1);
  roll.next.beat += hit.length;
  roll.next.held_back_beats *= roll.remaining / (roll.remaining + 1.0);
  roll.next.heard_beat = hit.heard_end_beat;
  roll.next.heard_end_beat += hit.heard_end_beat - hit.heard_beat;
  return hit;
}

void TrackPlayer::collect(const PlayContext& context, double until_beat, BlockHits& hits) {
  std::optional<double> sounded_beat;
  for (int steps = 0; !hits.full();) {
    Roll* roll =
        std::ranges::min_element(rolls_, {}, [](const Roll& one) { return one.next.heard_beat; });
    if (roll != rolls_.end() && roll->next.heard_beat < until_beat &&
        roll->next.heard_beat <= heard_.begin_beat) {
      const Hit hit = take(*roll);
      if (!context.thins || hit.tempo_bpm ||
          hit.heard_beat == sounded_beat.value_or(hit.heard_beat))
        hits.push_back(hit);
      if (!hit.tempo_bpm) sounded_beat = sounded_beat.value_or(hit.heard_beat);
      if (context.thins && hit.heard_beat != sounded_beat && roll->next.heard_beat < until_beat)
        roll->remaining = 0;
      if (roll->remaining == 0) rolls_.erase(roll);
    } else if (heard_.begin_beat < until_beat) {
      if (context.thins && last_begun_ != start_ && ++steps > 2) {
        skip_dense_steps(context, until_beat);
        return;
      }
      begin_step(context);
      advance(context);
    } else {
      return;
    }
  }
}

bool TrackPlayer::poke(const PlayContext& context) {
  if (line_ == nullptr || !line_->stream) return false;
  cursor_.poke();
  settle(context);
  return true;
}

double TrackPlayer::due_beat() const {
  double due = heard_.begin_beat;
  for (const Roll& roll : rolls_) due = std::min(due, roll.next.heard_beat);
  return due;
}

}  // namespace hexdrum
