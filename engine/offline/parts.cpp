#include "engine/offline/parts.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <memory>
#include <vector>

#include "engine/dsp/denormals.hpp"
#include "engine/mixer/mixer.hpp"
#include "engine/sequencer/playback.hpp"

namespace hexdrum {
namespace {

using Samples = std::vector<float>;  // left and right in turn
constexpr std::size_t chunk_blocks = 256;

void append(Samples& samples, const StereoBlock& block, float gain = 1) {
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
      channels[i] = std::make_unique<Channel>(song.tracks[i]);
    mixer_.install(arrangement_, channels);
    for (const Group group : all_groups) {
      for (std::size_t i = 0; i < group_parameters(group).size(); ++i)
        mixer_.set(group, i, song.settings[group][i]);
    }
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

/// The master, for any number of frames at a time, with its delay taken out.
class Mastering {
 public:
  Mastering(const Song& song, double rate_hz, std::size_t frames_to_skip)
      : master_({static_cast<float>(rate_hz)}, song.settings[Group::master]),
        to_skip_(2 * (frames_to_skip + latency_frames())) {}

  [[nodiscard]] std::size_t latency_frames() const { return master_.limiter().latency_frames(); }

  Samples operator()(std::span<const float> input) {
    waiting_.insert(waiting_.end(), input.begin(), input.end());
    Samples output;
    std::size_t at = 0;
    for (; at + 2 * block_frames <= waiting_.size(); at += 2 * block_frames) {
      const auto side = [&](std::size_t which) {
        return make_block([&](std::size_t i) { return waiting_[at + 2 * i + which]; });
      };
      append(output, master_({side(0), side(1)}));
    }
    waiting_.erase(waiting_.begin(), waiting_.begin() + static_cast<std::ptrdiff_t>(at));
    const std::size_t skipped = std::min(to_skip_, output.size());
    to_skip_ -= skipped;
    output.erase(output.begin(), output.begin() + static_cast<std::ptrdiff_t>(skipped));
    return output;
  }

 private:
  Master master_;
  std::size_t to_skip_;
  Samples waiting_;
};

/// What a first pass learns about a loop.
struct Wrap {
  std::size_t samples = 0;
  /// Each output's tail, folded to the loop's length at most.
  std::vector<Samples> tails;
  /// The end of the looped mix, to bring the master to the state that it has there.
  Samples ending;
};

Wrap find_wrap(const Song& song, const RenderOptions& options, bool stems, const PartSink& sink) {
  const auto premix = std::make_unique<Premix>(song, options, stems);
  Wrap wrap{.tails = std::vector<Samples>(premix->outputs.size())};
  std::deque<float> ending;
  for (std::size_t done = 0; premix->next(); done += premix->outputs[0].size()) {
    sink(0, {});  // so that the caller can cancel
    wrap.samples = std::max<std::size_t>(2, 2 * premix->end_frame());
    for (std::size_t output = 0; output < wrap.tails.size(); ++output) {
      for (std::size_t at = done; const float sample : premix->outputs[output]) {
        if (at < wrap.samples && output == 0) ending.push_back(sample);
        if (at++ < wrap.samples || sample == 0) continue;
        Samples& tail = wrap.tails[output];
        const std::size_t place = (at - 1) % wrap.samples;
        tail.resize(std::max(tail.size(), place + 1));
        tail[place] += sample;
      }
    }
    while (static_cast<double>(ending.size()) > 4 * options.rate_hz)
      ending.erase(ending.begin(), ending.begin() + 2);
  }
  wrap.ending.assign(ending.begin(), ending.end());
  const std::size_t first = wrap.samples - wrap.ending.size();
  for (std::size_t at = first; at < wrap.tails[0].size(); ++at)
    wrap.ending[at - first] += wrap.tails[0][at];
  return wrap;
}

}  // namespace

void render_parts(const Song& song, const RenderOptions& options, PartOptions parts,
                  const PartSink& sink) {
  const Wrap wrap = parts.loop ? find_wrap(song, options, parts.stems, sink) : Wrap();
  const auto premix = std::make_unique<Premix>(song, options, parts.stems);
  Mastering master(song, options.rate_hz, wrap.ending.size() / 2);
  master(wrap.ending);

  std::size_t done = 0;
  std::size_t mastered = 0;
  const auto give_mix = [&](std::span<const float> samples) {
    Samples output = master(samples);
    output.resize(std::min(output.size(), done - mastered));
    mastered += output.size();
    sink(0, output);
  };
  // What the master looks ahead into at the end: the top of the loop, or else silence.
  Samples sequel;
  while ((!parts.loop || done < wrap.samples) && premix->next()) {
    for (std::size_t output = 0; output < premix->outputs.size(); ++output) {
      Samples& samples = premix->outputs[output];
      if (parts.loop) {
        samples.resize(std::min(samples.size(), wrap.samples - done));
        const Samples& tail = wrap.tails[output];
        for (std::size_t at = done; at < std::min(tail.size(), done + samples.size()); ++at)
          samples[at - done] += tail[at];
      }
      if (output > 0) sink(output, samples);
    }
    if (done == 0 && parts.loop) sequel = premix->outputs[0];
    done += premix->outputs[0].size();
    give_mix(premix->outputs[0]);
  }
  sequel.resize(2 * (master.latency_frames() + block_frames));
  give_mix(sequel);
}

}  // namespace hexdrum
