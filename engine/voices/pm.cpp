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

/// The most feedback whose harmonics die out before half the rate, for a note at this pitch.
float feedback_limit(float cycles_per_frame) {
  return std::max(0.0F, 0.0415F * std::log2(0.27F / cycles_per_frame));
}

/// Carson's rule: the sidebands reach `index + 1` times the modulator's frequency from the note.
float index_limit(float hz, float modulator_hz, SampleRate rate) {
  return std::max(0.0F, (0.4F * rate.hz - hz) / modulator_hz - 2);
}

/// A modulator into a sine that feeds back on itself, ahead of the envelope.
class Pm final : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    const float hz = note_to_hz(strike.pitch);
    const float cycles_per_frame = strike.rate.cycles_per_frame(hz);
    const float touch = 0.6F + 0.4F * strike.velocity;
    carrier_.set(hz, strike.rate);
    operator_.feedback_cycles =
        std::min(knobs[knob::feedback] * touch, feedback_limit(cycles_per_frame));
    operator_.shape = knobs[knob::shape];
    operator_.dc_per_frame = 2 * pi * cycles_per_frame / 16;

    const float modulator_hz = hz * knobs[knob::ratio];
    const float index =
        std::min(knobs[knob::index] * strike.velocity, index_limit(hz, modulator_hz, strike.rate));
    modulator_.set(modulator_hz, strike.rate);
    goal_depth_cycles_ = index / (2 * pi);
    operator_.depth_fall = strike.rate.decay_ratio(knobs[knob::fade]);
    fall_per_block_ = strike.rate.decay_ratio(knobs[knob::fade], block_frames);
    level_.set(knobs[knob::attack], knobs[knob::decay], knobs[knob::sustain], strike.rate,
               strike.faintest);
  }

  void start(const Strike& /*strike*/) override {
    carrier_.start();
    modulator_.start();
    modulator_level_ = 1;
    depth_cycles_ = goal_depth_cycles_;
    operator_.clear();
    level_.start();
  }

  void release() override { level_.release(); }

  void prepare(SideBySide& parts) override {
    operator_.phase = carrier_.slope();
    operator_.modulator_phase = modulator_.slope();
    operator_.depth_cycles = depth_cycles_ * modulator_level_;
    modulator_level_ *= fall_per_block_;
    operator_.depth_turn_cycles =
        (goal_depth_cycles_ - depth_cycles_) * modulator_level_ / block_frames;
    depth_cycles_ = goal_depth_cycles_;
    parts.add(operator_);
  }

  bool render(StereoBlock& output) override {
    output.left = operator_.signal * level_.next(0.6F);
    return level_.audible();
  }

 private:
  NoteEnvelope level_;
  Oscillator carrier_;
  Oscillator modulator_;
  float modulator_level_ = 0;
  float fall_per_block_ = 0;
  float depth_cycles_ = 0;
  float goal_depth_cycles_ = 0;
  FeedbackOperator operator_;
};

}  // namespace

const VoiceKind& pm_voice() {
  static constexpr VoiceKind kind{
      .name = "pm",
      .description = "Phase-modulation feedback: sine to saw, sine to square",
      .parameters = parameters,
      .make = make_voice<Pm>,
      .polyphony = 8,
      .pitched = true};
  return kind;
}

}  // namespace hexdrum
