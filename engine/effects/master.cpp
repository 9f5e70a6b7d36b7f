#include "engine/effects/master.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t { level, release };
}

constexpr auto table = std::to_array<Parameter>({
    {"level", Unit::gain, 0, 4, 1, Curve::squared,
     "The level of the whole mix, going into the limiter"},
    {"release", Unit::seconds, 0.01, 1, 0.08, Curve::exponential, "How fast the limiter lets go"},
});

}  // namespace

ParameterTable Master::parameters() {
  return table;
}

Master::Master(SampleRate rate, const Settings& settings)
    : rate_(rate), settings_(settings), limiter_(rate) {
  tune();
}

void Master::settle() {
  settings_.settle();
  tune();
}

void Master::tune() {
  limiter_.set_release(settings_.now()[knob::release]);
}

StereoBlock Master::operator()(const StereoBlock& mix) {
  const float level_before = settings_.now()[knob::level];
  if (settings_.advance(rate_)) tune();
  const Block level = ramp(level_before, settings_.now()[knob::level]);
  return limiter_({mix.left * level, mix.right * level});
}

}  // namespace hexdrum
