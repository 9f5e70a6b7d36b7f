#include "support/instrument_stage.hpp"

#include <array>
#include <utility>

namespace hexdrum::test {

void InstrumentStage::receive(MidiMessage message) {
  message.seconds = sound.seconds();
  midi_in_.push_back({message});
  run(0.001);
}

void InstrumentStage::run(double seconds) {
  std::array<float, std::size_t{2} * 96> buffer{};
  for (const double end = sound.seconds() + seconds; sound.seconds() < end - 1e-9;) {
    sent_->clear();
    engine->process(buffer, std::exchange(midi_in_, {}), *sent_,
                    {sound.seconds(), latency_seconds});
    for (const FramedMidi& sent : *sent_) midi_out.push_back(sent.message);
    sound.append(buffer);
    instrument.update();
  }
}

}  // namespace hexdrum::test
