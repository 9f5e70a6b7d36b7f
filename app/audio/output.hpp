#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "app/audio/stream_keeper.hpp"
#include "app/callback/engine_runner.hpp"
#include "app/platform/worker.hpp"

namespace hexdrum {

/// Keeps a device playing: opens it, watches it, and looks for it again when it dies. All calls
/// into drivers are made on threads of its own, so a driver that hangs holds up nothing here.
class AudioOutput {
 public:
  AudioOutput(AudioSystem system, std::shared_ptr<EngineRunner> runner, const AudioChoice& choice)
      : activity_(runner->activity()),
        keeper_(std::make_shared<StreamKeeper>(std::move(system), std::move(runner), choice)),
        worker_(0.05, [keeper = keeper_, activity = activity_] {
          keeper->keep_open();
          if (keeper->state.get().running) activity->rest(0.15);
        }) {}

  /// These may be called from any thread, and return at once.
  void choose(const AudioChoice& choice) {
    keeper_->choice.set(choice);
    activity_->note();
  }
  /// Those that the song plays on.
  void want_pairs(OutputPairs pairs) { keeper_->song_pairs = pairs; }
  [[nodiscard]] AudioChoice choice() const { return keeper_->choice.get(); }
  [[nodiscard]] AudioState state() const { return keeper_->state.get(); }
  /// Asks for `devices` to be brought up to date.
  void look_for_devices() {
    keeper_->wants_devices = true;
    activity_->note();
  }
  [[nodiscard]] std::vector<AudioDevice> devices() const { return keeper_->devices.get(); }

 private:
  std::shared_ptr<Activity> activity_;
  std::shared_ptr<StreamKeeper> keeper_;
  Worker worker_;
};

}  // namespace hexdrum
