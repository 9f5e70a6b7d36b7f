#include "engine/sequencer/sequencer.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace hexdrum {
namespace {

/// The first hits of a pattern that is launched late are still played, up to this late.
constexpr double most_late_beats = 0.125;

}  // namespace

Sequencer::Sequencer(const Arrangement& arrangement) {
  SlotSet audible;
  for (std::size_t track = 0; track < arrangement.seats.size(); ++track)
    audible[arrangement.seats[track].slot] =
        arrangement.song->audible(arrangement.song->tracks[track]);
  install(arrangement, audible);
}

void Sequencer::set_audible(SlotSet audible) {
  context_.audible = audible;
  for (std::size_t slot = 0; slot < max_tracks; ++slot) {
    if (!audible[slot]) players_[slot].drop_rolls();
  }
}

void Sequencer::forget_missing_patterns() {
  if (context_.schedule.forget_missing(*arrangement().song)) find_places();
}

void Sequencer::install(const Arrangement& arrangement, SlotSet audible) {
  if (context_.arrangement != nullptr && beat_ > 0)
    context_.schedule.keep_place(*context_.arrangement, arrangement, place());
  context_.arrangement = &arrangement;
  set_audible(audible);

  const auto before = std::exchange(seated_, {});
  for (std::size_t track = 0; track < arrangement.seats.size(); ++track) {
    const Slot slot = arrangement.seats[track].slot;
    seated_[slot] = arrangement.song->tracks[track].id;
    if (seated_[slot] != before[slot]) players_[slot] = {};
  }
  find_places();
}

void Sequencer::find_places(std::optional<Beats> missed_from) {
  for (std::size_t track = 0; track < arrangement().seats.size(); ++track) {
    if (jumped_to_) {
      player(track).jump(context_, track, *jumped_to_);
    } else {
      player(track).find_place_again(context_, track, beat_, missed_from);
    }
  }
  due_beat_ = -never;
}

void Sequencer::jump(Beats beat) {
  context_.schedule.rewind();
  skip_to(beat);
}

void Sequencer::skip_to(Beats beat) {
  context_.schedule.pass(beat.to_double());
  beat_ = beat.to_double();
  jumped_to_ = beat;
  find_places();
}

Beats Sequencer::next_multiple(Beats unit) const {
  const Section now = section();
  Beats at = now.origin + unit * floor_divide(Beats::at_or_before(beat_) - now.origin, unit);
  while (at.to_double() < beat_) at += unit;
  return std::min(at, now.end.value_or(at));
}

void Sequencer::launch(PatternChoice choice, Quantum quantum, double grace_beats) {
  context_.schedule.cancel_launch();
  std::optional<Beats> missed_from;
  const Section now = section();
  if (choice != context_.schedule.chosen() &&
      choice != arrangement().song->patterns[now.pattern].id) {
    const std::array units{Beats(1, 4096), Beats(1), arrangement().song->bar,
                           arrangement().pattern_lengths[now.pattern]};
    const Beats unit = units[static_cast<std::size_t>(quantum)];
    const Beats passed = now.origin + unit * floor_divide(place() - now.origin, unit);
    const bool late = quantum != Quantum::now && beat_ - passed.to_double() < grace_beats;
    const Beats at = late ? passed : next_multiple(unit);
    if (late && beat_ - passed.to_double() < most_late_beats) missed_from = passed;
    // Between bars, the new pattern comes in at the place that the old one had reached.
    Beats origin = quantum >= Quantum::bar ? at : now.origin;
    const auto stay =
        std::ranges::find(arrangement().chain, now.pattern, &Arrangement::Stay::pattern);
    if (!choice && stay != arrangement().chain.end()) origin = origin - stay->begin;
    context_.schedule.launch(choice, at, origin, beat_);
    context_.schedule.pass(beat_);
  }
  find_places(missed_from);
}

void Sequencer::stay() {
  const Section now = section();
  context_.schedule.stay(arrangement().song->patterns[now.pattern].id, now.origin);
  find_places();
}

void Sequencer::choose(PatternChoice choice) {
  context_.schedule.launch(choice, Beats(), Beats(), 0);
  jump(place());
}

void Sequencer::set_end(std::optional<Beats> end) {
  context_.end = end;
  find_places();
}

std::span<const Hit> Sequencer::advance(double until_beat) {
  hits_.clear();
  if (until_beat <= beat_) return {};
  beat_ = until_beat;
  jumped_to_.reset();
  context_.schedule.pass(beat_);
  if (until_beat <= due_beat_) return {};

  due_beat_ = never;
  for (std::size_t track = 0; track < arrangement().seats.size(); ++track) {
    player(track).collect(context_, until_beat, hits_);
    due_beat_ = std::min(due_beat_, player(track).due_beat());
  }
  const auto order = [](const Hit& hit) { return std::tie(hit.heard_beat, hit.track, hit.pitch); };
  if (!std::ranges::is_sorted(hits_, {}, order)) std::ranges::sort(hits_, {}, order);
  return {hits_.begin(), hits_.end()};
}

bool Sequencer::finished() const {
  return context_.end && beat_ >= context_.end->to_double() && due_beat_ == never;
}

Position Sequencer::place_of(Beats beat) const {
  const Section now = context_.schedule.section_at(arrangement(), beat);
  Position position;
  position.beat = beat_;
  position.chosen = context_.schedule.chosen();
  position.pattern = arrangement().song->patterns[now.pattern].id;
  position.pattern_origin_beat = now.origin.to_double();
  position.song_origin_beat = context_.schedule.song_origin().to_double();
  position.chain_entry = now.chain_entry;
  position.queued = context_.schedule.queued(arrangement());
  return position;
}

}  // namespace hexdrum
