#include <cmath>

#include "engine/dsp/filter.hpp"
#include "engine/dsp/held_decay.hpp"
#include "engine/dsp/oscillator.hpp"
#include "engine/dsp/pitch_fall.hpp"
#include "engine/dsp/saturator.hpp"
#include "engine/voices/hold_parameter.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t { tune = track_knob::count, decay, shell, snap, tone, hold };
}

constexpr auto parameters = with_track_parameters(
    {.note = 38},
    std::to_array<Parameter>({
        tune_parameter,
        decay_parameter(0.3, 4),
        {"shell", Unit::fraction, 0.1, 1, 0.7, Curve::linear,
         "How long the shell rings, against the decay"},
        {"snap", Unit::fraction, 0, 1, 0.42, Curve::linear, "From all shell to all wires"},
        {"tone", Unit::hertz, 1000, 16'000, 7000, Curve::exponential, "How bright the wires are"},
        hold_parameter,
    }));

constexpr float low_mode_hz = 180;
constexpr float high_mode_hz = 330;

/// Two modes of the shell, bent sharp by the stick, and band-limited noise for the wires.
class Snare : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    const float ratio = semitones_to_ratio(knobs[knob::tune] + strike.pitch);
    const float decay_seconds = knobs[knob::decay] * (0.7F + 0.3F * strike.velocity);
    low_mode_.set(low_mode_hz * ratio, strike.rate);
    high_mode_.set(high_mode_hz * ratio, strike.rate);
    bend_.set(140 * ratio * strike.velocity, 0.04F, strike.rate);
    low_level_.set(decay_seconds * knobs[knob::shell], knobs[knob::hold], low_mode_hz * ratio,
                   strike.rate);
    high_level_.set(decay_seconds * knobs[knob::shell] * 0.65F, strike.rate);

    const float top_hz = knobs[knob::tone] * (0.6F + 0.4F * strike.velocity);
    wires_bottom_.set(Pass::high, top_hz / 5, flat_q, strike.rate);
    wires_top_.set(Pass::low, top_hz, flat_q, strike.rate);
    wires_level_.set(decay_seconds, knobs[knob::hold], top_hz / 5, strike.rate);

    shell_gain_.set(1.15F * std::cos(knobs[knob::snap] * pi / 2));
    wires_gain_.set(2.0F * std::sin(knobs[knob::snap] * pi / 2) * std::sqrt(7000 / top_hz));
    // What folds back from the wires is more noise, and well under them. Only the shell counts.
    high_ =
        high_mode_hz * ratio > Saturator::highest_plain_hz(1.6F * shell_gain_.goal(), strike.rate);
  }

  void start(const Strike& strike) override {
    low_mode_.start();
    high_mode_.start();
    bend_.start();
    low_level_.start();
    high_level_.start(0.6F);
    wires_.start(strike.seed, strike.rate);
    wires_bottom_.start();
    wires_top_.start();
    wires_level_.start();
    saturator_.start();
    shell_gain_.start();
    wires_gain_.start();
  }

  bool render(StereoBlock& output) override {
    const auto drum = [&] {
      const Block bend = bend_.phase();
      const Block shell = sine(low_mode_.phase() + bend) * low_level_.next() +
                          sine(high_mode_.phase() + bend) * high_level_.next();
      const Block wires = wires_top_(wires_bottom_(wires_.next())) * wires_level_.next();
      return shell * shell_gain_.next() + wires * wires_gain_.next();
    };
    output.left = saturator_(drum, high_);
    return wires_level_.audible() || low_level_.audible() || saturator_.audible();
  }

 private:
  HeldDecay low_level_;
  Decay high_level_;
  HeldDecay wires_level_;
  PitchFall bend_;
  Oscillator low_mode_;
  Oscillator high_mode_;
  Noise wires_;
  Filter wires_bottom_;
  Filter wires_top_;
  Ramped shell_gain_;
  Ramped wires_gain_;
  bool high_ = false;
  Saturator saturator_;
};

}  // namespace

const VoiceKind& snare_voice() {
  static constexpr VoiceKind kind{
      .name = "snare",
      .description = "Two shell modes and a burst of wires",
      .parameters = parameters,
      .knob_groups = "Shell: tune shell; Wires: snap tone; Envelope: decay hold",
      .make = make_voice<Snare>};
  return kind;
}

}  // namespace hexdrum
