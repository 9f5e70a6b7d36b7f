#include "engine/offline/parts.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include "engine/offline/looped_events.hpp"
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

/// Gives the sink the premix through the master, and never more than it was given.
class MixOutput {
 public:
  /// `before` brings the master to the state that it has at the start.
  MixOutput(const Song& song, double rate_hz, std::span<const float> before, const PartSink& sink)
      : master_(song, rate_hz, before.size() / 2), sink_(sink) {
    master_(before);
  }

  void add(std::span<const float> premix) {
    owed_ += premix.size();
    give(premix);
  }

  /// `after` is what the master looks ahead into at the end.
  void finish(Samples after) {
    after.resize(2 * (master_.latency_frames() + block_frames));
    give(after);
  }

 private:
  void give(std::span<const float> premix) {
    Samples output = master_(premix);
    output.resize(std::min(output.size(), owed_));
    owed_ -= output.size();
    sink_(0, output);
  }

  Mastering master_;
  const PartSink& sink_;
  std::size_t owed_ = 0;
};

void render_once(const Song& song, const RenderOptions& options, bool stems, const PartSink& sink) {
  const auto pass = std::make_unique<OnePass>(song, options);
  const auto premix = std::make_unique<Premix>(song, *pass, options.rate_hz, stems);
  MixOutput mix(song, options.rate_hz, {}, sink);
  while (premix->next()) {
    for (std::size_t output = 1; output < premix->outputs.size(); ++output)
      sink(output, premix->outputs[output]);
    mix.add(premix->outputs[0]);
  }
  mix.finish({});
}

void keep_last(Samples& samples, std::size_t count) {
  if (samples.size() > count)
    samples.erase(samples.begin(), samples.end() - static_cast<std::ptrdiff_t>(count));
}

/// A reverb never does the same twice, so the loop's last moment crosses over to the `seam`, which
/// is what led into its top. `samples` start `left` samples before the loop's end.
void cross_to_seam(Samples& samples, std::size_t left, const Samples& seam) {
  for (std::size_t i = left - std::min(left, seam.size()); i < samples.size(); ++i) {
    const std::size_t at = seam.size() - (left - i);
    const float share = static_cast<float>(at | 1U) / static_cast<float>(seam.size());
    samples[i] = std::lerp(samples[i], seam[at], s_curve(share));
  }
}

void render_loop(const Song& song, const RenderOptions& options, bool stems, const PartSink& sink) {
  constexpr double seam_seconds = 0.01;
  constexpr double master_memory_seconds = 2;
  const auto samples_in = [&](double seconds) {
    return 2 * static_cast<std::size_t>(seconds * options.rate_hz);
  };
  LoopedEvents events(song, options);
  const auto premix = std::make_unique<Premix>(song, events, options.rate_hz, stems);
  std::size_t left = 2 * static_cast<std::size_t>(events.loop_frames());

  std::vector<Samples> seams(premix->outputs.size());
  Samples before;
  for (auto blocks = static_cast<std::size_t>(events.lead_frames()) / block_frames; blocks > 0;) {
    const std::size_t now = std::min(blocks, chunk_blocks);
    premix->next(now);
    blocks -= now;
    sink(0, {});  // so that the caller can cancel
    for (std::size_t output = 0; output < seams.size(); ++output) {
      seams[output].insert(seams[output].end(), premix->outputs[output].begin(),
                           premix->outputs[output].end());
      keep_last(seams[output], std::min(left, samples_in(seam_seconds)));
    }
    before.insert(before.end(), premix->outputs[0].begin(), premix->outputs[0].end());
    keep_last(before, samples_in(master_memory_seconds));
  }

  MixOutput mix(song, options.rate_hz, before, sink);
  Samples top;
  for (; left > 0; left -= premix->outputs[0].size()) {
    premix->next();
    if (top.empty()) top = premix->outputs[0];
    for (std::size_t output = 0; output < seams.size(); ++output) {
      Samples& samples = premix->outputs[output];
      samples.resize(std::min(samples.size(), left));
      cross_to_seam(samples, left, seams[output]);
      if (output > 0) sink(output, samples);
    }
    mix.add(premix->outputs[0]);
  }
  mix.finish(top);
}

}  // namespace

void render_parts(const Song& song, const RenderOptions& options, PartOptions parts,
                  const PartSink& sink) {
  (parts.loop ? render_loop : render_once)(song, options, parts.stems, sink);
}

}  // namespace hexdrum
