#pragma once

#include <array>
#include <span>
#include <vector>

#include "engine/effects/master.hpp"
#include "engine/mixer/channel.hpp"
#include "engine/song/groups.hpp"

namespace hexdrum {

/// Shares the mix out among a device's pairs of outputs. The main pair has the song's master. Each
/// other has only a limiter, which guards it and delays it as much as the main one.
///
/// The mixer calls it only while the device has more than one pair open. Real-time safe, except
/// for the constructor.
class SeparateOutputs {
 public:
  explicit SeparateOutputs(SampleRate rate);

  /// Begins to share out. The main pair takes over from the master and sums of the whole mix.
  void begin(const Master& whole, Sums& sums);
  void set_master(std::size_t index, double value, bool at_once);
  void fade_out();

  /// For each block: these in turn. A track's sends still go to `sums`.
  void mix(Channel& channel, Sums& sums);
  /// Returns all the pairs together, as they are before their masters.
  StereoBlock finish_block(const std::array<const StereoBlock*, bus_groups.size()>& buses);

  [[nodiscard]] const StereoBlock& output(OutputPair pair) const {
    return pairs_[index_of(pair)].output;
  }

  /// In the order of `bus_groups`.
  std::array<OutputSwitch, bus_groups.size()> bus_switches;

 private:
  struct Pair {
    Master master;
    Sum left;
    Sum right;
    StereoBlock output{};
    /// Until all that it was given has come out of its limiter.
    std::size_t blocks_to_run = 0;
  };

  void add(const OutputSwitch& route, const StereoBlock& sound, int blocks_ahead);

  std::vector<Pair> pairs_;
  std::size_t draining_blocks_ = 0;
};

}  // namespace hexdrum
