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
  sounding_.reserve(count);
  while (notes_.size() < count) notes_.emplace_back(*kind_);
}

Note& Channel::make_room() {
  const auto live = [](const Note* note) { return !note->fading(); };
  if (std::cmp_greater_equal(std::ranges::count_if(sounding_, live), kind_->polyphony)) {
    const auto worth = [&](const Note* note) {
      return std::tuple(!live(note), note->held(), note->id());
    };
    std::ranges::min(sounding_, {}, worth)->fade_out(steal_seconds);
  }
  const auto unused = std::ranges::find(notes_, false, &Note::sounding);
  if (unused != notes_.end()) return *unused;
  return *std::ranges::min(sounding_, {},
                           [&](const Note* note) { return std::tuple(live(note), note->id()); });
}

void Channel::start(const Event& event, int root_note, SampleRate rate) {
  if (!sounding()) settings_.settle();
  // A hit of no strength makes no sound, but it does stop a drum.
  if (event.hit.velocity == 0 && kind_->polyphony > 1) return;
  Note& note = make_room();
  if (event.hit.velocity == 0) return;
  const Strike strike{
      .velocity = event.hit.velocity,
      .pitch = static_cast<float>(event.hit.pitch - (kind_->pitched ? 0 : root_note)),
      .seed = event.hit.seed,
      .rate = rate};
  if (!note.sounding()) sounding_.push_back(&note);
  note.start(event, strike, settings_.now());
}

void Channel::release(const Event& event) {
  for (Note* note : sounding_) {
    if (note->id() == event.note_id) note->release(event.offset);
  }
}

void Channel::release_all() {
  for (Note* note : sounding_) note->release(0);
}

void Channel::fade_out(float seconds) {
  for (Note* note : sounding_) note->fade_out(seconds);
}

void Channel::cut() {
  for (Note* note : sounding_) note->cut();
  sounding_.clear();
}

void Channel::follow_knobs(SampleRate rate) {
  settings_.advance(rate);
  for (Note* note : sounding_) note->tune(settings_.now());
}

void Channel::drop_ended() {
  std::erase_if(sounding_, [](const Note* note) { return !note->sounding(); });
}

}  // namespace hexdrum
