#include "engine/song/silence.hpp"

#include <algorithm>

#include "engine/base/text.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {

std::string_view why_silent(const Track& track, const Part& part) {
  if (part.line->steps.empty() && !trimmed(part.line->text).empty())
    return "This line has no steps yet.";
  if (!part.has_hits()) return "";
  const auto has_no_level = [&](const Step& step) {
    return !step.value ||
           (step.value == 0 && (step.pitch || track.options.value.kind == Target::Kind::velocity));
  };
  const auto is_all_zero = [&](Target target) {
    const Phrase* lane = part.lane(target);
    return lane != nullptr && !lane->steps.empty() &&
           std::ranges::all_of(lane->steps, [](const Step& step) { return step.value == 0; });
  };
  if (!part.line->stream && std::ranges::all_of(part.line->steps, has_no_level))
    return "This is silent: here a digit is the level, and 0 is none.";
  if (is_all_zero({Target::Kind::chance})) return "This is silent: its chance lane is all 0.";
  // A track that sends MIDI, or ducks other tracks, has a use even if it makes no sound itself.
  if (track.options.midi_out != 0 || track.options.ducker) return "";
  if (track.voice == &sample_voice() && !track.sample.data)
    return "This is silent: it has no sound file.";
  const Target level{Target::Kind::parameter, track_knob::level};
  if (is_all_zero(level)) return "This is silent: its level lane is all 0.";
  return "";
}

}  // namespace hexdrum
