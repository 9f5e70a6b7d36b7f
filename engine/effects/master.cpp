#include "engine/effects/master.hpp"

#include <algorithm>

#include "engine/dsp/instruction_set.hpp"
#include "engine/voices/track_parameters.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t { level, filter, squash, release, recover };
}

constexpr auto table = std::to_array<Parameter>({
    {"level", Unit::gain, 0, 4, 1, Curve::squared,
     "The level of the whole mix, going into the limiter"},
    filter_parameter,
    {"squash", Unit::fraction, 0, 1, 0, Curve::linear, "How hard the compressor works"},
    {"release", Unit::seconds, 0.01, 1, 0.08, Curve::exponential, "How fast the limiter lets go"},
    {"recover", Unit::seconds, 0.03, 2, 0.25, Curve::exponential,
     "How long what is ducked takes to come back"},
});

}  // namespace

ParameterTable Master::parameters() {
  return table;
}

Master::Master(SampleRate rate, const Settings& settings)
    : rate_(rate), settings_(table, settings), limiter_(rate) {
  settle();
}

void Master::settle() {
  settings_.settle();
  tune();
  gain_.start();
  filter_.start();
}

void Master::tune() {
  gain_.set(settings_.now()[knob::level] * Compressor::makeup(settings_.now()[knob::squash]));
  limiter_.set_release(settings_.now()[knob::release]);
  filter_.set({.filter = settings_.now()[knob::filter]}, rate_);
}

float Master::duck_recover_seconds() const {
  return settings_.now()[knob::recover];
}

StereoBlock Master::filtered(const StereoBlock& mix) {
  filter_.signal(0) = mix.left;
  filter_.signal(1) = mix.right;
  SideBySide parts;
  filter_.add_to(parts, 2);
  parts.run();
  return {filter_.signal(0), filter_.signal(1)};
}

StereoBlock Master::limited(const StereoBlock& mix) {
  return widest([&] {
    const float amount = settings_.now()[knob::squash];
    if (amount == 0) compressor_ = {};
    const float squash =
        amount > 0 ? compressor_.gain(std::max(peak(mix.left), peak(mix.right)), amount, rate_) : 1;
    const Slope gain = gain_.next();
    return limiter_({mix.left * gain, mix.right * gain}, squash);
  });
}

StereoBlock Master::operator()(const StereoBlock& mix) {
  if (settings_.advance(rate_).any()) tune();
  return filter_.on() ? limited(filtered(mix)) : limited(mix);
}

}  // namespace hexdrum
