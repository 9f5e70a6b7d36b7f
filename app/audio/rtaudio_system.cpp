#include <algorithm>
#include <bit>
#include <tuple>
#include <utility>

#include "app/audio/rtaudio_versions.hpp"
#include "app/callback/engine_runner.hpp"
#include "app/platform/system.hpp"
#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

constexpr unsigned usual_rate_hz = 48'000;
/// Two buffers of about 5 ms each.
constexpr unsigned buffer_count = 2;
constexpr unsigned buffers_per_second = 180;

struct Output {
  unsigned id = 0;
  RtAudio::DeviceInfo info;
};

std::unique_ptr<RtAudio> connect(const std::string& api) {
  silence_driver_messages();
  auto audio = rtaudio::connect(RtAudio::getCompiledApiByName(api));
  audio->showWarnings(false);
  return audio;
}

std::vector<Output> outputs_of(RtAudio& audio) {
  std::vector<Output> outputs;
  for (const unsigned id : rtaudio::device_ids(audio)) {
    RtAudio::DeviceInfo info = rtaudio::device_info(audio, id);
    if (info.outputChannels > 0) outputs.push_back({id, std::move(info)});
  }
  return outputs;
}

Output choose_output(const std::vector<Output>& outputs, const std::string& wanted) {
  if (outputs.empty()) throw DeviceError("no output found");
  const auto merit = [&](const Output& output) {
    const bool named = lower_case(output.info.name).find(lower_case(wanted)) != std::string::npos;
    return std::tuple(named, output.info.name == wanted, output.info.isDefaultOutput);
  };
  const Output& best = *std::ranges::max_element(outputs, {}, merit);
  if (std::get<0>(merit(best))) return best;
  std::vector<std::string_view> names;
  names.reserve(outputs.size());
  for (const Output& output : outputs) names.push_back(output.info.name);
  throw DeviceError("no output named " + in_quotes(wanted) + ", only " + joined(names));
}

unsigned choose_rate(const RtAudio::DeviceInfo& info, unsigned wanted_hz) {
  for (const unsigned rate_hz : {wanted_hz, usual_rate_hz}) {
    if (std::ranges::count(info.sampleRates, rate_hz) > 0) return rate_hz;
  }
  return info.preferredSampleRate;
}

class RtAudioStream final : public AudioStream {
 public:
  RtAudioStream(const AudioChoice& choice, std::shared_ptr<EngineRunner> runner)
      : runner_(std::move(runner)), audio_(connect(choice.api)) {
    const Output output = choose_output(outputs_of(*audio_), choice.device);
    actual_ = {choice.api, output.info.name, choose_rate(output.info, choice.rate_hz),
               choice.buffer_frames};
    if (actual_.buffer_frames == 0)
      actual_.buffer_frames = std::bit_ceil(actual_.rate_hz / buffers_per_second / 2);
    channels_ = std::min(2U, output.info.outputChannels);

    RtAudio::StreamParameters parameters;
    parameters.deviceId = output.id;
    parameters.nChannels = channels_;
    RtAudio::StreamOptions options;
    options.flags = RTAUDIO_SCHEDULE_REALTIME;  // RtAudio goes on without it if it is refused
    options.priority = 70;
    options.numberOfBuffers = buffer_count;  // or PulseAudio would take two seconds' worth
    options.streamName = "hexdrum";
    rtaudio::open(*audio_, &parameters, nullptr, RTAUDIO_FLOAT32, actual_.rate_hz,
                  &actual_.buffer_frames, &callback, this, &options);
    if (!audio_->isStreamOpen())
      throw DeviceError(in_quotes(actual_.device) + " is busy, or refuses these settings");

    // Only JACK knows its latency before it starts.
    const auto reported_frames = static_cast<unsigned>(audio_->getStreamLatency());
    const unsigned queued_frames =
        std::max(options.numberOfBuffers, buffer_count) * actual_.buffer_frames;
    latency_seconds_ = static_cast<double>(reported_frames > 0 ? reported_frames : queued_frames) /
                       actual_.rate_hz;
    ticket_ = runner_->begin_stream(actual_.rate_hz, latency_seconds_);
    rtaudio::start(*audio_);
  }

  [[nodiscard]] AudioChoice actual() const override { return actual_; }
  [[nodiscard]] double latency_seconds() const override { return latency_seconds_; }

 private:
  static int callback(void* output, void* /*input*/, unsigned frames, double /*time*/,
                      RtAudioStreamStatus status, void* stream) {
    const auto& self = *static_cast<RtAudioStream*>(stream);
    self.runner_->fill(self.ticket_,
                       {static_cast<float*>(output), std::size_t{frames} * self.channels_},
                       self.channels_, (status & RTAUDIO_OUTPUT_UNDERFLOW) != 0);
    return 0;
  }

  std::shared_ptr<EngineRunner> runner_;
  EngineRunner::Ticket ticket_{};
  AudioChoice actual_;
  unsigned channels_ = 2;
  double latency_seconds_ = 0;
  /// Last, so that the callback has ended before the rest goes.
  std::unique_ptr<RtAudio> audio_;
};

std::unique_ptr<AudioStream> open_stream(const AudioChoice& choice,
                                         const std::shared_ptr<EngineRunner>& runner) {
  std::string failures;
  for (const std::string& api : choice.api.empty() ? audio_api_names() : std::vector{choice.api}) {
    AudioChoice attempt = choice;
    attempt.api = api;
    try {
      return std::make_unique<RtAudioStream>(attempt, runner);
    } catch (const DeviceError& error) {
      failures += (failures.empty() ? "" : "; ") + api + ": " + error.what();
    }
  }
  throw DeviceError(failures);
}

std::vector<AudioDevice> list_devices() {
  std::vector<AudioDevice> devices;
  for (const std::string& api : audio_api_names()) {
    try {
      for (const auto& [id, info] : outputs_of(*connect(api))) {
        devices.push_back({api, info.name, info.isDefaultOutput});
      }
    } catch (const DeviceError&) {
      continue;  // A system that is not running has no devices.
    }
  }
  return devices;
}

}  // namespace

AudioSystem rtaudio_system() {
  return {open_stream, list_devices};
}

std::vector<std::string> audio_api_names() {
  std::vector<RtAudio::Api> apis;
  RtAudio::getCompiledApi(apis);
  // PipeWire answers as PulseAudio. Either shares the card, which raw ALSA would find busy.
  std::ranges::sort(apis, {}, [](RtAudio::Api api) {
    return std::tuple(api != RtAudio::LINUX_PULSE, api == RtAudio::LINUX_ALSA, api);
  });
  std::vector<std::string> names;
  names.reserve(apis.size());
  for (const RtAudio::Api api : apis) names.push_back(RtAudio::getApiName(api));
  return names;
}

}  // namespace hexdrum
