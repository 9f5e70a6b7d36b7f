#include "engine/voices/registry.hpp"

#include <array>

#include "engine/base/text.hpp"

namespace hexdrum {

// One row a voice: the name of the function that its file ends with.
#define HEXDRUM_VOICES(ROW) \
  ROW(kick_voice)           \
  ROW(snare_voice)          \
  ROW(hihat_voice)          \
  ROW(impulse_voice)        \
  ROW(pm_voice)             \
  ROW(shimmer_voice)

#define HEXDRUM_DECLARE(function) const VoiceKind& function();
HEXDRUM_VOICES(HEXDRUM_DECLARE)

std::span<const VoiceKind* const> voice_kinds() {
#define HEXDRUM_ADDRESS(function) &function(),
  static const std::array kinds{HEXDRUM_VOICES(HEXDRUM_ADDRESS)};
  return kinds;
}

std::vector<std::string_view> voice_names() {
  std::vector<std::string_view> names;
  for (const VoiceKind* kind : voice_kinds()) names.push_back(kind->name);
  return names;
}

const VoiceKind* find_voice(std::string_view name) {
  for (const VoiceKind* kind : voice_kinds()) {
    if (kind->name == lower_case(name)) return kind;
  }
  return nullptr;
}

}  // namespace hexdrum
