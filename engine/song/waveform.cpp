#include "engine/song/waveform.hpp"

#include <algorithm>
#include <span>

#include "engine/dsp/denormals.hpp"
#include "engine/dsp/kernels.hpp"

namespace hexdrum {
namespace {

constexpr SampleRate rate{48'000};
constexpr float held_seconds = 0.3F;
constexpr float longest_seconds = 3;

/// The left channel of one note, up to where it can no longer be heard.
std::vector<float> one_hit(const Track& track) {
  const DenormalsFlushed flushed;
  const Strike strike{.pitch = track.voice->pitched ? static_cast<float>(track.note()) : 0,
                      .rate = rate,
                      .sample = track.sample.data.get()};
  const auto voice = track.voice->make();
  voice->tune(to_knobs(track.settings), strike);
  voice->start(strike);

  std::vector<float> samples;
  std::size_t audible_frames = block_frames;
  StereoBlock block;
  for (bool more = true; more && samples.size() < rate.whole_frames(longest_seconds);) {
    if (samples.size() >= rate.whole_frames(held_seconds)) voice->release();
    more = render_alone(*voice, block);
    samples.insert(samples.end(), block.left.begin(), block.left.end());
    if (peak(block.left) > 0.002F) audible_frames = samples.size();
  }
  samples.resize(audible_frames);
  return samples;
}

}  // namespace

std::vector<Waveform::Column> waveform_columns(std::span<const float> samples,
                                               std::size_t column_count) {
  std::vector<Waveform::Column> columns;
  if (samples.empty()) return std::vector<Waveform::Column>(column_count);
  for (std::size_t column = 0; column < column_count; ++column) {
    // Each column takes in the first sample of the next, so that they join up.
    const std::size_t first = column * samples.size() / column_count;
    const std::size_t end =
        std::min(samples.size(), (column + 1) * samples.size() / column_count + 1);
    const auto [lowest, highest] = std::ranges::minmax(samples.subspan(first, end - first));
    columns.push_back({lowest, highest});
  }
  return columns;
}

Waveform preview_waveform(const Track& track, std::size_t column_count) {
  const std::vector<float> samples = one_hit(track);
  return {waveform_columns(samples, column_count), static_cast<double>(samples.size()) / rate.hz};
}

}  // namespace hexdrum
