#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "engine/voices/voice.hpp"

namespace hexdrum {

std::span<const VoiceKind* const> voice_kinds();
std::vector<std::string_view> voice_names();
/// In either case. Null if there is none.
const VoiceKind* find_voice(std::string_view name);

}  // namespace hexdrum
