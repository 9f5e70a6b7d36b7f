#include "engine/mixer/separate_outputs.hpp"

#include <utility>

namespace hexdrum {

SeparateOutputs::SeparateOutputs(SampleRate rate) : pairs_(max_output_pairs, Pair{Master(rate)}) {
  // A note overhangs into one more block.
  draining_blocks_ = pairs_[0].master.limiter().latency_frames() / block_frames + 3;
}

void SeparateOutputs::begin(const Master& whole, Sums& sums) {
  pairs_[0].master = whole;  // Of the same rate, so it needs no more room.
  for (Pair& pair : pairs_) {
    pair.left = pair.right = {};
    pair.output = {};
  }
  // What overhangs from the last block.
  std::swap(pairs_[0].left, sums.left);
  std::swap(pairs_[0].right, sums.right);
}

void SeparateOutputs::set_master(std::size_t index, double value, bool at_once) {
  pairs_[0].master.set(index, value);
  if (at_once) pairs_[0].master.settle();
}

void SeparateOutputs::fade_out() {
  for (Pair& pair : pairs_) pair.master.set(0, 0);
}

void SeparateOutputs::add(const OutputSwitch& route, const StereoBlock& sound, int blocks_ahead) {
  route.share_out(blocks_ahead, [&](OutputPair to, Slope gain) {
    Pair& pair = pairs_[index_of(to)];
    const std::size_t offset = static_cast<std::size_t>(blocks_ahead) * block_frames;
    pair.left.add(sound.left, gain, offset);
    pair.right.add(sound.right, gain, offset);
    pair.blocks_to_run = draining_blocks_;
  });
}

/// The dry sound of `sums` is only a place to work here, and is left empty.
void SeparateOutputs::mix(Channel& channel, Sums& sums) {
  channel.mix(sums);
  channel.output.advance();
  for (const int blocks_ahead : {0, 1})
    add(channel.output, {sums.left.take(), sums.right.take()}, blocks_ahead);
  if (!channel.sounding()) channel.output.settle();
}

StereoBlock SeparateOutputs::finish_block(
    const std::array<const StereoBlock*, bus_groups.size()>& buses) {
  for (std::size_t bus = 0; bus < buses.size(); ++bus) {
    bus_switches[bus].advance();
    add(bus_switches[bus], *buses[bus], 0);
  }
  StereoBlock whole{};
  pairs_[0].blocks_to_run = 1;  // Its master has knobs to follow.
  for (Pair& pair : pairs_) {
    if (pair.blocks_to_run == 0) continue;
    --pair.blocks_to_run;
    const StereoBlock premix{pair.left.take(), pair.right.take()};
    whole.left += premix.left;
    whole.right += premix.right;
    pair.output = pair.master(premix);
  }
  return whole;
}

}  // namespace hexdrum
