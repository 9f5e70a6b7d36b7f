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
enum Index : std::uint8_t { tune = track_knob::count, decay, punch, sweep, click, warmth, hold };
}

constexpr auto parameters = with_track_parameters(
    {.note = 36}, std::to_array<Parameter>({
                      tune_parameter,
                      decay_parameter(0.8, 8),
                      {"punch", Unit::semitones, 0, 72, 30, Curve::linear,
                       "How far above its pitch the sine starts"},
                      {"sweep", Unit::seconds, 0.005, 2, 0.06, Curve::exponential,
                       "How long the pitch takes to fall"},
                      {"click", Unit::fraction, 0, 1, 0.35, Curve::linear, "The beater's click"},
                      {"warmth", Unit::fraction, 0, 1, 0.35, Curve::linear,
                       "Soft saturation, from a pure boom to a hard punch"},
                      hold_parameter,
                  }));

constexpr float base_hz = 50;

/// A sine that falls fast to its pitch, a click, and soft saturation.
class Kick : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    const float hz = base_hz * semitones_to_ratio(knobs[knob::tune] + strike.pitch);
    const float punch = knobs[knob::punch] * (0.7F + 0.3F * strike.velocity);
    body_.set(hz, strike.rate);
    fall_.set(hz * (semitones_to_ratio(punch) - 1), knobs[knob::sweep], strike.rate);

    const float drive = 0.2F + 4 * knobs[knob::warmth] * strike.velocity;
    drive_.set(drive);
    fullest_.set(std::tanh(drive) / 0.9F);
    plain_extra_hz_ = Saturator::highest_plain_hz(drive, strike.rate) - hz;
    // Saturation lifts the tail against the peak, so a natural fall has further to go.
    const float lift_db =
        20 * std::log10(drive / std::tanh(drive)) * std::max(0.0F, 1 - 2 * knobs[knob::hold]);
    level_.set(knobs[knob::decay] * 60 / (60 + lift_db), knobs[knob::hold], hz, strike.rate);

    click_gain_.set(2.5F * knobs[knob::click] * strike.velocity);
    click_level_.set(0.014F, strike.rate);
    click_filter_.set(Pass::band, 3200, 0.8F, strike.rate);
  }

  void start(const Strike& strike) override {
    body_.start();
    fall_.start();
    level_.start();
    saturator_.start();
    click_noise_.start(1, strike.rate);  // the same on every hit, as a kick's attack should be
    click_level_.start();
    click_filter_.start();
    drive_.start();
    fullest_.start();
    click_gain_.start();
  }

  bool render(StereoBlock& output) override {
    const auto body = [&] {
      return sine(body_.phase() + fall_.phase()) * level_.next() * drive_.next();
    };
    output.left = saturator_(body, fall_.extra_hz() > plain_extra_hz_) / fullest_.next();
    if (click_level_.audible())
      output.left += click_filter_(click_noise_.next() * click_level_.next()) * click_gain_.next();
    return level_.audible() || click_level_.audible() || saturator_.audible();
  }

 private:
  HeldDecay level_;
  Decay click_level_;
  PitchFall fall_;
  Oscillator body_;
  Noise click_noise_;
  Filter click_filter_;
  Ramped drive_;
  /// What the curve makes of the highest peak. The output is divided by it.
  Ramped fullest_;
  Ramped click_gain_;
  /// While the sine is sharper than this, its saturation is oversampled.
  float plain_extra_hz_ = 0;
  Saturator saturator_;
};

}  // namespace

const VoiceKind& kick_voice() {
  static constexpr VoiceKind kind{
      .name = "kick",
      .description = "A falling sine, from a long boom to a short punch",
      .parameters = parameters,
      .knob_groups = "Pitch: tune punch sweep; Tone: click warmth; Envelope: decay hold",
      .make = make_voice<Kick>};
  return kind;
}

}  // namespace hexdrum
