#pragma once

#include <cstdint>
#include <filesystem>
#include <span>

struct sf_private_tag;

namespace hexdrum {

/// A 24-bit stereo WAV that is written in place, so that what there is of it outlives a crash.
/// Whatever fails throws InputError.
class GrowingAudioFile {
 public:
  GrowingAudioFile(std::filesystem::path path, int rate_hz);
  GrowingAudioFile(const GrowingAudioFile&) = delete;
  GrowingAudioFile& operator=(const GrowingAudioFile&) = delete;
  ~GrowingAudioFile();

  void write(std::span<const float> interleaved);
  /// Brings the header up to date with what has been written.
  void make_playable();

  [[nodiscard]] int rate_hz() const { return rate_hz_; }
  [[nodiscard]] bool full() const { return 3 * samples_ > 4'000'000'000; }

 private:
  std::filesystem::path path_;
  int rate_hz_;
  std::uint64_t samples_ = 0;
  sf_private_tag* sound_ = nullptr;
};

}  // namespace hexdrum
