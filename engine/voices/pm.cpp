#include <cmath>

#include "engine/dsp/envelope.hpp"
#include "engine/dsp/feedback_operator.hpp"
#include "engine/dsp/oscillator.hpp"
#include "engine/dsp/side_by_side.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t {
  attack = track_knob::count,
  decay,
  sustain,
  feedback,
  shape,
  index,
  ratio,
  fade
};
}

constexpr auto parameters = with_track_parameters(
    {.note = 48}, std::to_array<Parameter>({
                      attack_parameter(0.001),
                      decay_parameter(0.35, 30),
                      sustain_parameter(0.5),
                      {"feedback", Unit::number, 0, 0.3, 0.17, Curve::linear,
                       "In cycles: from a sine to the full shape"},
                      {"shape", Unit::fraction, 0, 1, 1, Curve::linear, "From square to saw"},
                      {"index", Unit::number, 0, 12, 1.2, Curve::squared,
                       "The modulator's depth in radians; 0 turns it off"},
                      {"ratio", Unit::number, 0.125, 16, 2, Curve::exponential,
                       "The modulator's pitch against the note's"},
                      {"fade", Unit::seconds, 0.005, 30, 0.3, Curve::exponential,
                       "The time for the modulator to fall 60 dB"},
                  }));

/// The limits below hold at 44.1 kHz, and are the same at higher rates so that the sound is too. At
/// a lower rate a note counts as this much higher.
float low_rate_factor(SampleRate rate) {
  return std::max(1.0F, 44'100 / rate.hz);
}

/// Carson's rule: the sidebands reach `index + 1` times the modulator's frequency from the note.
float index_limit(float hz, float modulator_hz) {
  return std::max(0.0F, (19'200 - hz) / modulator_hz - 2);
}

// The most feedback, in cycles, whose harmonics die out before they fold back. Both are lines
// fitted under the measured feedback at which what folds back below 16 kHz is 57 dB down.

float feedback_limit_of_note(float hz) {
  return std::max(0.0F, 0.0415F * std::log2(12'960 / hz));
}

/// `top_hz` is the highest frequency to which the modulator swings the note.
float feedback_limit_of_swing(float top_hz) {
  return std::max(0.0F, 0.056F * std::log2(10'000 / top_hz));
}

float highest_swing_hz(float feedback_cycles) {
  return 10'000 * std::exp2(-feedback_cycles / 0.056F);
}

/// A modulator into a sine that feeds back on itself, ahead of the envelope.
class Pm : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    const float hz = note_to_hz(strike.pitch);
    carrier_.set(hz, strike.rate);
    modulator_.set(hz * knobs[knob::ratio], strike.rate);
    operator_.dc_per_frame = 2 * pi * strike.rate.cycles_per_frame(hz) / 16;

    hz_ = hz * low_rate_factor(strike.rate);
    modulator_hz_ = hz_ * knobs[knob::ratio];
    index_ = std::min(knobs[knob::index] * strike.velocity, index_limit(hz_, modulator_hz_));
    const float touch = 0.6F + 0.4F * strike.velocity;
    feedback_cycles_ = std::min(knobs[knob::feedback] * touch, feedback_limit_of_note(hz_));
    free_top_hz_ = highest_swing_hz(feedback_cycles_);
    shape_ = knobs[knob::shape];

    fade_.set(knobs[knob::fade], strike.rate);
    level_.set(knobs[knob::attack], knobs[knob::decay], knobs[knob::sustain], strike.rate,
               strike.faintest);
  }

  void start(const Strike& strike) override {
    carrier_.start();
    modulator_.start();
    fade_.start();
    follow_fade();
    for (Ramped* each : {&depth_cycles_, &plain_cycles_, &squared_cycles_}) each->start();
    operator_.start(strike.rate);
    level_.start();
  }

  bool slide(Slide slide) override {
    if (!level_.slide(slide)) return false;
    if (slide == Slide::restruck) fade_.restart();
    return true;
  }

  void release() override { level_.release(); }

  void prepare(SideBySide& parts) override {
    fade_.advance();
    follow_fade();
    operator_.phase = carrier_.next();
    operator_.modulator_phase = modulator_.next();
    operator_.depth_cycles = depth_cycles_.next();
    operator_.plain_cycles = plain_cycles_.next();
    operator_.squared_cycles = squared_cycles_.next();
    parts.add(operator_);
  }

  bool render(StereoBlock& output) override {
    output.left = operator_.signal * level_.next(0.6F);
    return level_.audible();
  }

 private:
  /// The feedback makes room for a strong modulator, and comes back as that fades.
  void follow_fade() {
    const float index = index_ * fade_.level();
    const float top_hz = hz_ + index * modulator_hz_;
    const float feedback =
        top_hz > free_top_hz_ ? feedback_limit_of_swing(top_hz) : feedback_cycles_;
    depth_cycles_.set(index * (0.5F / pi));
    plain_cycles_.set(feedback * shape_);
    squared_cycles_.set(feedback * (1 - shape_));
  }

  NoteEnvelope level_;
  Contour fade_;
  Oscillator carrier_;
  Oscillator modulator_;
  /// These two are as the limits count them.
  float hz_ = 1;
  float modulator_hz_ = 1;
  float index_ = 0;
  float feedback_cycles_ = 0;
  float shape_ = 0;
  /// A swing up to here leaves the feedback as it is.
  float free_top_hz_ = 0;
  Ramped depth_cycles_;
  Ramped plain_cycles_;
  Ramped squared_cycles_;
  FeedbackOperator operator_;
};

}  // namespace

const VoiceKind& pm_voice() {
  static constexpr VoiceKind kind{
      .name = "pm",
      .description = "Phase-modulation feedback: sine to saw, sine to square",
      .parameters = parameters,
      .knob_groups =
          "Oscillator: note feedback shape glide; Modulation: index ratio fade; Envelope: attack "
          "decay sustain",
      .make = make_voice<Pm>,
      .polyphony = 8,
      .pitched = true};
  return kind;
}

}  // namespace hexdrum
