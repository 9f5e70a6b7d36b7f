#include <cmath>

#include "engine/dsp/envelope.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/oscillator.hpp"
#include "engine/dsp/pitch_fall.hpp"
#include "engine/dsp/saturator.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t {
  tune = track_knob::count,
  decay,
  punch,
  sweep,
  ring,
  ratio,
  stick,
  warmth
};
}

constexpr auto parameters = with_track_parameters(
    {.note = 45},
    std::to_array<Parameter>({
        {"tune", Unit::semitones, -24, 60, 0, Curve::linear,
         "Pitch, in semitones from 110 Hz: congas near 18, claves near 54"},
        decay_parameter(0.5, 8),
        {"punch", Unit::semitones, 0, 36, 6, Curve::linear, "How far above its pitch it starts"},
        {"sweep", Unit::seconds, 0.005, 2, 0.25, Curve::exponential,
         "How long the pitch takes to fall"},
        {"ring", Unit::fraction, 0, 1, 0.25, Curve::linear, "The second mode, against the first"},
        {"ratio", Unit::number, 0.25, 8, 1.59, Curve::exponential,
         "The second mode's pitch against the first's"},
        {"stick", Unit::fraction, 0, 1, 0.3, Curve::linear, "The noise of the stroke"},
        {"warmth", Unit::fraction, 0, 1, 0.1, Curve::linear,
         "Saturation, from a round tom to the crack of a rim"},
    }));

constexpr float base_hz = 110;

/// Two modes of a skin or a block, bent sharp by the stroke, with its noise, and saturation.
class Tom : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    const float hz = base_hz * semitones_to_ratio(knobs[knob::tune] + strike.pitch);
    const float punch = knobs[knob::punch] * (0.5F + 0.5F * strike.velocity);
    const float decay_seconds = knobs[knob::decay] * (0.8F + 0.2F * strike.velocity);
    first_mode_.set(hz, strike.rate);
    const float second_hz = hz * knobs[knob::ratio];
    second_mode_.set(second_hz, strike.rate);
    fall_.set(hz * (semitones_to_ratio(punch) - 1), knobs[knob::sweep], strike.rate);
    first_level_.set(decay_seconds, strike.rate);
    second_level_.set(0.55F * decay_seconds, strike.rate);
    const float ring = knobs[knob::ring] * (0.5F + 0.5F * strike.velocity) * share_heard(second_hz);
    ring_.set(ring);

    stick_gain_.set(2 * knobs[knob::stick] * strike.velocity);
    stick_level_.set(std::min(0.06F, 0.5F * decay_seconds), strike.rate);
    stick_filter_.set(Pass::band, std::min(1200 + 4 * hz, 8000.0F), 0.9F, strike.rate);

    const float drive = 0.2F + 4 * knobs[knob::warmth] * strike.velocity;
    drive_.set(drive);
    fullest_.set(std::tanh(drive * (1 + ring / 2)) / 0.85F);
    plain_extra_hz_ = Saturator::highest_plain_hz(drive * (1 + ring), strike.rate) -
                      (ring > 0 ? std::max(hz, second_hz) : hz);
    // A sine that dies within a few cycles leans to the side that it started on.
    bottom_.set(Pass::high, hz / 6, flat_q, strike.rate);
  }

  void start(const Strike& strike) override {
    first_mode_.start();
    second_mode_.start();
    fall_.start();
    first_level_.start();
    second_level_.start();
    stick_.start(strike.seed, strike.rate);
    stick_level_.start();
    stick_filter_.start();
    bottom_.start();
    saturator_.start();
    ring_.start();
    stick_gain_.start();
    drive_.start();
    fullest_.start();
  }

  bool render(StereoBlock& output) override {
    const auto body = [&] {
      const Block fall = fall_.phase();
      return (sine(first_mode_.phase() + fall) * first_level_.next() +
              sine(second_mode_.phase() + fall) * second_level_.next(ring_.next())) *
             drive_.next();
    };
    output.left = bottom_(saturator_(body, fall_.extra_hz() > plain_extra_hz_) / fullest_.next());
    if (stick_level_.audible())
      output.left += stick_filter_(stick_.next() * stick_level_.next(stick_gain_.next()));
    return first_level_.audible();
  }

 private:
  Decay first_level_;
  Decay second_level_;
  Decay stick_level_;
  PitchFall fall_;
  Oscillator first_mode_;
  Oscillator second_mode_;
  Noise stick_;
  Filter stick_filter_;
  Filter bottom_;
  Ramped ring_;
  Ramped stick_gain_;
  Ramped drive_;
  /// What the curve makes of the highest peak. The output is divided by it.
  Ramped fullest_;
  /// While the modes are sharper than this, their saturation is oversampled.
  float plain_extra_hz_ = 0;
  Saturator saturator_;
};

}  // namespace

const VoiceKind& tom_voice() {
  static constexpr VoiceKind kind{
      .name = "tom",
      .description = "Two modes of skin or wood: toms, congas, rim and claves",
      .parameters = parameters,
      .knob_groups = "Pitch: tune punch sweep; Tone: ring ratio stick warmth; Envelope: decay",
      .make = make_voice<Tom>};
  return kind;
}

}  // namespace hexdrum
