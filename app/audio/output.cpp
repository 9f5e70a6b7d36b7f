#include "app/audio/output.hpp"

#include <utility>

#include "app/audio/stream_watch.hpp"
#include "app/platform/guarded.hpp"
#include "app/platform/system.hpp"

namespace hexdrum {
namespace {

constexpr double retry_seconds = 0.4;
constexpr double restart_seconds = 5;

}  // namespace

class AudioOutput::Keeper {
 public:
  Keeper(AudioSystem system, std::shared_ptr<EngineRunner> runner, AudioChoice choice)
      : system_(std::move(system)), runner_(std::move(runner)) {
    shared_state.set({std::move(choice)});
  }
  Keeper(const Keeper&) = delete;
  Keeper& operator=(const Keeper&) = delete;
  ~Keeper() { close(); }

  struct Shared {
    AudioChoice choice;
    AudioState state;
    bool wants_devices = false;
    std::vector<AudioDevice> devices;
  };

  Guarded<Shared> shared_state;

  void keep_open() {
    const AudioChoice choice =
        shared_state.with([](const Shared& shared) { return shared.choice; });
    if (choice != opened_for_) {
      close();
      opened_for_ = choice;
      retry_at_seconds_ = 0;
    }
    if (stream_) {
      watch();
    } else if (steady_seconds() >= retry_at_seconds_) {
      open();
    }
    if (shared_state.with(
            [](Shared& shared) { return std::exchange(shared.wants_devices, false); })) {
      std::vector<AudioDevice> devices = system_.devices();
      shared_state.with([&](Shared& shared) { shared.devices = std::move(devices); });
    }
  }

 private:
  void publish(const AudioState& state) {
    shared_state.with([&](Shared& shared) { shared.state = state; });
  }

  void open() {
    try {
      // A sound server that is restarting must not come back to find its card taken through ALSA.
      AudioChoice choice = opened_for_;
      if (choice.api.empty() && steady_seconds() < lost_seconds_ + restart_seconds)
        choice.api = lost_api_;
      stream_ = system_.open(choice, runner_);
      watch_ = StreamWatch(stream_->actual(), steady_seconds(), runner_->frames_played());
      watch();
    } catch (const DeviceError& error) {
      publish({.problem = error.what()});
      retry_at_seconds_ = steady_seconds() + retry_seconds;
    }
  }

  void watch() {
    if (const auto fault = watch_.fault(steady_seconds(), runner_->frames_played())) {
      publish({.problem = stream_->actual().device + " " + std::string(*fault)});
      if (*fault == StreamWatch::stopped && was_only_stalled()) return;
      lost_api_ = stream_->actual().api;
      lost_seconds_ = steady_seconds();
      close();
      return;
    }
    publish({true, "", stream_->actual(), stream_->latency_seconds(), runner_->load(),
             runner_->dropouts()});
  }

  /// A server that is only stalled holds up a question too, and then its stream goes on by itself,
  /// with the connections that the user has made.
  bool was_only_stalled() {
    const std::uint64_t frames = runner_->frames_played();
    system_.devices();
    sleep_seconds(0.05);
    return runner_->frames_played() > frames;
  }

  void close() {
    runner_->end_stream();
    if (stream_) finish_or_abandon([stream = std::move(stream_)]() mutable { stream.reset(); });
  }

  AudioSystem system_;
  std::shared_ptr<EngineRunner> runner_;
  std::shared_ptr<AudioStream> stream_;
  StreamWatch watch_;
  AudioChoice opened_for_;
  double retry_at_seconds_ = 0;
  std::string lost_api_;
  double lost_seconds_ = 0;
};

AudioOutput::AudioOutput(AudioSystem system, std::shared_ptr<EngineRunner> runner,
                         const AudioChoice& choice)
    : keeper_(std::make_shared<Keeper>(std::move(system), std::move(runner), choice)),
      worker_(0.05, [keeper = keeper_] { keeper->keep_open(); }) {}

void AudioOutput::choose(const AudioChoice& choice) {
  keeper_->shared_state.with([&](Keeper::Shared& shared) { shared.choice = choice; });
}

AudioChoice AudioOutput::choice() const {
  return keeper_->shared_state.with([](const Keeper::Shared& shared) { return shared.choice; });
}

AudioState AudioOutput::state() const {
  return keeper_->shared_state.with([](const Keeper::Shared& shared) { return shared.state; });
}

void AudioOutput::look_for_devices() {
  keeper_->shared_state.with([](Keeper::Shared& shared) { shared.wants_devices = true; });
}

std::vector<AudioDevice> AudioOutput::devices() const {
  return keeper_->shared_state.with([](const Keeper::Shared& shared) { return shared.devices; });
}

}  // namespace hexdrum
