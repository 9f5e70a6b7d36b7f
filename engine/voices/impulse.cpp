#include <cmath>

#include "engine/dsp/envelope.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/pulse_train.hpp"
#include "engine/dsp/side_by_side.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t { decay = track_knob::count, rate, start, end, q };
}

constexpr auto parameters = with_track_parameters(
    {.note = 76},
    std::to_array<Parameter>({
        decay_parameter(0.9, 30),
        {"rate", Unit::hertz, 0.1, 4000, 16, Curve::exponential,
         "Pulses a second, from single pings to a buzz"},
        {"start", Unit::hertz, 20, 20'000, 2200, Curve::exponential, "Where the resonance starts"},
        {"end", Unit::hertz, 20, 20'000, 330, Curve::exponential,
         "Where it has swept to after the decay"},
        {"q", Unit::number, 0.5, 500, 45, Curve::exponential, "How long each pulse rings"},
    }));

/// Steven Yi's resonant impulse: pulses ring a band-pass whose centre sweeps exponentially.
class Impulse : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    const float ratio = semitones_to_ratio(strike.pitch);
    rate_ = strike.rate;
    pulse_hz_ = knobs[knob::rate] * ratio;
    start_hz_ = knobs[knob::start] * ratio;
    octaves_ = std::log2(knobs[knob::end] / knobs[knob::start]);
    q_ = knobs[knob::q] * (0.6F + 0.4F * strike.velocity);
    sweep_per_block_ = rate_.block_seconds() / knobs[knob::decay];
    centre_ratio_ = std::exp2(octaves_ * sweep_per_block_);
    blocks_to_exact_centre_ = 0;
    pulses_.set(pulse_hz_, rate_);
    level_.set(0.0005F, knobs[knob::decay] * (0.8F + 0.2F * strike.velocity), 0, rate_,
               strike.faintest);
  }

  void start(const Strike& /*strike*/) override {
    sweep_ = 0;
    blocks_to_exact_centre_ = 0;
    pulses_.start(rate_);
    resonator_.start(start_hz_, q_, rate_);
    level_.start();
  }

  void prepare(SideBySide& parts) override {
    follow_sweep();
    resonator_.sweep_to(centre_hz_, q_, rate_);
    resonator_.signal = pulses_.next(pulses_.due() ? pulse_gain(centre_hz_) : 0);
    parts.add(resonator_);
  }

  bool render(StereoBlock& output) override {
    output.left = resonator_.signal * level_.next();
    return level_.audible();
  }

 private:
  /// A product is quicker than a power, but its errors add up.
  void follow_sweep() {
    sweep_ += sweep_per_block_;
    centre_hz_ *= centre_ratio_;
    if (--blocks_to_exact_centre_ > 0 && sweep_ < 1) return;
    centre_hz_ = start_hz_ * std::exp2(octaves_ * std::min(sweep_, 1.0F));
    blocks_to_exact_centre_ = 16;
  }

  /// Makes a pulse ring equally loud at any centre and Q, and less so where rings pile up.
  [[nodiscard]] float pulse_gain(float centre_hz) const {
    const float lost_between_pulses = std::min(1.0F, pi * centre_hz / (q_ * pulse_hz_));
    const float ring = std::sin(2 * pi * std::min(rate_.cycles_per_frame(centre_hz), 0.25F));
    return 0.75F * std::sqrt(lost_between_pulses * std::sqrt(lost_between_pulses)) / ring;
  }

  NoteEnvelope level_;
  PulseTrain pulses_;
  SweptFilter resonator_;
  SampleRate rate_;
  float pulse_hz_ = 1;
  float start_hz_ = 1;
  float octaves_ = 0;
  float q_ = 1;
  float sweep_ = 0;
  float sweep_per_block_ = 0;
  float centre_hz_ = 1;
  /// From one block to the next.
  float centre_ratio_ = 1;
  int blocks_to_exact_centre_ = 0;
};

}  // namespace

const VoiceKind& impulse_voice() {
  static constexpr VoiceKind kind{
      .name = "impulse",
      .description = "Pulses ringing a swept resonance: pings and bubbles",
      .parameters = parameters,
      .knob_groups = "Pulses: rate; Filter: start end q; Envelope: decay",
      .make = make_voice<Impulse>,
      .polyphony = 4};
  return kind;
}

}  // namespace hexdrum
