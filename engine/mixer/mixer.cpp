#include "engine/mixer/mixer.hpp"

#include <algorithm>

#include "engine/dsp/kernels.hpp"

namespace hexdrum {
namespace {

constexpr float choke_seconds = 0.01F;
constexpr float mute_seconds = 0.02F;
/// Past this many notes at once, tracks stop taking more, so that the callback keeps its deadline.
constexpr std::size_t crowd_notes = 160;

}  // namespace

Mixer::Mixer(const Arrangement& arrangement, SampleRate rate, Paging paging)
    : arrangement_(&arrangement), paging_(paging) {
  set_rate(rate);
}

void Mixer::set_rate(SampleRate rate) {
  rate_ = rate;
  effects_ = std::make_unique<Effects>(rate, settings_, paging_);
  sums_ = {};
  separates_ = false;
  ducker_ = {};
  for (const auto& channel : channels_) {
    if (channel) channel->cut();
  }
  for (const auto& channel : ringing_out_) channel->cut();
}

void Mixer::install(const Arrangement& arrangement, const Channels& channels) {
  arrangement_ = &arrangement;
  const auto wanted = [&](const std::shared_ptr<Channel>& channel) {
    return std::ranges::find(channels, channel) != channels.end();
  };
  ringing_out_.erase_if(wanted);
  for (std::size_t slot = 0; slot < max_tracks; ++slot) {
    if (channels_[slot] == channels[slot]) continue;
    std::shared_ptr<Channel> old = std::exchange(channels_[slot], channels[slot]);
    if (!old || !old->sounding() || wanted(old)) continue;
    old->release_all();
    if (!ringing_out_.full()) ringing_out_.push_back(std::move(old));
  }

  const Song& song = *arrangement.song;
  for (std::size_t track = 0; track < song.tracks.size(); ++track)
    channels_[arrangement.seats[track].slot]->set(song.tracks[track].settings);
  for (const Group group : all_groups) {
    for (std::size_t i = 0; i < max_parameters; ++i) {
      if (song.settings[group][i] != settings_[group][i]) set(group, i, song.settings[group][i]);
    }
  }
  aim_outputs();
  waving_.reset();
  for (std::size_t track = 0; track < arrangement.seats.size(); ++track) modulate(track);
}

void Mixer::set_outputs(bool more_than_one_pair, OutputPairs live) {
  if (more_than_one_pair && !separates_) effects_->separate.begin(effects_->master, sums_);
  separates_ = more_than_one_pair;
  live_pairs_ = live;
  aim_outputs();
  for (const auto& channel : ringing_out_) channel->output.keep_within(live);
}

void Mixer::aim_outputs() {
  const auto aim = [&](OutputSwitch& output, OutputPair pair, bool sounding) {
    output.aim(pair);
    output.keep_within(live_pairs_);
    if (!sounding || !separates_) output.settle();
  };
  const Song& song = *arrangement_->song;
  for (std::size_t track = 0; track < song.tracks.size(); ++track) {
    Channel& channel = *channels_[arrangement_->seats[track].slot];
    aim(channel.output, song.tracks[track].options.output, channel.sounding());
  }
  for (std::size_t bus = 0; bus < bus_groups.size(); ++bus)
    aim(effects_->separate.bus_switches[bus], song.bus_outputs[bus], sounding_);
}

void Mixer::fade_out() {
  set(Group::master, 0, 0);
  effects_->separate.fade_out();
}

void Mixer::mute(SlotSet slots) {
  for (const Arrangement::Seat& seat : arrangement_->seats) {
    if (slots[seat.slot]) channels_[seat.slot]->fade_out(mute_seconds);
  }
}

void Mixer::set(Slot slot, std::size_t index, double value) {
  channels_[slot]->set(index, value);
}

void Mixer::set(Group group, std::size_t index, double value) {
  settings_[group][index] = value;
  if (group == Group::shimmer) effects_->shimmer.set(index, value);
  if (group == Group::delay) effects_->delay.set(index, value);
  if (group == Group::room) effects_->room.set(index, value);
  if (group == Group::master) effects_->master.set(index, value);
  if (!sounding_) effects_->master.settle();
  if (group == Group::master && separates_) effects_->separate.set_master(index, value, !sounding_);
}

void Mixer::silence() {
  for (const Arrangement::Seat& seat : arrangement_->seats)
    channels_[seat.slot]->fade_out(mute_seconds);
  for (const auto& channel : ringing_out_) channel->fade_out(mute_seconds);
}

void Mixer::start(const Event& event) {
  // The song may have changed since a pad was struck, earlier in this block.
  const Track* seated = arrangement_->track_in(event.hit.slot);
  if (seated == nullptr) return;
  const Track& track = *seated;
  const auto& seats = arrangement_->seats;
  const SharedList<Track>& tracks = arrangement_->song->tracks;
  for (std::size_t other = 0; track.options.choke != 0 && other < tracks.size(); ++other) {
    if (tracks[other].options.choke == track.options.choke && tracks[other].id != track.id) {
      channels_[seats[other].slot]->fade_out(choke_seconds);
    }
  }
  if (track.options.ducker) ducker_.hit(event.hit.velocity, rate_);
  channels_[event.hit.slot]->set_tempo(static_cast<float>(pulse_.tempo_bpm));
  channels_[event.hit.slot]->start(event, track.note(), rate_, note_count_ > crowd_notes);
}

void Mixer::expect(const Hit& hit) {
  Channel& channel = *channels_[hit.slot];
  channel.set_tempo(static_cast<float>(pulse_.tempo_bpm));
  channel.expect(hit, arrangement_->song->tracks[hit.track].note(), rate_);
}

void Mixer::modulate(std::size_t track) {
  const Arrangement::Seat& seat = arrangement_->seats[track];
  const Modulators& modulators = arrangement_->song->tracks[track].options.modulators;
  for (std::size_t i = 0; i < modulator_count; ++i) {
    const std::optional<Modulator>& modulator = modulators[i];
    float wave = 0;
    if (modulator && !modulator->per_note()) {
      waving_[track] = true;
      // The wave is read as far ahead as the channel makes it late.
      const double ahead_beats =
          modulator_lag_seconds(modulator->parameter) * pulse_.tempo_bpm / 60;
      wave = modulator->at(pulse_.beat + ahead_beats, seat.seed + i);
    }
    channels_[seat.slot]->modulate(i, modulator, wave);
  }
}

void Mixer::keep_stems() {
  stem_sums_.resize(arrangement_->seats.size());
  stems_.resize(arrangement_->seats.size() + bus_groups.size());
}

void Mixer::mix_stems() {
  for (std::size_t track = 0; track < stem_sums_.size(); ++track) {
    Sums& own = stem_sums_[track];
    channels_[arrangement_->seats[track].slot]->mix(own);
    stems_[track] = {own.left.take(), own.right.take()};
    const Slope whole = Slope::between(1, 1);
    sums_.left.add(stems_[track].left, whole, 0);
    sums_.right.add(stems_[track].right, whole, 0);
    sums_.room.add(own.room.take(), whole, 0);
    sums_.shimmer.add(own.shimmer.take(), whole, 0);
    sums_.delay.left.add(own.delay.left.take(), whole, 0);
    sums_.delay.right.add(own.delay.right.take(), whole, 0);
  }
}

template <class Bus, class Send, class... Context>
void Mixer::add_bus(float& meter, Bus& bus, Send& send, StereoBlock& output,
                    const Context&... context) {
  if (send.drained() && !bus.sounding()) return;
  // Its last block is the one that the picture and the stems are left with.
  if (!bus.process(send.take(), context..., output) || !bus.sounding()) {
    output = {};
    return;
  }
  meter = std::max({meter, peak(output.left), peak(output.right)});
  block_.premix.left += output.left;
  block_.premix.right += output.right;
  sounding_ = true;
}

void Mixer::mix_channels() {
  const bool ducking = ducker_.advance(effects_->master.duck_recover_seconds(), rate_);
  busy_.clear();
  for (const Arrangement::Seat& seat : arrangement_->seats) {
    if (channels_[seat.slot]->sounding()) busy_.push_back(channels_[seat.slot].get());
  }
  for (const auto& channel : ringing_out_) {
    if (channel->sounding()) busy_.push_back(channel.get());
  }

  note_count_ = 0;
  sounding_ = !busy_.empty();
  bool coloured = false;
  for (Channel* channel : busy_) {
    note_count_ += channel->note_count();
    if (ducking) channel->duck(ducker_.pressure());
    channel->set_tempo(static_cast<float>(pulse_.tempo_bpm));
    coloured |= channel->prepare(side_by_side_, rate_);
  }
  side_by_side_.run();
  if (coloured) {
    for (Channel* channel : busy_) channel->colour(side_by_side_);
    side_by_side_.run();
  }
  if (separates_) {
    for (Channel* channel : busy_) effects_->separate.mix(*channel, sums_);
  } else if (stems_.empty()) {
    widest([&] {
      for (Channel* channel : busy_) channel->mix(sums_);
    });
  } else {
    mix_stems();
  }
}

void Mixer::mix_buses() {
  block_.premix.left = sums_.left.take();
  block_.premix.right = sums_.right.take();
  add_bus(meters_.buses[0], effects_->shimmer, sums_.shimmer, block_.shimmer, ducker_.pressure());
  add_bus(meters_.buses[1], effects_->delay, sums_.delay, block_.delay, pulse_.tempo_bpm,
          ducker_.pressure());
  add_bus(meters_.buses[2], effects_->room, sums_.room, block_.room, ducker_.pressure());
}

const MixBlock& Mixer::render(std::span<const Event> events, Pulse pulse) {
  pulse_ = pulse;
  for (std::size_t track = 0; waving_.any() && track < arrangement_->seats.size(); ++track) {
    if (waving_[track]) modulate(track);
  }
  for (const Event& event : events) {
    if (event.kind == Event::Kind::start) {
      start(event);
    } else if (channels_[event.hit.slot]) {
      channels_[event.hit.slot]->release(event);
    }
  }

  mix_channels();
  widest([&] { mix_buses(); });
  if (separates_)
    block_.premix = effects_->separate.finish_block({&block_.shimmer, &block_.delay, &block_.room});
  if (!stems_.empty())
    std::ranges::copy(std::array{block_.shimmer, block_.delay, block_.room},
                      &stems_[stem_sums_.size()]);
  block_.output = effects_->master(block_.premix);

  const Limiter& limiter = effects_->master.limiter();
  meters_.left = std::max(meters_.left, limiter.output_peaks()[0]);
  meters_.right = std::max(meters_.right, limiter.output_peaks()[1]);
  meters_.limiter_gain = std::min(meters_.limiter_gain, limiter.gain());
  return block_;
}

Meters Mixer::take_meters() {
  for (std::size_t track = 0; track < arrangement_->seats.size(); ++track)
    meters_.tracks[track] = channels_[arrangement_->seats[track].slot]->take_peak();
  return std::exchange(meters_, {});
}

}  // namespace hexdrum
