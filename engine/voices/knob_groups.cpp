#include "engine/voices/knob_groups.hpp"

#include "engine/base/text.hpp"
#include "engine/voices/track_parameters.hpp"

namespace hexdrum {
namespace {

std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view taken = text.substr(0, text.find(separator));
  text = trimmed(text.substr(std::min(text.size(), taken.size() + 1)));
  return taken;
}

std::vector<KnobGroup> read_groups(std::string_view text, ParameterTable table) {
  std::vector<KnobGroup> groups;
  while (!text.empty()) {
    std::string_view words = take_until(text, ';');
    KnobGroup& group = groups.emplace_back(KnobGroup{take_until(words, ':')});
    while (!words.empty()) {
      if (const auto knob = find_parameter(table, take_until(words, ' ')))
        group.knobs.push_back(*knob);
    }
  }
  return groups;
}

}  // namespace

std::vector<KnobGroup> voice_knob_groups(const VoiceKind& voice) {
  return read_groups(voice.knob_groups, voice.parameters);
}

std::vector<KnobGroup> track_knob_groups(std::size_t modulator) {
  namespace knob = track_knob;
  return {{"Filter", {knob::filter, knob::resonance, knob::band}},
          {"Shape", {knob::drive, knob::crush, knob::decimate, knob::tilt, knob::vary}},
          {"Mix", {knob::level, knob::pan, knob::room, knob::shimmer, knob::delay, knob::duck}},
          {"Mod", {std::size_t{knob::depth} + modulator}}};
}

}  // namespace hexdrum
