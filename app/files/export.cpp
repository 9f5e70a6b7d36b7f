#include "app/files/export.hpp"

#include <algorithm>
#include <memory>
#include <vector>

#include "app/files/audio_file.hpp"
#include "app/files/text_file.hpp"
#include "engine/base/input_error.hpp"
#include "engine/base/text.hpp"
#include "engine/offline/midi_file.hpp"
#include "engine/offline/parts.hpp"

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

AudioFormat format_of(const std::string& extension, bool stem) {
  if (extension == ".flac") return AudioFormat::flac;
  // No limiter stands between a stem and full scale.
  return stem ? AudioFormat::float_wav : AudioFormat::wav;
}

}  // namespace

void export_song(const Song& song, const ExportJob& job, const ExportProgress& progress) {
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

  const std::vector<fs::path> paths = output_paths(song, job, extension);
  std::vector<std::unique_ptr<AudioFileWriter>> files;
  for (const fs::path& path : paths) {
    require_other_file(job.input, path);
    const bool wanted = !path.empty() && !(midi && files.empty());
    files.push_back(wanted
                        ? std::make_unique<AudioFileWriter>(
                              path, format_of(extension, !files.empty()),
                              static_cast<int>(job.render.rate_hz), seconds + longest_tail_seconds)
                        : nullptr);
  }

  double written_samples = 0;
  const auto write = [&](std::size_t output, std::span<const float> samples) {
    if (output == 0) written_samples += static_cast<double>(samples.size());
    if (!progress(std::min(1.0, written_samples / (2 * job.render.rate_hz * seconds + 1))))
      throw InputError(name, "Cancelled, so nothing was written.");
    if (files[output]) files[output]->write(samples);
  };
  if (paths.size() > 1 || (job.loop && !midi)) {
    render_parts(song, job.render, {job.loop, paths.size() > 1}, write);
  } else if (!midi) {
    render(song, job.render, [&](std::span<const float> samples) { write(0, samples); });
  }
  if (midi) write_text_file(job.output, write_midi_file(song, job.render.beats));
  for (const auto& file : files) {
    if (file) file->finish();
  }
}

}  // namespace hexdrum
