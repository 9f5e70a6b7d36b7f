#pragma once

#include <memory>
#include <vector>

#include "engine/instrument/instrument.hpp"
#include "support/sound.hpp"

namespace hexdrum::test {

/// The instrument and its engine, in virtual time.
struct InstrumentStage {
  explicit InstrumentStage(const Song& song = {}) { ask(request::ReplaceSong{song}); }

  Reply ask(const Request& request) { return instrument.carry_out(request, sound.seconds()); }
  void press(const Control& control) { ask(request::Press{control}); }
  void edit(const Edit& change, Gesture gesture = {}) { ask(request::Change{change, gesture}); }
  /// It arrives now, and has been acted on when this returns.
  void receive(MidiMessage message);
  /// Adds this much to `sound`.
  void run(double seconds);

  [[nodiscard]] Song song() const { return *instrument.document().song; }
  [[nodiscard]] InstrumentView view() const { return instrument.view(sound.seconds()); }
  [[nodiscard]] std::vector<double> heard_beats() const { return blip_beats(sound, *engine); }

  EngineQueues queues;
  std::unique_ptr<Engine> engine = std::make_unique<Engine>(queues, 48'000);
  Instrument instrument{queues};
  Sound sound;
  std::vector<MidiMessage> midi_out;
  /// From a buffer being made until it is heard.
  double latency_seconds = 0;

 private:
  std::vector<FramedMidi> midi_in_;
  std::unique_ptr<MidiBuffer> sent_ = std::make_unique<MidiBuffer>();
};

}  // namespace hexdrum::test
