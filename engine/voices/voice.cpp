#include "engine/voices/voice.hpp"

#include "engine/dsp/side_by_side.hpp"

namespace hexdrum {

bool render_alone(Voice& voice, StereoBlock& output) {
  SideBySide parts;
  voice.prepare(parts);
  parts.run();
  return voice.render(output);
}

}  // namespace hexdrum
