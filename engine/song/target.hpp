#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "engine/voices/voice.hpp"

namespace hexdrum {

/// What the digits of a line set.
struct Target {
  enum class Kind : std::uint8_t {
    velocity,
    pitch,
    parameter,
    chance,
    roll,
    nudge,
    every,
    fill,
    slide
  };
  Kind kind = Kind::velocity;
  std::uint8_t parameter = 0;  ///< In the voice's table, if the kind is `parameter`.

  friend bool operator==(Target, Target) = default;
};

/// The digit of a `nudge` lane that leaves a hit on its step. Each one more or less moves the hit
/// by a sixteenth of the step.
constexpr std::uint8_t nudge_on_time = 8;

/// For a track's own line: `level` (the velocity), `pitch`, or any other parameter.
std::vector<Target> value_targets(const VoiceKind& voice);
/// For a lane: any parameter, `pitch`, `chance`, `roll`, `nudge`, `every` or `fill`, and on a
/// pitched voice `slide`.
std::vector<Target> lane_targets(const VoiceKind& voice);
Target usual_value_target(const VoiceKind& voice);

std::string_view target_name(Target target, const VoiceKind& voice);
std::string_view target_help(Target target, const VoiceKind& voice);
std::vector<std::string_view> target_names(const std::vector<Target>& targets,
                                           const VoiceKind& voice);
std::optional<Target> find_target(const std::vector<Target>& targets, const VoiceKind& voice,
                                  std::string_view name);

}  // namespace hexdrum
