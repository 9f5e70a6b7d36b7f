#include "engine/mixer/mixer.hpp"

#include <algorithm>

#include "engine/dsp/kernels.hpp"

namespace hexdrum {
namespace {

constexpr float choke_seconds = 0.008F;
constexpr float mute_seconds = 0.015F;

}  // namespace

Mixer::Mixer(const Arrangement& arrangement, SampleRate rate) : arrangement_(&arrangement) {
  set_rate(rate);
}

void Mixer::set_rate(SampleRate rate) {
  rate_ = rate;
  effects_ = std::make_unique<Effects>(rate, settings_);
  sums_ = {};
  for (const auto& channel : channels_) {
    if (channel) channel->cut();
  }
  for (const auto& channel : ringing_out_) channel->cut();
}

void Mixer::install(const Arrangement& arrangement, Channels& fresh) {
  arrangement_ = &arrangement;
  std::bitset<max_tracks> seated;
  for (const Arrangement::Seat& seat : arrangement.seats) seated[seat.slot] = true;
  for (std::size_t slot = 0; slot < max_tracks; ++slot) {
    if (seated[slot] && !fresh[slot]) continue;
    channels_[slot].swap(fresh[slot]);
    if (!fresh[slot] || !fresh[slot]->sounding() || ringing_out_.full()) continue;
    fresh[slot]->release_all();
    ringing_out_.push_back(std::move(fresh[slot]));
  }
  for (const Arrangement::Seat& seat : arrangement.seats) {
    if (audible_[seat.slot] && !seat.audible) channels_[seat.slot]->fade_out(mute_seconds);
    audible_[seat.slot] = seat.audible;
  }
}

void Mixer::set(Slot slot, std::size_t index, double value) {
  channels_[slot]->set(index, value);
}

void Mixer::set(Group group, std::size_t index, double value) {
  settings_[group][index] = value;
  if (group == Group::shimmer) effects_->shimmer.set(index, value);
  if (group == Group::master) effects_->master.set(index, value);
  if (!sounding_) effects_->master.settle();
}

void Mixer::silence() {
  for (const Arrangement::Seat& seat : arrangement_->seats)
    channels_[seat.slot]->fade_out(mute_seconds);
  for (const auto& channel : ringing_out_) channel->fade_out(mute_seconds);
}

void Mixer::start(const Event& event) {
  // The song may have changed since a pad was struck, earlier in this block.
  const auto& seats = arrangement_->seats;
  const auto seat = std::ranges::find(seats, event.hit.slot, &Arrangement::Seat::slot);
  if (seat == seats.end()) return;
  const std::vector<Track>& tracks = arrangement_->song->tracks;
  const Track& track = tracks[static_cast<std::size_t>(seat - seats.begin())];
  for (std::size_t other = 0; track.options.choke != 0 && other < tracks.size(); ++other) {
    if (tracks[other].options.choke == track.options.choke && tracks[other].id != track.id) {
      channels_[seats[other].slot]->fade_out(choke_seconds);
    }
  }
  channels_[event.hit.slot]->start(event, track.note(), rate_);
}

void Mixer::mix_channels() {
  const auto each_sounding = [&](auto work) {
    for (const Arrangement::Seat& seat : arrangement_->seats) {
      if (channels_[seat.slot]->sounding()) work(*channels_[seat.slot]);
    }
    for (const auto& channel : ringing_out_) {
      if (channel->sounding()) work(*channel);
    }
  };
  sounding_ = false;
  each_sounding([&](Channel& channel) {
    sounding_ = true;
    channel.prepare(side_by_side_, rate_);
  });
  side_by_side_.run();
  each_sounding([&](Channel& channel) { channel.mix(sums_); });
}

const MixBlock& Mixer::render(std::span<const Event> events) {
  for (const Event& event : events) {
    if (event.kind == Event::Kind::start) {
      start(event);
    } else if (channels_[event.hit.slot]) {
      channels_[event.hit.slot]->release(event);
    }
  }

  mix_channels();
  StereoBlock mix{sums_.left.take(), sums_.right.take()};
  if (effects_->shimmer.process(sums_.shimmer.take(), block_.shimmer)) {
    mix.left += block_.shimmer.left;
    mix.right += block_.shimmer.right;
    sounding_ = true;
  }
  block_.output = effects_->master(mix);

  meters_.left = std::max(meters_.left, peak(block_.output.left));
  meters_.right = std::max(meters_.right, peak(block_.output.right));
  meters_.limiter_gain = std::min(meters_.limiter_gain, effects_->master.limiter().gain());
  return block_;
}

Meters Mixer::take_meters() {
  for (std::size_t track = 0; track < arrangement_->seats.size(); ++track)
    meters_.tracks[track] = channels_[arrangement_->seats[track].slot]->take_peak();
  return std::exchange(meters_, {});
}

}  // namespace hexdrum
