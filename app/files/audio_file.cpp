#include "app/files/audio_file.hpp"

#include <sndfile.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/hash.hpp"
#include "engine/base/input_error.hpp"
#include "engine/dsp/kernels.hpp"

namespace hexdrum {
namespace {

[[noreturn]] void fail(const std::string& name, const char* cause) {
  throw InputError(name, std::string("Cannot write it: ") + cause);
}

bool has_16_bits(AudioFormat format) {
  return format == AudioFormat::wav_16 || format == AudioFormat::flac_16;
}

}  // namespace

AudioFileWriter::AudioFileWriter(const std::filesystem::path& path, AudioFormat format, int rate_hz,
                                 double most_seconds)
    : name_(path.string()),
      format_(format),
      file_(path),
      dither_seed_(std::filesystem::hash_value(path.filename())) {
  const double frame_bytes = format == AudioFormat::float_wav ? 8 : 6;
  const bool huge = most_seconds * rate_hz * frame_bytes > 4e9;
  SF_INFO info{};
  info.samplerate = rate_hz;
  info.channels = 2;
  const int wav = huge ? SF_FORMAT_RF64 : SF_FORMAT_WAV;
  const bool flac = format == AudioFormat::flac || format == AudioFormat::flac_16;
  const int fixed = has_16_bits(format) ? SF_FORMAT_PCM_16 : SF_FORMAT_PCM_24;
  info.format =
      (flac ? SF_FORMAT_FLAC : wav) | (format == AudioFormat::float_wav ? SF_FORMAT_FLOAT : fixed);
  sound_ = sf_open_fd(file_.descriptor(), SFM_WRITE, &info, SF_FALSE);
  if (sound_ == nullptr) fail(name_, sf_strerror(nullptr));
  sf_command(sound_, SFC_SET_CLIPPING, nullptr, SF_TRUE);
}

AudioFileWriter::~AudioFileWriter() {
  if (sound_ != nullptr) sf_close(sound_);
}

void AudioFileWriter::write(std::span<const float> interleaved) {
  if (interleaved.empty()) return;
  if (has_16_bits(format_)) {
    write_dithered(interleaved);
    return;
  }
  if (format_ != AudioFormat::wav) {
    if (sf_write_float(sound_, interleaved.data(), std::ssize(interleaved)) !=
        std::ssize(interleaved))
      fail(name_, sf_strerror(sound_));
    return;
  }
  // libsndfile converts a sample at a time, and writes a few kilobytes at a time. Both are slow.
  constexpr std::size_t write_bytes = std::size_t{256} * 1024;
  const std::size_t byte_count = 3 * interleaved.size();
  if (bytes_.size() < waiting_bytes_ + byte_count) bytes_.resize(waiting_bytes_ + byte_count);
  pack_24_bits(interleaved, &bytes_[waiting_bytes_]);
  waiting_bytes_ += byte_count;
  if (waiting_bytes_ >= write_bytes) write_waiting_bytes();
}

void AudioFileWriter::write_waiting_bytes() {
  const auto count = static_cast<sf_count_t>(std::exchange(waiting_bytes_, 0));
  if (count > 0 && sf_write_raw(sound_, bytes_.data(), count) != count)
    fail(name_, sf_strerror(sound_));
}

/// Triangular noise of two steps makes the rounding error the same whatever the sound is.
void AudioFileWriter::write_dithered(std::span<const float> interleaved) {
  std::vector<std::int16_t> steps(interleaved.size());
  for (std::size_t i = 0; i < steps.size(); ++i, ++dither_seed_) {
    const float noise = unit_interval(hash(dither_seed_, 0)) - unit_interval(hash(dither_seed_, 1));
    steps[i] = static_cast<std::int16_t>(
        std::lround(std::clamp(interleaved[i] * 32'768 + noise, -32'768.0F, 32'767.0F)));
  }
  if (sf_write_short(sound_, steps.data(), std::ssize(steps)) != std::ssize(steps))
    fail(name_, sf_strerror(sound_));
}

void AudioFileWriter::finish() {
  write_waiting_bytes();
  if (const int error = sf_close(std::exchange(sound_, nullptr)))
    fail(name_, sf_error_number(error));
  file_.commit();
}

}  // namespace hexdrum
