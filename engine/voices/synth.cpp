#include <cmath>

#include "engine/dsp/envelope.hpp"
#include "engine/dsp/ladder.hpp"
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
  pulse,
  width,
  detune,
  cutoff,
  emphasis,
  punch,
  sweep
};
}

constexpr auto parameters = with_track_parameters(
    {.note = 36},
    std::to_array<Parameter>({
        attack_parameter(0.002),
        decay_parameter(0.2, 30),
        sustain_parameter(0.7),
        {"pulse", Unit::fraction, 0, 1, 0, Curve::linear, "From saw to pulse"},
        {"width", Unit::fraction, 0.05, 0.5, 0.5, Curve::linear, "From a thin pulse to a square"},
        {"detune", Unit::semitones, 0, 1, 0.08, Curve::squared,
         "How far the outer oscillators are from the note"},
        {"cutoff", Unit::hertz, 30, 18'000, 500, Curve::exponential,
         "Where the low-pass comes to rest"},
        {"emphasis", Unit::fraction, 0, 1, 0.35, Curve::linear, "The resonance at the cutoff"},
        {"punch", Unit::semitones, -48, 72, 30, Curve::linear,
         "How far above that it starts, or below"},
        {"sweep", Unit::seconds, 0.005, 30, 0.5, Curve::exponential,
         "How long it takes to come to rest"},
    }));

struct Unison {
  float spread = 0;
  float gain = 0;
};
/// The middle one outweighs the others, so that their beating never empties a bass note.
constexpr std::array<Unison, 3> unison{{{0, 0.45F}, {-1, 0.18F}, {0.87F, 0.18F}}};

/// The square root of 1/12. A saw that starts here has no DC as it dies away.
constexpr float balanced_phase = 0.2887F;

/// Three detuned saws or pulses through a ladder low-pass with an envelope of its own.
class Synth final : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    rate_ = strike.rate;
    for (std::size_t i = 0; i < unison.size(); ++i)
      oscillators_[i].set(note_to_hz(strike.pitch + unison[i].spread * knobs[knob::detune]), rate_);
    pulse_ = knobs[knob::pulse];
    width_cycles_ = knobs[knob::width];

    cutoff_hz_ = knobs[knob::cutoff] * (0.6F + 0.4F * strike.velocity);
    punch_semitones_ = knobs[knob::punch] * (0.6F + 0.4F * strike.velocity);
    sweep_ratio_ = rate_.decay_ratio(knobs[knob::sweep], block_frames);
    feedback_ = 3.75F * knobs[knob::emphasis];
    // Feedback takes the pass band down by 1 + feedback. Most of that is made up.
    makeup_ = (1 + 0.6F * feedback_) / (1 + 0.3F * pulse_);
    level_.set(knobs[knob::attack], knobs[knob::decay], knobs[knob::sustain], rate_,
               strike.faintest);
  }

  void start(const Strike& /*strike*/) override {
    // In step, so that every note of a bass line starts with the same bite.
    for (Oscillator& oscillator : oscillators_) oscillator.start(balanced_phase);
    sweep_left_ = 1;
    ladder_.clear();
    level_.start();
  }

  void release() override { level_.release(); }

  void prepare(SideBySide& parts) override {
    Block source{};
    for (std::size_t i = 0; i < unison.size(); ++i)
      source += wave(oscillators_[i].slope()) * unison[i].gain;
    ladder_.set(cutoff_hz_ * semitones_to_ratio(punch_semitones_ * sweep_left_), feedback_, rate_);
    sweep_left_ *= sweep_ratio_;
    ladder_.signal = source;
    parts.add(ladder_);
  }

  bool render(StereoBlock& output) override {
    output.left = ladder_.signal * level_.next(makeup_);
    return level_.audible();
  }

 private:
  /// A saw less a later copy of itself is a pulse, with no DC at any width.
  [[nodiscard]] Block wave(Slope phase) const {
    if (pulse_ == 0) return saw(phase);
    return saw(phase) - saw({phase.first + width_cycles_, phase.per_frame}) * pulse_;
  }

  NoteEnvelope level_;
  std::array<Oscillator, unison.size()> oscillators_;
  Ladder ladder_;
  SampleRate rate_;
  float pulse_ = 0;
  float width_cycles_ = 0;
  float cutoff_hz_ = 1;
  float punch_semitones_ = 0;
  float sweep_left_ = 0;
  float sweep_ratio_ = 0;
  float feedback_ = 0;
  float makeup_ = 1;
};

}  // namespace

const VoiceKind& synth_voice() {
  static constexpr VoiceKind kind{
      .name = "synth",
      .description = "Saws or pulses through a ladder filter: basses and leads",
      .parameters = parameters,
      .make = make_voice<Synth>,
      .polyphony = 8,
      .pitched = true};
  return kind;
}

}  // namespace hexdrum
