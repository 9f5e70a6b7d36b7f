#include <cmath>

#include "engine/base/hash.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/held_decay.hpp"
#include "engine/dsp/oscillator.hpp"
#include "engine/dsp/oscillator_bank.hpp"
#include "engine/voices/hold_parameter.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t { tune = track_knob::count, decay, tone, noise, stick, hold };
}

constexpr auto parameters = with_track_parameters(
    {.note = 42},
    std::to_array<Parameter>({
        tune_parameter,
        decay_parameter(0.11, 6),
        {"tone", Unit::hertz, 2000, 15'000, 9200, Curve::exponential,
         "The centre of the band that is heard"},
        {"noise", Unit::fraction, 0, 1, 0.35, Curve::linear, "From all metal to all noise"},
        {"stick", Unit::fraction, 0, 1, 0.4, Curve::linear, "The tick of the stick, over the ring"},
        hold_parameter,
    }));

/// The six oscillators of the TR-808's cymbal circuit.
constexpr std::array metal_hz{205.3F, 304.4F, 369.6F, 522.7F, 540.0F, 800.0F};
using Metal = OscillatorBank<metal_hz.size()>;

/// Six inharmonic squares and noise, through a band-pass and a high-pass.
class Hihat : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    const float ratio = semitones_to_ratio(knobs[knob::tune] + strike.pitch);
    Metal::Numbers hz = metal_hz;
    for (float& one : hz) one *= ratio;
    metal_.set(hz, strike.rate);

    const float centre_hz = knobs[knob::tone] * (0.85F + 0.15F * strike.velocity);
    band_.set(Pass::band, centre_hz, 1.1F, strike.rate);
    bottom_.set(Pass::high, centre_hz * 0.72F, 0.9F, strike.rate);
    // At 48 kHz the band closes before half the rate. At higher rates this does that for it.
    high_rate_ = strike.rate.hz > 60'000;
    if (high_rate_) top_.set(Pass::low, 17'000, flat_q, strike.rate);
    // A band holds less of the squares' harmonics the higher it is, and more of the noise.
    const float brightness = std::sqrt(centre_hz / 9200);
    metal_gain_.set(0.49F * std::cos(knobs[knob::noise] * pi / 2) * brightness / std::sqrt(ratio));
    noise_gain_.set(0.75F * std::sin(knobs[knob::noise] * pi / 2) / brightness);

    ring_.set(knobs[knob::decay] * (0.75F + 0.25F * strike.velocity), knobs[knob::hold], centre_hz,
              strike.rate);
    stick_.set(std::min(0.025F, knobs[knob::decay]), strike.rate);
    stick_gain_ = 1.5F * knobs[knob::stick] * strike.velocity;
  }

  void start(const Strike& strike) override {
    // The circuit's oscillators run freely, so every hit catches them at other phases.
    Metal::Numbers phases;
    for (std::size_t i = 0; i < phases.size(); ++i) phases[i] = unit_interval(hash(strike.seed, i));
    metal_.start(phases);
    noise_.start(strike.seed, strike.rate);
    band_.start();
    bottom_.start();
    top_.start();
    ring_.start();
    stick_.start(stick_gain_);
    metal_gain_.start();
    noise_gain_.start();
  }

  bool render(StereoBlock& output) override {
    const Block source = metal_.squares() * metal_gain_.next() + noise_.next() * noise_gain_.next();
    output.left = bottom_(band_(source)) * (ring_.next() + stick_.next());
    if (high_rate_) output.left = top_(output.left);
    return ring_.audible();
  }

 private:
  HeldDecay ring_;
  Decay stick_;
  Metal metal_;
  Noise noise_;
  Filter band_;
  Filter bottom_;
  Filter top_;
  bool high_rate_ = false;
  Ramped metal_gain_;
  Ramped noise_gain_;
  float stick_gain_ = 0;
};

}  // namespace

const VoiceKind& hihat_voice() {
  static constexpr VoiceKind kind{
      .name = "hihat",
      .description = "Metal and noise: closed, open or a cymbal, by its decay",
      .parameters = parameters,
      .knob_groups = "Metal: tune tone noise stick; Envelope: decay hold",
      .make = make_voice<Hihat>};
  return kind;
}

}  // namespace hexdrum
