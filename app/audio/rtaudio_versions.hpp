#pragma once

#include <RtAudio.h>

#include <memory>
#include <string>
#include <vector>

#include "app/audio/stream.hpp"

/// Where RtAudio 5 and 6 differ: 5 throws and counts devices from 0, 6 returns codes and gives them
/// ids. Here both throw DeviceError.
namespace hexdrum::rtaudio {

#if defined(RTAUDIO_VERSION_MAJOR) && RTAUDIO_VERSION_MAJOR >= 6

inline std::unique_ptr<RtAudio> connect(RtAudio::Api api) {
  // The error callback may run on the audio thread, so it does nothing.
  return std::make_unique<RtAudio>(api, [](RtAudioErrorType, const std::string&) {});
}

inline std::vector<unsigned> device_ids(RtAudio& audio) {
  return audio.getDeviceIds();
}

inline void start(RtAudio& audio) {
  if (audio.startStream() != RTAUDIO_NO_ERROR) throw DeviceError(audio.getErrorText());
}

inline RtAudio::DeviceInfo device_info(RtAudio& audio, unsigned id) {
  return audio.getDeviceInfo(id);
}

template <class... Arguments>
void open(RtAudio& audio, Arguments... arguments) {
  if (audio.openStream(arguments...) != RTAUDIO_NO_ERROR) throw DeviceError(audio.getErrorText());
}

#else

template <class Call>
auto translating_errors(Call call) {
  try {
    return call();
  } catch (const RtAudioError& error) {
    throw DeviceError(error.getMessage());
  }
}

inline std::unique_ptr<RtAudio> connect(RtAudio::Api api) {
  return translating_errors([&] { return std::make_unique<RtAudio>(api); });
}

inline std::vector<unsigned> device_ids(RtAudio& audio) {
  std::vector<unsigned> ids(translating_errors([&] { return audio.getDeviceCount(); }));
  for (unsigned id = 0; id < ids.size(); ++id) ids[id] = id;
  return ids;
}

inline void start(RtAudio& audio) {
  translating_errors([&] { audio.startStream(); });
}

inline RtAudio::DeviceInfo device_info(RtAudio& audio, unsigned id) {
  return translating_errors([&] { return audio.getDeviceInfo(id); });
}

template <class... Arguments>
void open(RtAudio& audio, Arguments... arguments) {
  // Without an error callback, a failure on the audio thread would be thrown there.
  translating_errors(
      [&] { audio.openStream(arguments..., [](RtAudioError::Type, const std::string&) {}); });
}

#endif

}  // namespace hexdrum::rtaudio
