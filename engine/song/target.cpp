#include "engine/song/target.hpp"

#include <array>

#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

using Kind = Target::Kind;

struct Description {
  std::string_view name;
  std::string_view help;
};

/// In the order of Kind.
constexpr auto descriptions = std::to_array<Description>({
    {"level", "How hard the hit is"},
    {"pitch", "Semitones up, or degrees of the track's scale"},
    {},
    {"chance", "From 0, never, to f, always"},
    {"roll", "That many even repeats within the step"},
    {"nudge", "8 is on time, 0 half a step early, f nearly half a step late"},
    {"every", "Only on every Nth pass of the track's line"},
    {"fill", "0 is silent during a fill; anything else plays only during one"},
    {"slide", "Anything but 0 glides into this note from the last, with no new attack"},
});

Description describe(Target target, const VoiceKind& voice) {
  if (target.kind != Kind::parameter) return descriptions[static_cast<std::size_t>(target.kind)];
  const Parameter& parameter = voice.parameters[target.parameter];
  return {parameter.name, parameter.help};
}

void add_parameters(std::vector<Target>& targets, const VoiceKind& voice, std::size_t first) {
  for (std::size_t i = first; i < voice.parameters.size(); ++i) {
    if (i == track_knob::note) continue;  // `pitch` does that
    targets.push_back({Kind::parameter, static_cast<std::uint8_t>(i)});
  }
}

}  // namespace

std::vector<Target> value_targets(const VoiceKind& voice) {
  std::vector<Target> targets{{Kind::velocity}, {Kind::pitch}};
  add_parameters(targets, voice, track_knob::level + 1);
  return targets;
}

std::vector<Target> lane_targets(const VoiceKind& voice) {
  std::vector<Target> targets{{Kind::pitch}, {Kind::chance}, {Kind::roll},
                              {Kind::nudge}, {Kind::every},  {Kind::fill}};
  if (voice.pitched) targets.push_back({Kind::slide});
  add_parameters(targets, voice, 0);
  return targets;
}

Target usual_value_target(const VoiceKind& voice) {
  return {voice.pitched ? Kind::pitch : Kind::velocity};
}

std::string_view target_name(Target target, const VoiceKind& voice) {
  return describe(target, voice).name;
}

std::string_view target_help(Target target, const VoiceKind& voice) {
  return describe(target, voice).help;
}

std::vector<std::string_view> target_names(const std::vector<Target>& targets,
                                           const VoiceKind& voice) {
  std::vector<std::string_view> names;
  names.reserve(targets.size());
  for (const Target target : targets) names.push_back(target_name(target, voice));
  return names;
}

std::optional<Target> find_target(const std::vector<Target>& targets, const VoiceKind& voice,
                                  std::string_view name) {
  for (const Target target : targets) {
    if (target_name(target, voice) == lower_case(name)) return target;
  }
  return std::nullopt;
}

}  // namespace hexdrum
