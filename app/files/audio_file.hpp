#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "app/platform/atomic_file.hpp"

struct sf_private_tag;

namespace hexdrum {

/// All are stereo. They have 24 bits unless they are named for another depth, and 16 are dithered.
enum class AudioFormat : std::uint8_t { wav, float_wav, flac, wav_16, flac_16 };

/// Writes a sound file, which appears under its name only once it is finished. Whatever fails
/// throws InputError.
class AudioFileWriter {
 public:
  /// A file that may pass WAV's limit of 4 GB, judging by `most_seconds`, is written as RF64.
  AudioFileWriter(const std::filesystem::path& path, AudioFormat format, int rate_hz,
                  double most_seconds);
  AudioFileWriter(const AudioFileWriter&) = delete;
  AudioFileWriter& operator=(const AudioFileWriter&) = delete;
  ~AudioFileWriter();

  void write(std::span<const float> interleaved);
  void finish();

 private:
  void write_waiting_bytes();
  void write_dithered(std::span<const float> interleaved);

  std::string name_;
  AudioFormat format_;
  AtomicFile file_;
  sf_private_tag* sound_ = nullptr;
  /// Samples of 24 bits, of which the first `waiting_bytes_` are not written yet.
  std::vector<std::uint8_t> bytes_;
  std::size_t waiting_bytes_ = 0;
  /// Files that are mixed later must not share their dither, so it starts from their names.
  std::uint64_t dither_seed_;
};

}  // namespace hexdrum
