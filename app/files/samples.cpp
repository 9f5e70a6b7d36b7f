#include "app/files/samples.hpp"

#include <sndfile.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <memory>
#include <utility>

#include "app/files/sound_file.hpp"
#include "app/platform/guarded.hpp"
#include "engine/base/text.hpp"
#include "engine/dsp/sample.hpp"

namespace hexdrum {
namespace {

namespace fs = std::filesystem;

constexpr sf_count_t max_sample_frames = sf_count_t{1} << 24U;

std::optional<FrameSpan> own_loop(SNDFILE& file, std::size_t frames) {
  SF_INSTRUMENT instrument{};
  if (sf_command(&file, SFC_GET_INSTRUMENT, &instrument, sizeof instrument) != SF_TRUE ||
      instrument.loop_count < 1)
    return std::nullopt;
  const auto& loop = instrument.loops[0];
  const std::size_t end = std::min<std::size_t>(loop.end, frames);
  if (loop.mode == SF_LOOP_NONE || loop.start >= end) return std::nullopt;
  return FrameSpan{static_cast<double>(loop.start), static_cast<double>(end)};
}

/// Throws the reason if it cannot.
std::shared_ptr<const Sample> read_sample(const fs::path& path) {
  SF_INFO info{};
  const std::unique_ptr<SNDFILE, decltype(&sf_close)> file(open_sound_file(path, SFM_READ, info),
                                                           sf_close);
  if (!file) throw std::runtime_error(sf_strerror(nullptr));
  const auto require_room = [](sf_count_t frames) {
    if (frames > max_sample_frames)
      throw std::runtime_error("Too long: the limit for a sample is " +
                               std::to_string(max_sample_frames) + " frames.");
  };
  // A file that was written to a pipe does not know its length.
  if (info.frames != SF_COUNT_MAX) require_room(info.frames);
  const auto channels = static_cast<std::size_t>(info.channels);
  const float gain = 1 / std::ceil(static_cast<float>(channels) / 2);
  std::array<std::vector<float>, 2> sides;
  std::vector<float> chunk(1024 * channels);
  std::size_t done = 0;
  while (const auto count =
             static_cast<std::size_t>(sf_read_float(file.get(), chunk.data(), std::ssize(chunk)))) {
    const std::size_t frames = (done + count + channels - 1) / channels;
    require_room(static_cast<sf_count_t>(frames));
    for (std::size_t side = 0; side < std::min(channels, sides.size()); ++side)
      sides[side].resize(frames);
    for (std::size_t i = 0; i < count; ++i, ++done) {
      if (std::isfinite(chunk[i]))
        sides[done % channels % 2][done / channels] += gain * std::clamp(chunk[i], -8.0F, 8.0F);
    }
  }
  if (done == 0) throw std::runtime_error("It holds no sound.");
  return std::make_shared<const Sample>(std::move(sides[0]), std::move(sides[1]),
                                        static_cast<float>(info.samplerate),
                                        own_loop(*file, done / channels));
}

fs::path real_path(const fs::path& path) {
  std::error_code error;
  const fs::path real = fs::weakly_canonical(path, error);
  return error ? path.lexically_normal() : real;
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

void load_samples(Song& song, const fs::path& song_file) {
  const fs::path folder = real_path(song_file).parent_path();
  for (std::size_t i = 0; i < song.tracks.size(); ++i) {
    Track& track = song.tracks.edit(i);
    if (track.sample.path.empty()) continue;
    const fs::path written = track.sample.path;
    track.sample = load_sample(folder / written);
    if (track.sample.data) continue;
    if (SampleFile beside_link = load_sample(song_file.parent_path() / written); beside_link.data)
      track.sample = std::move(beside_link);
  }
}

Song with_relative_samples(Song song, const fs::path& song_file) {
  const fs::path folder = real_path(song_file).parent_path();
  for (std::size_t i = 0; i < song.tracks.size(); ++i) {
    Track& track = song.tracks.edit(i);
    if (track.sample.path.empty()) continue;
    const fs::path path = track.sample.path;
    // It may have been found through the same link as the song.
    const std::string as_found = path.lexically_proximate(folder).generic_string();
    const std::string real = (real_path(path.parent_path()) / path.filename())
                                 .lexically_proximate(folder)
                                 .generic_string();
    track.sample.path = real.size() < as_found.size() ? real : as_found;
  }
  return song;
}

}  // namespace hexdrum
