#include "app/files/track_sample.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include "app/files/audio_file.hpp"
#include "app/files/samples.hpp"
#include "app/files/text_file.hpp"
#include "engine/base/input_error.hpp"
#include "engine/offline/events.hpp"
#include "engine/offline/quiet_end.hpp"
#include "engine/voices/registry.hpp"
#include "engine/voices/sample_cuts.hpp"

namespace hexdrum {

Track render_to_sample(const Song& song, TrackId track, PatternId pattern,
                       const std::filesystem::path& folder) {
  const auto index = song.index_of(track);
  if (!index || !song.index_of(pattern))
    throw InputError(folder.string(), "That track is no longer in the song.");
  const std::string name = safe_file_name(song.tracks[*index].name + " " +
                                          song.patterns[song.index_of(pattern).value_or(0)].name);
  Song alone = song;
  alone.chain.edit() = {{pattern}};
  for (std::size_t i = 0; i < alone.tracks.size(); ++i) {
    // The others still choke and duck it.
    Track& one = alone.tracks.edit(i);
    one.options.solo = false;
    one.options.mute &= i != *index;
    if (i == *index) continue;
    one.settings[track_knob::level] = 0;
    one.options.modulators = {};
    for (std::size_t at = 0; at < alone.patterns.size(); ++at)
      std::erase_if(alone.patterns.edit(at).parts[i].lanes,
                    [](const Lane& lane) { return lane.target.kind == Target::Kind::parameter; });
  }
  // A sampler in the centre is 3 dB down.
  alone.settings[Group::master] = GroupSettings()[Group::master];
  alone.settings[Group::master][0] = std::numbers::sqrt2;

  constexpr double longest_seconds = 60;
  const RenderOptions options{.beats = alone.length()};
  if (options.beats > Beats(1024) || seconds_of(alone, options.beats) > longest_seconds)
    throw InputError(name, "Too long: the limit for a rendered track is a minute.");
  const double seconds = seconds_of(alone, options.beats);

  std::error_code error;
  std::filesystem::create_directories(folder, error);
  const std::filesystem::path path = unused_path(folder / (name + ".wav"), "");
  AudioFileWriter file(path, AudioFormat::wav, static_cast<int>(options.rate_hz),
                       seconds + longest_tail_seconds);
  QuietEnd end(
      1, static_cast<std::size_t>(seconds * options.rate_hz) + 1,
      [&](std::size_t /*output*/, std::span<const float> samples) { file.write(samples); });
  render(alone, options, [&](std::span<const float> samples) { end.add(0, samples); });
  file.finish();

  Track sampler{.name = name,
                .voice = &sample_voice(),
                .settings = initial_settings(sample_voice().parameters),
                .sample = load_sample(path)};
  if (!sampler.sample.data) throw InputError(path.string(), sampler.sample.problem);
  sampler.settings[track_knob::level] = 1;
  // The tail is there for whoever wants it, but even slices must fall on the beats.
  sampler.settings[sample_knob::end] =
      std::round(std::min(1.0, seconds * options.rate_hz / sampler.sample.data->frames()) * 1e6) /
      1e6;
  return sampler;
}

}  // namespace hexdrum
