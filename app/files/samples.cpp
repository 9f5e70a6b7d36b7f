#include "app/files/samples.hpp"

#include <sndfile.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <memory>
#include <utility>

#include "app/platform/guarded.hpp"
#include "engine/base/text.hpp"
#include "engine/dsp/sample.hpp"

namespace hexdrum {
namespace {

namespace fs = std::filesystem;

constexpr sf_count_t max_sample_frames = sf_count_t{1} << 24U;

/// Throws the reason if it cannot.
std::shared_ptr<const Sample> read_sample(const fs::path& path) {
  SF_INFO info{};
  const std::unique_ptr<SNDFILE, decltype(&sf_close)> file(sf_open(path.c_str(), SFM_READ, &info),
                                                           sf_close);
  if (!file) throw std::runtime_error(sf_strerror(nullptr));
  if (info.frames > max_sample_frames)
    throw std::runtime_error("Too long: the limit for a sample is " +
                             std::to_string(max_sample_frames) + " frames.");

  const auto channels = static_cast<std::size_t>(info.channels);
  const float gain = 1 / std::ceil(static_cast<float>(channels) / 2);
  std::array<std::vector<float>, 2> sides;
  for (std::size_t side = 0; side < std::min(channels, sides.size()); ++side)
    sides[side].resize(static_cast<std::size_t>(info.frames));
  std::vector<float> chunk(1024 * channels);
  std::size_t done = 0;
  while (const auto count =
             static_cast<std::size_t>(sf_read_float(file.get(), chunk.data(), std::ssize(chunk)))) {
    for (std::size_t i = 0; i < count && done / channels < sides[0].size(); ++i, ++done) {
      if (std::isfinite(chunk[i]))
        sides[done % channels % 2][done / channels] += gain * std::clamp(chunk[i], -8.0F, 8.0F);
    }
  }
  if (done == 0) throw std::runtime_error("It holds no sound.");
  return std::make_shared<const Sample>(std::move(sides[0]), std::move(sides[1]),
                                        static_cast<float>(info.samplerate));
}

}  // namespace

SampleFile load_sample(const fs::path& path) {
  using Loaded = std::map<std::pair<fs::path, fs::file_time_type>, std::weak_ptr<const Sample>>;
  static Guarded<Loaded> loaded;

  SampleFile sample{fs::absolute(path).lexically_normal().string()};
  std::error_code error;
  const Loaded::key_type key{sample.path, fs::last_write_time(sample.path, error)};
  try {
    if (error || !fs::is_regular_file(sample.path, error))
      throw std::runtime_error(error ? error.message() + "." : "It is not a file.");
    sample.data = loaded.with([&](Loaded& all) { return all[key].lock(); });
    if (!sample.data) sample.data = read_sample(sample.path);
    loaded.with([&](Loaded& all) { all[key] = sample.data; });
  } catch (const std::runtime_error& unreadable) {
    sample.problem = unreadable.what();
  }
  return sample;
}

void load_samples(Song& song, const fs::path& folder) {
  for (std::size_t i = 0; i < song.tracks.size(); ++i) {
    Track& track = song.tracks.edit(i);
    if (!track.sample.path.empty()) track.sample = load_sample(folder / track.sample.path);
  }
}

Song with_relative_samples(Song song, const fs::path& folder) {
  for (std::size_t i = 0; i < song.tracks.size(); ++i) {
    Track& track = song.tracks.edit(i);
    if (!track.sample.path.empty())
      track.sample.path =
          fs::path(track.sample.path).lexically_proximate(folder.lexically_normal()).string();
  }
  return song;
}

}  // namespace hexdrum
