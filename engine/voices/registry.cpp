#include "engine/voices/registry.hpp"

#include <array>

#include "engine/base/text.hpp"

namespace hexdrum {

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
