#include "app/files/growing_audio_file.hpp"

#include <sndfile.h>

#include <string>
#include <utility>

#include "app/files/sound_file.hpp"
#include "engine/base/input_error.hpp"

namespace hexdrum {

GrowingAudioFile::GrowingAudioFile(std::filesystem::path path, int rate_hz)
    : path_(std::move(path)), rate_hz_(rate_hz) {
  SF_INFO info{
      .samplerate = rate_hz, .channels = 2, .format = int{SF_FORMAT_WAV} | SF_FORMAT_PCM_24};
  sound_ = open_sound_file(path_, SFM_WRITE, info);
  if (sound_ == nullptr)
    throw InputError(path_.string(), std::string("Cannot write it: ") + sf_strerror(nullptr));
}

GrowingAudioFile::~GrowingAudioFile() {
  sf_close(sound_);
}

void GrowingAudioFile::write(std::span<const float> interleaved) {
  if (sf_write_float(sound_, interleaved.data(), std::ssize(interleaved)) !=
      std::ssize(interleaved)) {
    throw InputError(path_.string(), std::string("Cannot write it: ") + sf_strerror(sound_));
  }
  samples_ += interleaved.size();
}

void GrowingAudioFile::make_playable() {
  sf_command(sound_, SFC_UPDATE_HEADER_NOW, nullptr, 0);
}

}  // namespace hexdrum
