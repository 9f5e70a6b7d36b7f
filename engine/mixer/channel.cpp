#include "engine/mixer/channel.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace hexdrum {
namespace {

constexpr float steal_seconds = 0.005F;

}  // namespace

Channel::Channel(const Track& track) : kind_(track.voice), settings_(track.settings) {
  const std::size_t count = 2 * kind_->polyphony + 1;
  notes_.reserve(count);
  while (notes_.size() < count) notes_.emplace_back(*kind_);
}

Note& Channel::make_room() {
  const auto live = [](const Note& note) { return note.sounding() && !note.fading(); };
  if (std::cmp_greater_equal(std::ranges::count_if(notes_, live), kind_->polyphony)) {
    const auto worth = [&](const Note& note) {
      return std::tuple(!live(note), note.held(), note.id());
    };
    std::ranges::min_element(notes_, {}, worth)->fade_out(steal_seconds);
  }
  const auto unused = std::ranges::find(notes_, false, &Note::sounding);
  if (unused != notes_.end()) return *unused;
  return *std::ranges::min_element(
      notes_, {}, [&](const Note& note) { return std::tuple(live(note), note.id()); });
}

void Channel::start(const Event& event, int root_note, SampleRate rate) {
  if (!sounding_) settings_.settle();
  // A hit of no strength makes no sound, but it does stop a drum.
  if (event.hit.velocity == 0 && kind_->polyphony > 1) return;
  Note& note = make_room();
  if (event.hit.velocity == 0) return;
  const Strike strike{
      .velocity = event.hit.velocity,
      .pitch = static_cast<float>(event.hit.pitch - (kind_->pitched ? 0 : root_note)),
      .seed = event.hit.seed,
      .rate = rate};
  note.start(event, strike, settings_.now());
  sounding_ = true;
}

void Channel::release(const Event& event) {
  for (Note& note : notes_) {
    if (note.sounding() && note.id() == event.note_id) note.release(event.offset);
  }
}

void Channel::release_all() {
  for (Note& note : notes_) note.release(0);
}

void Channel::fade_out(float seconds) {
  for (Note& note : notes_) {
    if (note.sounding()) note.fade_out(seconds);
  }
}

void Channel::cut() {
  for (Note& note : notes_) note.cut();
  sounding_ = false;
}

float Channel::mix(Sums& sums, SampleRate rate) {
  if (!sounding_) return 0;
  const bool moved = settings_.advance(rate);
  float loudest = 0;
  sounding_ = false;
  for (Note& note : notes_) {
    if (!note.sounding()) continue;
    if (moved) note.tune(settings_.now());
    loudest = std::max(loudest, note.mix(sums));
    sounding_ |= note.sounding();
  }
  return loudest;
}

}  // namespace hexdrum
