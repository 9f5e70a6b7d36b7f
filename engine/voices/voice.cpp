#include "engine/voices/voice.hpp"

#include "engine/dsp/side_by_side.hpp"

namespace hexdrum {

void prepare_alone(Voice& voice) {
  SideBySide parts;
  voice.prepare(parts);
  parts.run();
}

bool render_alone(Voice& voice, StereoBlock& output) {
  prepare_alone(voice);
  return voice.render(output);
}

}  // namespace hexdrum
