#pragma once

#include <string_view>
#include <vector>
#include "engine/voices/voice.hpp"

namespace hexdrum {

struct KnobGroup {
  std::string_view name;
  /// Places in the voice's table.
  std::vector<std::size_t> knobs;
};

/// The knobs that make the voice's sound.
std::vector<KnobGroup> voice_knob_groups(const VoiceKind& voice);
/// Those that every track has, for what happens to the sound after that. Of the modulators' depths
/// it has one.
std::vector<KnobGroup> track_knob_groups(std::size_t modulator);

}  // namespace hexdrum
