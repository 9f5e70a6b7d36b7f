#pragma once

#include <memory>

#include "app/callback/engine_runner.hpp"
#include "app/midi/port_keeper.hpp"
#include "app/platform/worker.hpp"

namespace hexdrum {

/// The MIDI ports, on two threads of their own: one keeps them connected, and one sends. Neither
/// waits for the window.
class MidiHub {
 public:
  MidiHub(ConnectMidi connect, const std::shared_ptr<EngineRunner>& runner,
          const MidiChoice& choice);

  /// These may be called from any thread.
  void choose(const MidiChoice& choice) {
    keeper_->choice.set(choice);
    activity_->note();
  }
  [[nodiscard]] MidiChoice choice() const { return keeper_->choice.get(); }
  [[nodiscard]] MidiState state() const { return keeper_->state.get(); }

 private:
  class Sending;

  std::shared_ptr<Activity> activity_;
  std::shared_ptr<PortKeeper> keeper_;

  Worker keeping_;

  Worker sending_;
};

}  // namespace hexdrum
