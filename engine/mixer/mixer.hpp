#pragma once

#include <array>
#include <bitset>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "engine/dsp/side_by_side.hpp"
#include "engine/effects/delay_bus.hpp"
#include "engine/effects/master.hpp"
#include "engine/effects/room_bus.hpp"
#include "engine/effects/shimmer_bus.hpp"
#include "engine/mixer/channel.hpp"
#include "engine/mixer/ducker.hpp"
#include "engine/mixer/separate_outputs.hpp"
#include "engine/song/status.hpp"

namespace hexdrum {

/// By slot.
using Channels = std::array<std::shared_ptr<Channel>, max_tracks>;

/// One block of the mix, and of the buses that are in it.
struct alignas(64) MixBlock {
  StereoBlock output{};
  StereoBlock shimmer{};
  StereoBlock delay{};
  StereoBlock room{};
  /// What goes into the master.
  StereoBlock premix{};
};

/// Where a block stands in the song.
struct Pulse {
  double beat = 0;
  double tempo_bpm = 120;
};

/// Turns events into sound: channels into buses into the master. Real-time safe, except as marked.
class Mixer {
 public:
  /// Allocates. The arrangement must live until the next is installed.
  Mixer(const Arrangement& arrangement, SampleRate rate, Paging paging);
  /// Allocates, and silences everything.
  void set_rate(SampleRate rate);

  /// Takes up these channels and the song's knobs. Channels that are no longer wanted ring out. The
  /// caller still holds those that it installed before, so none is freed here.
  void install(const Arrangement& arrangement, const Channels& channels);
  /// Fades out what these tracks are sounding.
  void mute(SlotSet slots);
  void set(Slot slot, std::size_t index, double value);
  void set(Group group, std::size_t index, double value);

  /// Takes the notes of a track, by its index in the song, away from their pitch.
  void bend(std::size_t track, float semitones) {
    channels_[arrangement_->seats[track].slot]->bend(semitones);
  }

  /// Fades out every note. The buses ring on.
  void silence();

  void freeze(bool on) { effects_->shimmer.freeze(on); }

  /// Lets every output glide down to silence, for good.
  void fade_out();

  /// With more than one pair open, `output` has each pair's share of the last block. What is sent
  /// to a pair that is not `live` goes to the main one. A MixBlock always has the whole mix.
  void set_outputs(bool more_than_one_pair, OutputPairs live);
  [[nodiscard]] const StereoBlock& output(OutputPair pair) const {
    return separates_ ? effects_->separate.output(pair) : block_.output;
  }

  /// Does most of the work of starting a hit before it comes. The sound is the same without it.
  void expect(const Hit& hit);
  const MixBlock& render(std::span<const Event> events, Pulse pulse);

  /// Allocates, so it is for rendering offline. From then on `stems` has the last block of each
  /// track and then each bus.
  void keep_stems();
  [[nodiscard]] std::span<const StereoBlock> stems() const { return stems_; }

  /// Offers each channel that has rung out to `take`, which moves from it to accept it.
  template <class Take>
  void hand_back(Take take) {
    ringing_out_.erase_if([&](std::shared_ptr<Channel>& channel) {
      if (!channel->sounding()) take(channel);
      return channel == nullptr;
    });
  }

  /// Whether anything was heard in the last block, before the limiter's delay.
  [[nodiscard]] bool sounding() const { return sounding_; }
  [[nodiscard]] std::size_t latency_frames() const {
    return effects_->master.limiter().latency_frames();
  }
  Meters take_meters();

 private:
  struct Effects {
    Effects(SampleRate rate, const GroupSettings& settings, Paging paging)
        : shimmer(rate, settings[Group::shimmer], paging),
          delay(rate, settings[Group::delay], paging),
          room(rate, settings[Group::room]),
          master(rate, settings[Group::master]),
          separate(rate) {}
    ShimmerBus shimmer;
    DelayBus delay;
    RoomBus room;
    Master master;
    SeparateOutputs separate;
  };

  void start(const Event& event);
  void aim_outputs();
  void mix_channels();
  void mix_buses();
  void modulate(std::size_t track);
  void mix_stems();
  template <class Bus, class Send, class... Context>
  void add_bus(float& meter, Bus& bus, Send& send, StereoBlock& output, const Context&... context);

  const Arrangement* arrangement_;
  SampleRate rate_;
  Paging paging_;
  GroupSettings settings_;
  std::unique_ptr<Effects> effects_;
  Channels channels_;

  FixedVector<std::shared_ptr<Channel>, 2 * max_tracks> ringing_out_;
  /// Those that sound in this block.
  FixedVector<Channel*, 3 * max_tracks> busy_;
  SideBySide side_by_side_;
  Sums sums_;
  std::vector<Sums> stem_sums_;
  std::vector<StereoBlock> stems_;
  Pulse pulse_;
  Ducker ducker_;
  bool separates_ = false;
  OutputPairs live_pairs_ = only_main_pair;
  /// The tracks, by index, with a modulator that goes by the song's position.
  std::bitset<max_tracks> waving_;
  std::size_t note_count_ = 0;
  MixBlock block_;
  Meters meters_;
  bool sounding_ = false;
};

}  // namespace hexdrum
