#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/dsp/denormals.hpp"
#include "engine/mixer/mixer.hpp"
#include "engine/offline/render.hpp"
#include "engine/sequencer/playback.hpp"

namespace hexdrum {

using Samples = std::vector<float>;  // left and right in turn
constexpr std::size_t chunk_blocks = 256;

inline void append(Samples& samples, const StereoBlock& block, float gain = 1) {
  for (std::size_t i = 0; i < block_frames; ++i)
    samples.insert(samples.end(), {gain * block.left[i], gain * block.right[i]});
}

/// One pass of the song up to the master, a chunk at a time, until it has rung out.
class Premix {
 public:
  Premix(const Song& song, const RenderOptions& options, bool stems)
      : options_(options),
        arrangement_(std::make_shared<Song>(song)),
        playback_(arrangement_, options.rate_hz),
        mixer_(arrangement_, {static_cast<float>(options.rate_hz)}),
        outputs(stems ? 1 + song.tracks.size() + bus_groups.size() : 1) {
    Channels channels;
    for (std::size_t i = 0; i < song.tracks.size(); ++i)
      channels[i] = std::make_shared<Channel>(song.tracks[i]);
    mixer_.install(arrangement_, channels);
    if (stems) mixer_.keep_stems();
    playback_.thin_dense_lines();
    playback_.set_end(options.beats);
    playback_.play();
  }

  /// Fills `outputs` with the next chunk, or returns false.
  bool next() {
    const DenormalsFlushed flushed;
    for (Samples& samples : outputs) samples.clear();
    for (std::size_t block = 0; block < chunk_blocks && !over_; ++block) render_block();
    return !outputs[0].empty();
  }

  /// Of the last beat's end. Until then it goes by the tempo so far.
  [[nodiscard]] std::size_t end_frame() const {
    return static_cast<std::size_t>(
        std::llround(playback_.timeline().frame_at(options_.beats.to_double())));
  }

 private:
  void render_block() {
    const double tail_seconds =
        (static_cast<double>(playback_.frame()) - static_cast<double>(end_frame())) /
        options_.rate_hz;
    const auto gain = static_cast<float>(
        std::clamp((longest_tail_seconds - tail_seconds) / tail_fade_seconds, 0.0, 1.0));
    const bool was_sounding = playback_.playing() || mixer_.sounding();
    const std::span<const Event> events = playback_.play_block();
    const MixBlock& block =
        mixer_.render(events, {playback_.beat(), playback_.timeline().tempo_bpm()});
    playback_.next_block();
    append(outputs[0], block.premix, gain);
    for (std::size_t i = 1; i < outputs.size(); ++i)
      append(outputs[i], mixer_.stems()[i - 1], gain);
    over_ = !was_sounding || gain == 0;
  }

  RenderOptions options_;
  Arrangement arrangement_;
  Playback playback_;
  Mixer mixer_;
  bool over_ = false;

 public:
  std::vector<Samples> outputs;
};

}  // namespace hexdrum
