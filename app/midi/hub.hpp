#pragma once

#include <memory>

#include "app/callback/engine_runner.hpp"
#include "app/midi/port_keeper.hpp"
#include "app/midi/router.hpp"
#include "app/platform/worker.hpp"

namespace hexdrum {

/// All MIDI outside the audio thread, on three threads of its own: one keeps the ports, one routes
/// what arrives, and one sends. None of them waits for the window.
class MidiHub {
 public:
  MidiHub(ConnectMidi connect, const std::shared_ptr<EngineRunner>& runner, Editor& editor,
          Performer& performer, const MidiChoice& choice);

  /// These may be called from any thread.
  void choose(const MidiChoice& choice) { keeper_->choice.set(choice); }
  [[nodiscard]] MidiChoice choice() const { return keeper_->choice.get(); }
  [[nodiscard]] MidiState state() const { return keeper_->state.get(); }
  [[nodiscard]] MidiActivity activity() const { return router_.activity.get(); }
  /// With no control, stops learning.
  void learn(const std::optional<Control>& control);

 private:
  class Sending;

  std::shared_ptr<MidiInbox> inbox_ = std::make_shared<MidiInbox>();
  std::shared_ptr<PortKeeper> keeper_;
  MidiRouter router_;
  Worker keeping_;
  Worker routing_;
  Worker sending_;
};

}  // namespace hexdrum
