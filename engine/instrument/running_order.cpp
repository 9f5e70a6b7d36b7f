#include "engine/instrument/running_order.hpp"

#include <algorithm>
#include <cmath>

namespace hexdrum {

bool RunningOrder::is_in_set(Opening opening) const {
  return std::ranges::count(set_->songs, opening, &SetSong::opening) > 0;
}

/// A song may be in the set twice.
std::optional<std::size_t> RunningOrder::place_of(Opening opening, std::size_t near) const {
  std::optional<std::size_t> found;
  for (std::size_t place = 0; place < set_->songs.size(); ++place) {
    if (set_->songs[place].opening == opening && (!found || place <= near)) found = place;
  }
  return found;
}

void RunningOrder::arrange(SetList set) {
  const auto old = std::exchange(set_, std::make_shared<const SetList>(std::move(set)));
  if (cued_place_) cued_place_ = place_of(old->songs[*cued_place_].opening, *cued_place_);
  if (place_) place_ = place_of(old->songs[*place_].opening, *place_);
  update();
}

void RunningOrder::switch_to(Opening opening, bool keeps_tempo) {
  const Position& position = monitor_.position();
  const Song& song = song_.shown();
  const double running_bpm =
      song.patterns[song.index_of(position.pattern).value_or(0)].tempo_bpm.value_or(
          song.tempo_bpm());
  song_.switch_to(opening, position.playing ? When::on_the_bar : When::now,
                  keeps_tempo && position.playing ? std::optional(running_bpm) : std::nullopt);
}

void RunningOrder::cue(const request::CueSong& cue) {
  const auto* place = std::get_if<std::size_t>(&cue.which);
  if (place != nullptr && *place >= set_->songs.size())
    throw EditRefused("That is no longer in the set.");
  if (place != nullptr && set_->songs[*place].unreadable)
    throw EditRefused(set_->songs[*place].problem);
  const bool calls_off =
      place != nullptr ? *place == cued_place_ : std::get<Opening>(cue.which) == song_.cued();
  cued_place_ = place != nullptr && !calls_off ? std::optional(*place) : std::nullopt;
  switch_to(place != nullptr || calls_off ? song_.document().opening : std::get<Opening>(cue.which),
            false);
  update();
}

std::optional<std::size_t> RunningOrder::neighbour(int way) const {
  const auto from = cued_place_ ? cued_place_ : place_;
  for (auto place = from ? static_cast<std::ptrdiff_t>(*from) + way : 0;
       place >= 0 && place < std::ssize(set_->songs); place += way) {
    if (!set_->songs[static_cast<std::size_t>(place)].unreadable) return place;
  }
  return std::nullopt;
}

void RunningOrder::cue_neighbour(int way) {
  if (set_->songs.empty()) throw EditRefused("There is no set list yet: make one in the Song tab.");
  const auto place = neighbour(way);
  if (!place)
    throw EditRefused(way > 0 ? "That is the last song of the set."
                              : "That is the first song of the set.");
  cue({*place});
}

void RunningOrder::replace(const request::OpenedSong& opened) {
  const Opening old = song_.document().opening;
  cued_place_.reset();
  before_audition_.reset();
  song_.shelve(opened);
  song_.switch_to(opened.opening, When::now);
  song_.clear_shelf_of(
      [&](const Document& shelved) { return shelved.opening == old && !is_in_set(old); });
}

void RunningOrder::audition(const request::OpenedSong& opened) {
  before_audition_ = before_audition_.value_or(song_.document().opening);
  cued_place_.reset();
  song_.shelve(opened);
  song_.switch_to(opened.opening, When::now);
}

void RunningOrder::end_audition(bool goes_back) {
  const auto before = std::exchange(before_audition_, std::nullopt);
  if (before && goes_back) song_.switch_to(*before, When::now);
}

bool RunningOrder::is_in_last_bar() const {
  const Position& position = monitor_.position();
  const Song& song = song_.shown();
  const auto pattern = song.index_of(position.pattern);
  if (!position.playing || position.chosen || !pattern) return false;
  if (!song.chain.empty() && position.chain_entry != song.chain.size() - 1) return false;
  const double beats = (song.length_of(song.patterns[*pattern]) *
                        (song.chain.empty() ? 1 : song.chain.get().back().repeats))
                           .to_double();
  // The report is a little ahead of the engine's own count at a bar line, so it keeps clear of
  // that.
  constexpr double clear_beats = 0.1;
  const double played_beats = position.beat - position.pattern_origin_beat;
  return played_beats > 0 &&
         std::fmod(played_beats, beats) > beats - song.bar.to_double() + clear_beats;
}

void RunningOrder::update() {
  const bool goes_on = place_ && set_->songs[*place_].goes_on &&
                       set_->songs[*place_].opening == song_.document().opening;
  const bool ends = goes_on && is_in_last_bar();
  if (!std::exchange(was_in_last_bar_, ends) && ends && !cued_place_ && !song_.cued())
    cued_place_ = neighbour(1);
  if (cued_place_) {
    const SetSong& cued = set_->songs[*cued_place_];
    if (song_.cued() != cued.opening) switch_to(cued.opening, cued.keeps_tempo);
    if (song_.document().opening == cued.opening) place_ = cued_place_;
    if (place_ == cued_place_ && !song_.cued()) cued_place_.reset();
    if (cued.unreadable) cued_place_.reset();
  }
  if (const auto place = place_of(song_.document().opening, place_.value_or(0))) place_ = place;
  song_.clear_shelf_of([&](const Document& shelved) {
    return !shelved.modified && !is_in_set(shelved.opening) && shelved.opening != before_audition_;
  });
}

Show RunningOrder::show() const {
  Show show{set_, place_, cued_place_ ? set_->songs[*cued_place_].opening : song_.cued()};
  for (const auto& [opening, shelved] : song_.shelf()) show.shelved.push_back(shelved.document());
  return show;
}

}  // namespace hexdrum
