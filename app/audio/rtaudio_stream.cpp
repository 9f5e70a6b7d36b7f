#include <algorithm>
#include <atomic>
#include <utility>

#include "app/audio/back_ends.hpp"
#include "app/audio/rtaudio_versions.hpp"
#include "app/callback/engine_runner.hpp"
#include "app/platform/realtime_thread.hpp"
#include "app/platform/system.hpp"
#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

constexpr unsigned buffer_count = 2;

struct RtAudioOutput {
  unsigned id = 0;
  RtAudio::DeviceInfo info;
};

std::unique_ptr<RtAudio> connect_quietly(RtAudio::Api api) {
  silence_driver_messages();
  auto audio = rtaudio::connect(api);
  audio->showWarnings(false);
  return audio;
}

std::vector<RtAudioOutput> outputs_of(RtAudio& audio) {
  std::vector<RtAudioOutput> outputs;
  for (const unsigned id : rtaudio::device_ids(audio)) {
    RtAudio::DeviceInfo info = rtaudio::device_info(audio, id);
    if (info.outputChannels > 0) outputs.push_back({id, std::move(info)});
  }
  return outputs;
}

RtAudioOutput choose_output(const std::vector<RtAudioOutput>& outputs, const std::string& wanted) {
  std::vector<OutputNames> names;
  names.reserve(outputs.size());
  for (const auto& [id, info] : outputs) names.push_back({info.name, {}, info.isDefaultOutput});
  return outputs[require_output(names, wanted)];
}

unsigned choose_rate(const RtAudio::DeviceInfo& info, unsigned wanted_hz) {
  for (const unsigned rate_hz : {wanted_hz, usual_rate_hz}) {
    if (std::ranges::count(info.sampleRates, rate_hz) > 0) return rate_hz;
  }
  return info.preferredSampleRate;
}

class RtAudioStream final : public AudioStream {
 public:
  RtAudioStream(RtAudio::Api api, const StreamRequest& choice, std::shared_ptr<EngineRunner> runner)
      : runner_(std::move(runner)),
        measures_queue_(api == RtAudio::LINUX_ALSA),
        audio_(connect_quietly(api)) {
    const RtAudioOutput output = choose_output(outputs_of(*audio_), choice.device);
    actual_ = {RtAudio::getApiName(api), output.info.name, choose_rate(output.info, choice.rate_hz),
               choice.buffer_frames};
    if (actual_.buffer_frames == 0) actual_.buffer_frames = usual_buffer_frames(actual_.rate_hz);
    // ALSA's `default` claims any number of channels, and mixes them down or drops them.
    const bool is_plug_in = api == RtAudio::LINUX_ALSA && output.info.outputChannels >= 32 &&
                            lower_case(output.info.name).starts_with("default");
    device_channels_ = is_plug_in ? 2 : output.info.outputChannels;
    channels_ = std::min(channels_to_open(device_channels_, choice.pairs), device_channels_);

    RtAudio::StreamParameters parameters;
    parameters.deviceId = output.id;
    parameters.nChannels = channels_;
    RtAudio::StreamOptions options;
    options.numberOfBuffers = buffer_count;
    options.streamName = "hexdrum";
    rtaudio::open(*audio_, &parameters, nullptr, RTAUDIO_FLOAT32, actual_.rate_hz,
                  &actual_.buffer_frames, &callback, this, &options);
    if (!audio_->isStreamOpen())
      throw DeviceError(in_quotes(actual_.device) + " is busy, or refuses these settings");

    buffered_seconds_ = std::max(options.numberOfBuffers, buffer_count) * actual_.buffer_frames /
                        static_cast<double>(actual_.rate_hz);
    const double latency_seconds = std::max(buffered_seconds_, reported_seconds());
    ticket_ = runner_->begin_stream(actual_.rate_hz, latency_seconds);
    if (!measures_queue_) runner_->set_latency(ticket_, latency_seconds);
    rtaudio::start(*audio_);
    if (api == RtAudio::WINDOWS_WASAPI) wait_for_first_callback();
  }

  [[nodiscard]] AudioChoice actual() const override { return actual_; }
  bool use_pairs(OutputPairs pairs) override {
    return channels_to_open(device_channels_, pairs) <= std::max(2U, channels_);
  }
  [[nodiscard]] OutputPairs live_pairs() const override {
    return first_pairs(std::max(1U, channels_ / 2));
  }

 private:
  /// RtAudio opens a WASAPI device only on the stream's own thread. A failure there must still give
  /// DirectSound its turn.
  void wait_for_first_callback() {
    const double give_up_seconds = steady_seconds() + 3;
    while (!called_back_) {
      if (!audio_->isStreamRunning() || steady_seconds() > give_up_seconds)
        throw DeviceError(in_quotes(actual_.device) + " does not take the sound");
      sleep_seconds(0.005);
    }
  }

  /// On ALSA this is what was queued just after the last buffer was written, and 0 before that.
  [[nodiscard]] double reported_seconds() const {
    return static_cast<double>(audio_in_callback_->getStreamLatency()) / actual_.rate_hz;
  }

  /// RtAudio tells ALSA to run on through an underrun, so that none is ever reported. But if a
  /// callback comes after all that was queued at the last one has been played, there was one.
  bool ran_dry(double queued_seconds) {
    const double now_seconds = steady_seconds();
    const double dry_seconds =
        std::exchange(dry_at_seconds_, now_seconds + std::max(queued_seconds, buffered_seconds_));
    return dry_seconds > 0 && now_seconds > dry_seconds;
  }

  void fill(std::span<float> output, bool underflow) {
    priority_.claim();
    called_back_ = true;
    const double queued_seconds = measures_queue_ ? reported_seconds() : 0;
    if (queued_seconds > 0) runner_->report_queued(ticket_, queued_seconds);
    if ((queued_seconds > 0 && ran_dry(queued_seconds)) || underflow)
      runner_->report_dropout(ticket_);
    runner_->fill(ticket_, output, channels_);
  }

  static int callback(void* output, void* /*input*/, unsigned frames, double /*time*/,
                      RtAudioStreamStatus status, void* stream) {
    auto& self = *static_cast<RtAudioStream*>(stream);
    self.fill({static_cast<float*>(output), std::size_t{frames} * self.channels_},
              (status & RTAUDIO_OUTPUT_UNDERFLOW) != 0);
    return 0;
  }

  std::shared_ptr<EngineRunner> runner_;
  EngineRunner::Ticket ticket_{};
  AudioChoice actual_;
  unsigned device_channels_ = 2;
  unsigned channels_ = 2;
  bool measures_queue_;
  double buffered_seconds_ = 0;
  double dry_at_seconds_ = 0;
  std::atomic<bool> called_back_{false};
  RealtimeThread priority_{RealtimeThread::Carries::sound};
  /// After all that the callback uses, so that it has ended before they go.
  std::unique_ptr<RtAudio> audio_;
  /// A unique_ptr may be null while it deletes, which is when the last callbacks come.
  RtAudio* audio_in_callback_ = audio_.get();
};

std::vector<AudioDevice> list_rtaudio_devices(RtAudio::Api api) {
  std::vector<AudioDevice> devices;
  try {
    for (const auto& [id, info] : outputs_of(*connect_quietly(api)))
      devices.push_back({RtAudio::getApiName(api), info.name, info.isDefaultOutput});
  } catch (const DeviceError&) {
    return {};
  }
  return devices;
}

}  // namespace

std::vector<AudioBackEnd> rtaudio_back_ends() {
  std::vector<RtAudio::Api> apis;
  RtAudio::getCompiledApi(apis);
  std::vector<AudioBackEnd> back_ends;
  for (const RtAudio::Api api : apis) {
    if (api == RtAudio::LINUX_PULSE || api == RtAudio::UNIX_JACK) continue;
    const auto open = [api](const StreamRequest& choice,
                            const std::shared_ptr<EngineRunner>& runner) {
      return std::make_unique<RtAudioStream>(api, choice, runner);
    };
    back_ends.push_back(
        {RtAudio::getApiName(api), {open, [api] { return list_rtaudio_devices(api); }}});
  }
  return back_ends;
}

}  // namespace hexdrum
