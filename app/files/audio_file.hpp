#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "app/platform/atomic_file.hpp"

struct sf_private_tag;

namespace hexdrum {

/// All are stereo, and all but `float_wav` have 24 bits.
enum class AudioFormat : std::uint8_t { wav, float_wav, flac };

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
  std::string name_;
  AudioFormat format_;
  AtomicFile file_;
  sf_private_tag* sound_ = nullptr;
  std::vector<std::uint8_t> bytes_;
};

}  // namespace hexdrum
