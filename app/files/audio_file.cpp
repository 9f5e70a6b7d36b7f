#include "app/files/audio_file.hpp"

#include <sndfile.h>

#include <utility>

#include "engine/base/input_error.hpp"
#include "engine/dsp/kernels.hpp"

namespace hexdrum {
namespace {

[[noreturn]] void fail(const std::string& name, const char* cause) {
  throw InputError(name, std::string("Cannot write it: ") + cause);
}

}  // namespace

AudioFileWriter::AudioFileWriter(const std::filesystem::path& path, AudioFormat format, int rate_hz,
                                 double most_seconds)
    : name_(path.string()), format_(format), file_(path) {
  const double frame_bytes = format == AudioFormat::float_wav ? 8 : 6;
  const bool huge = most_seconds * rate_hz * frame_bytes > 4e9;
  SF_INFO info{};
  info.samplerate = rate_hz;
  info.channels = 2;
  const int wav = huge ? SF_FORMAT_RF64 : SF_FORMAT_WAV;
  info.format = (format == AudioFormat::flac ? SF_FORMAT_FLAC : wav) |
                (format == AudioFormat::float_wav ? SF_FORMAT_FLOAT : SF_FORMAT_PCM_24);
  sound_ = sf_open_fd(file_.descriptor(), SFM_WRITE, &info, SF_FALSE);
  if (sound_ == nullptr) fail(name_, sf_strerror(nullptr));
  sf_command(sound_, SFC_SET_CLIPPING, nullptr, SF_TRUE);
}

AudioFileWriter::~AudioFileWriter() {
  if (sound_ != nullptr) sf_close(sound_);
}

void AudioFileWriter::write(std::span<const float> interleaved) {
  if (interleaved.empty()) return;
  if (format_ != AudioFormat::wav) {
    if (sf_write_float(sound_, interleaved.data(), std::ssize(interleaved)) !=
        std::ssize(interleaved))
      fail(name_, sf_strerror(sound_));
    return;
  }
  // libsndfile converts a sample at a time, and writes a few kilobytes at a time.
  pack_24_bits(interleaved, bytes_);
  if (sf_write_raw(sound_, bytes_.data(), std::ssize(bytes_)) != std::ssize(bytes_))
    fail(name_, sf_strerror(sound_));
}

void AudioFileWriter::finish() {
  if (const int error = sf_close(std::exchange(sound_, nullptr)))
    fail(name_, sf_error_number(error));
  file_.commit();
}

}  // namespace hexdrum
