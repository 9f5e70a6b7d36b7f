#pragma once

#include <memory>
#include <vector>

#include "app/audio/stream.hpp"
#include "app/callback/engine_runner.hpp"
#include "app/platform/worker.hpp"

namespace hexdrum {

/// Keeps a device playing: opens it, watches it, and looks for it again when it dies. All calls
/// into drivers are made on threads of its own, so a driver that hangs holds up nothing here.
class AudioOutput {
 public:
  AudioOutput(AudioSystem system, std::shared_ptr<EngineRunner> runner, const AudioChoice& choice);

  /// These may be called from any thread, and return at once.
  void choose(const AudioChoice& choice);
  [[nodiscard]] AudioChoice choice() const;
  [[nodiscard]] AudioState state() const;
  /// Asks for `devices` to be brought up to date.
  void look_for_devices();
  [[nodiscard]] std::vector<AudioDevice> devices() const;

 private:
  class Keeper;
  std::shared_ptr<Keeper> keeper_;
  Worker worker_;
};

}  // namespace hexdrum
