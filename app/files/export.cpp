#include "app/files/export.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <vector>

#include "app/files/audio_file.hpp"
#include "app/files/text_file.hpp"
#include "engine/base/input_error.hpp"
#include "engine/base/text.hpp"
#include "engine/offline/events.hpp"
#include "engine/offline/midi_file.hpp"
#include "engine/offline/parts.hpp"
#include "engine/offline/quiet_end.hpp"

namespace hexdrum {
namespace {

namespace fs = std::filesystem;

constexpr double longest_export_hours = 24;

/// The number keeps names apart and in order.
std::string stem_name(std::size_t number, const std::string& name) {
  return (number < 10 ? "0" : "") + std::to_string(number) + "-" + safe_file_name(name);
}

/// In the order of `render_parts`' outputs.
std::vector<fs::path> output_paths(const Song& song, const ExportJob& job,
                                   const std::string& extension) {
  std::vector<fs::path> paths{job.output};
  if (job.stems_folder.empty()) return paths;
  std::error_code error;
  fs::create_directories(job.stems_folder, error);
  if (error)
    throw InputError(job.stems_folder.string(),
                     "Cannot make this folder: " + error.message() + ".");
  const auto add = [&](const std::string& name) {
    paths.push_back(job.stems_folder /
                    (stem_name(paths.size(), name) + (extension == ".flac" ? ".flac" : ".wav")));
  };
  for (const Track& track : song.tracks) add(track.name);
  for (const Group bus : bus_groups) add(std::string(group_name(bus)) + "-bus");
  return paths;
}

AudioFormat format_of(const ExportJob& job, bool stem) {
  const bool flac = lower_case(job.output.extension().string()) == ".flac";
  if (job.sixteen_bits) return flac ? AudioFormat::flac_16 : AudioFormat::wav_16;
  if (flac) return AudioFormat::flac;
  // No limiter stands between a stem and full scale.
  return stem ? AudioFormat::float_wav : AudioFormat::wav;
}

/// The sound files of an export, written but not yet finished.
struct Written {
  std::vector<std::unique_ptr<AudioFileWriter>> files;
  /// Before any gain.
  float stems_peak = 0;
  bool room_heard = false;
};

/// An empty path is an output that is not wanted. `progress` throws to cancel.
Written write_sound(const Song& song, const ExportJob& job, const std::vector<fs::path>& paths,
                    float stems_gain, const std::function<void(double)>& progress) {
  const double seconds = seconds_of(song, job.render.beats);
  const double frames = seconds * job.render.rate_hz;
  Written written;
  for (const fs::path& path : paths) {
    written.files.push_back(path.empty() ? nullptr
                                         : std::make_unique<AudioFileWriter>(
                                               path, format_of(job, !written.files.empty()),
                                               static_cast<int>(job.render.rate_hz),
                                               seconds + longest_tail_seconds));
  }
  double written_samples = 0;
  std::vector<float> scaled;
  QuietEnd end(paths.size(), static_cast<std::size_t>(std::llround(std::max(1.0, frames))),
               [&](std::size_t output, std::span<const float> samples) {
                 if (output == 0) {
                   written_samples += static_cast<double>(samples.size());
                 } else {
                   scaled.assign(samples.begin(), samples.end());
                   for (float& sample : scaled) {
                     written.stems_peak = std::max(written.stems_peak, std::abs(sample));
                     sample *= stems_gain;
                     written.room_heard |= output + 1 == paths.size() && sample != 0;
                   }
                   samples = scaled;
                 }
                 progress(std::min(1.0, written_samples / (2 * frames + 1)));
                 if (written.files[output]) written.files[output]->write(samples);
               });
  if (paths.size() > 1 || job.loop) {
    render_parts(
        song, job.render, {job.loop, paths.size() > 1},
        [&](std::size_t output, std::span<const float> samples) { end.add(output, samples); });
  } else {
    render(song, job.render, [&](std::span<const float> samples) { end.add(0, samples); });
  }
  end.finish();
  // Only a song that uses the room has a stem of it.
  static_assert(bus_groups.back() == Group::room);
  if (paths.size() > 1 && !written.room_heard) written.files.pop_back();
  return written;
}

}  // namespace

std::string export_song(const Song& song, const ExportJob& job, const ExportProgress& progress) {
  const std::string name = (job.output.empty() ? job.stems_folder : job.output).string();
  const std::string extension = lower_case(job.output.extension().string());
  const bool midi = extension == ".mid" || extension == ".midi";
  const double seconds = job.render.beats.to_double() * 60 / song.tempo_bpm();
  if (seconds > longest_export_hours * 3600)
    throw InputError(name, "Too long: the limit for a render is " +
                               format_number(longest_export_hours) + " hours.");
  if (!midi && !extension.empty() && extension != ".wav" && extension != ".flac") {
    throw InputError(name,
                     "The kind of file goes by its extension, which must be .wav, .flac or .mid.");
  }

  std::vector<fs::path> paths = output_paths(song, job, extension);
  for (const fs::path& path : paths) require_other_file(job.input, path);
  if (midi) paths[0].clear();
  const auto go_on = [&](double share) {
    if (!progress(share)) throw InputError(name, "Cancelled, so nothing was written.");
  };

  std::string remark;
  Written written;
  if (!midi || paths.size() > 1) written = write_sound(song, job, paths, 1, go_on);
  if (written.stems_peak > 1 && format_of(job, true) != AudioFormat::float_wav) {
    const double down_db = std::ceil(20 * std::log10(written.stems_peak) * 10 + 0.5) / 10;
    written = {};
    written = write_sound(song, job, paths, static_cast<float>(std::pow(10, -down_db / 20)), go_on);
    remark = "The stems are all turned down by " + format_number(down_db) +
             " dB, as one passes full scale.";
  }
  if (midi) write_text_file(job.output, write_midi_file(song, job.render.beats));
  for (const auto& file : written.files) {
    if (file) file->finish();
  }
  return remark;
}

}  // namespace hexdrum
