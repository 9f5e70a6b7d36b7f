#include <cmath>

#include "engine/dsp/envelope.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/oscillator.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t { tune = track_knob::count, decay, chime, ratio, tone, stick };
}

constexpr auto parameters = with_track_parameters(
    {.note = 56},
    std::to_array<Parameter>({
        {"tune", Unit::semitones, -36, 36, 1, Curve::linear, "Pitch, in semitones from C5"},
        decay_parameter(0.55, 12),
        {"chime", Unit::fraction, 0, 1, 0, Curve::linear, "From a cowbell to a struck bar"},
        {"ratio", Unit::number, 1, 4, 1.48, Curve::exponential,
         "The cowbell's upper pitch against its lower"},
        {"tone", Unit::fraction, 0, 1, 0.5, Curve::linear, "How strong the overtones are"},
        {"stick", Unit::fraction, 0, 1, 0.5, Curve::linear,
         "The clank of the stroke, over the ring"},
    }));

constexpr float base_note = 72;
/// The modes of a uniform bar that is free at both ends.
constexpr std::array bar_ratios{1.0F, 2.756F, 5.404F, 8.933F};

/// The TR-808's cowbell, which is two squares through a band-pass, beside the modes of a bar.
class Bell : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    const float hz = note_to_hz(base_note + knobs[knob::tune] + strike.pitch);
    const float tone = knobs[knob::tone] * (0.5F + 0.5F * strike.velocity);
    const float decay_seconds = knobs[knob::decay] * (0.7F + 0.3F * strike.velocity);

    const float upper_hz = hz * knobs[knob::ratio];
    lower_.set(hz, strike.rate);
    upper_.set(upper_hz, strike.rate);
    band_.set(Pass::band, upper_hz, 6 * std::exp2(-3 * tone), strike.rate);
    ring_.set(decay_seconds, strike.rate);
    clank_.set(std::min(0.06F, decay_seconds), strike.rate);
    const float clank = 2 * knobs[knob::stick];
    ring_gain_.set(0.5F * (1 - knobs[knob::chime]) / (1 + clank / 2));
    clank_gain_.set(clank * ring_gain_.goal());

    float gain = 0.7F * knobs[knob::chime] / (1 + tone);
    for (std::size_t i = 0; i < modes_.size(); ++i) {
      const float mode_hz = hz * bar_ratios[i];
      modes_[i].oscillator.set(mode_hz, strike.rate);
      modes_[i].level.set(decay_seconds / bar_ratios[i], strike.rate);
      modes_[i].gain.set(gain * share_heard(mode_hz));
      gain *= tone * (0.5F + 0.5F * knobs[knob::stick]);
    }
  }

  void start(const Strike& /*strike*/) override {
    lower_.start();
    upper_.start();
    band_.start();
    ring_.start();
    clank_.start();
    for (Mode& mode : modes_) {
      mode.oscillator.start();
      mode.level.start();
      mode.gain.start();
    }
    ring_gain_.start();
    clank_gain_.start();
  }

  bool render(StereoBlock& output) override {
    output.left = band_(lower_.square() + upper_.square()) *
                  (ring_.next(ring_gain_.next()) + clank_.next(clank_gain_.next()));
    for (Mode& mode : modes_) {
      const Slope gain = mode.gain.next();
      const Block level = mode.level.next(gain);
      const Phase phase = mode.oscillator.next();
      if (!gain.is_zero()) output.left += sine(phase.block()) * level;
    }
    return ring_.audible();
  }

 private:
  struct Mode {
    Decay level;
    Oscillator oscillator;
    Ramped gain;
  };

  Decay ring_;
  Decay clank_;
  std::array<Mode, bar_ratios.size()> modes_;
  Oscillator lower_;
  Oscillator upper_;
  Filter band_;
  Ramped ring_gain_;
  Ramped clank_gain_;
};

}  // namespace

const VoiceKind& bell_voice() {
  static constexpr VoiceKind kind{
      .name = "bell",
      .description = "Struck metal, from a cowbell to a chime",
      .parameters = parameters,
      .knob_groups = "Pitch: tune ratio; Tone: chime tone stick; Envelope: decay",
      .make = make_voice<Bell>,
      .polyphony = 4};
  return kind;
}

}  // namespace hexdrum
