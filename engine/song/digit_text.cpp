#include "engine/song/digit_text.hpp"

#include "engine/base/text.hpp"

namespace hexdrum {

std::string digit_text(Target target, const Track& track, Digit digit) {
  using Kind = Target::Kind;
  const double share = digit / double{full_digit};
  switch (target.kind) {
    case Kind::parameter: {
      const Parameter& parameter = track.voice->parameters[target.parameter];
      return parameter.display(parameter.at(share));
    }
    case Kind::velocity:
    case Kind::chance: return format_fixed(100 * share, 0) + "%";
    case Kind::pitch:
      return "+" + std::to_string(digit) +
             (track.options.scale == chromatic_scale ? " st" : " degrees");
    case Kind::roll: return digit < 2 ? "1 hit" : std::to_string(digit) + " hits";
    case Kind::nudge:
      if (digit == nudge_on_time) return "on time";
      return Beats(std::abs(digit - nudge_on_time), 16).to_string() +
             (digit < nudge_on_time ? " step early" : " step late");
    case Kind::every: return digit < 2 ? "every pass" : "1 pass in " + std::to_string(digit);
    case Kind::fill: return digit == 0 ? "not in a fill" : "only in a fill";
    case Kind::slide: break;
  }
  return digit == 0 ? "struck" : "slides";
}

}  // namespace hexdrum
