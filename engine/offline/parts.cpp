#include "engine/offline/parts.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <memory>
#include <vector>

#include "engine/offline/premix.hpp"

namespace hexdrum {
namespace {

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
