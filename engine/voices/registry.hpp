#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "engine/voices/voice.hpp"

namespace hexdrum {

// One row a voice: the name of the function that its file ends with.
#define HEXDRUM_VOICES(ROW) \
  ROW(kick_voice)           \
  ROW(snare_voice)          \
  ROW(hihat_voice)          \
  ROW(clap_voice)           \
  ROW(tom_voice)            \
  ROW(bell_voice)           \
  ROW(noise_voice)          \
  ROW(impulse_voice)        \
  ROW(sample_voice)         \
  ROW(pm_voice)             \
  ROW(synth_voice)          \
  ROW(vowel_voice)          \
  ROW(shimmer_voice)        \
  ROW(drum_voice)           \
  ROW(cymbal_voice)         \
  ROW(string_voice)

#define HEXDRUM_DECLARE(function) const VoiceKind& function();
HEXDRUM_VOICES(HEXDRUM_DECLARE)
#undef HEXDRUM_DECLARE

std::span<const VoiceKind* const> voice_kinds();
std::vector<std::string_view> voice_names();
/// In either case. Null if there is none.
const VoiceKind* find_voice(std::string_view name);

}  // namespace hexdrum
