#include <algorithm>
#include <cmath>

#include "engine/dsp/envelope.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/oscillator.hpp"
#include "engine/dsp/pitch_fall.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t {
  tune = track_knob::count,
  punch,
  sweep,
  index,
  ratio,
  decay,
  noise,
  tone,
  q,
  attack,
  tail
};
}

constexpr auto parameters = with_track_parameters(
    {.note = 47},
    std::to_array<Parameter>({
        {"tune", Unit::semitones, -24, 60, 0, Curve::linear, "Pitch, in semitones from A2"},
        {"punch", Unit::semitones, -24, 60, 12, Curve::linear,
         "How far above its pitch it starts, or below"},
        {"sweep", Unit::seconds, 0.005, 2, 0.12, Curve::exponential,
         "How long the pitch takes to come to rest"},
        {"index", Unit::number, 0, 8, 0.8, Curve::squared,
         "The depth of FM, in radians. It fades with the tone."},
        {"ratio", Unit::number, 0.25, 12, 1.47, Curve::exponential,
         "The pitch of that FM against the drum's"},
        decay_parameter(0.4, 8),

        {"noise", Unit::fraction, 0, 1, 0.25, Curve::linear, "From all tone to all noise"},
        {"tone", Unit::hertz, 100, 14'000, 2500, Curve::exponential, "The centre of the noise"},
        {"q", Unit::number, 0.3, 20, 0.8, Curve::exponential, "From broad noise to a ring"},
        {"attack", Unit::seconds, 0.0005, 2, 0.0005, Curve::exponential,
         "The time for the noise to swell"},
        {"tail", Unit::seconds, 0.005, 8, 0.15, Curve::exponential,
         "The time for the noise to fall 60 dB"},
    }));

constexpr float base_hz = 110;
constexpr float highest_hz = 18'000;

/// A sine with a pitch envelope and FM, beside band-passed noise with an envelope of its own.
class Drum : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    hz_ = std::min(base_hz * semitones_to_ratio(knobs[knob::tune] + strike.pitch), highest_hz);
    ratio_ = knobs[knob::ratio];
    index_ = knobs[knob::index] * (0.5F + 0.5F * strike.velocity);
    const float extra_hz =
        hz_ * (semitones_to_ratio(knobs[knob::punch] * (0.6F + 0.4F * strike.velocity)) - 1);
    carrier_.set(hz_, strike.rate);
    modulator_.set(hz_ * ratio_, strike.rate);
    carrier_bend_.set(extra_hz, knobs[knob::sweep], strike.rate);
    modulator_bend_.set(extra_hz * ratio_, knobs[knob::sweep], strike.rate);
    level_.set(knobs[knob::decay] * (0.75F + 0.25F * strike.velocity), strike.rate);

    // Some sidebands fall near 0 Hz.
    bottom_.set(Pass::high, 20, flat_q, strike.rate);
    tone_gain_.set(0.8F * std::cos(knobs[knob::noise] * pi / 2));

    const float centre_hz = knobs[knob::tone] * (0.7F + 0.3F * strike.velocity);
    band_.set(Pass::band, centre_hz, knobs[knob::q], strike.rate);
    // At 48 kHz the band closes before half the rate. At higher rates this does that for it.
    top_.set(Pass::low, 15'000, flat_q, strike.rate);
    noise_level_.set(knobs[knob::attack], knobs[knob::tail], 0, strike.rate, inaudible);
    // The power of noise goes by the width of its band.
    const float width_hz = std::clamp(centre_hz / knobs[knob::q], 60.0F, 8000.0F);
    noise_gain_.set(std::sin(knobs[knob::noise] * pi / 2) * std::sqrt(5000 / width_hz));
  }

  void start(const Strike& strike) override {
    carrier_.start();
    modulator_.start();
    carrier_bend_.start();
    modulator_bend_.start();
    level_.start();
    tone_gain_.start();

    bottom_.start();
    depth_cycles_.set(clean_depth_cycles());
    depth_cycles_.start();
    noise_.start(strike.seed, strike.rate);
    band_.start();
    top_.start();
    noise_level_.start();
    noise_gain_.start();
  }

  bool render(StereoBlock& output) override {
    const Block level = level_.next();
    const Block swing =
        sine(modulator_.phase() + modulator_bend_.phase()) * level * depth_cycles_.next();
    output.left = bottom_(sine(carrier_.phase() + carrier_bend_.phase() + swing) * level *
                          tone_gain_.next()) +
                  top_(band_(noise_.next())) * noise_level_.next(noise_gain_.next());
    depth_cycles_.set(clean_depth_cycles());
    return level_.audible() || noise_level_.audible() || peak(output.left) > inaudible / 10;
  }

 private:
  /// The index, held to where the sidebands of the present pitch stay under `highest_hz`.
  [[nodiscard]] float clean_depth_cycles() const {
    const float hz = hz_ + std::max(0.0F, carrier_bend_.extra_hz());
    const float sidebands = (highest_hz - hz) / (hz * ratio_);
    return std::clamp((sidebands - 2) / 1.6F, 0.0F, index_) / (2 * pi);
  }

  Decay level_;
  NoteEnvelope noise_level_;
  Oscillator carrier_;
  Oscillator modulator_;
  PitchFall carrier_bend_;
  PitchFall modulator_bend_;
  Noise noise_;

  Filter bottom_;
  Filter band_;
  Filter top_;
  Ramped depth_cycles_;
  Ramped tone_gain_;
  Ramped noise_gain_;
  float hz_ = 1;
  float ratio_ = 1;
  float index_ = 0;
};

}  // namespace

const VoiceKind& drum_voice() {
  static constexpr VoiceKind kind{
      .name = "drum",
      .description = "A swept sine with FM beside noise: any percussion",
      .parameters = parameters,
      .knob_groups = "Tone: tune punch sweep index ratio decay; Noise: noise tone q attack tail",
      .make = make_voice<Drum>};
  return kind;
}

}  // namespace hexdrum
