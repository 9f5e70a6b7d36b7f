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
    pulse_.set(knobs[knob::pulse]);
    goal_width_cycles_ = knobs[knob::width];

    cutoff_hz_ = knobs[knob::cutoff] * (0.6F + 0.4F * strike.velocity);
    punch_semitones_ = knobs[knob::punch] * (0.6F + 0.4F * strike.velocity);
    sweep_.set(knobs[knob::sweep], rate_);
    feedback_ = 3.75F * knobs[knob::emphasis];
    // Feedback takes the pass band down by 1 + feedback. Most of that is made up.
    makeup_.set((1 + 0.6F * feedback_) / (1 + 0.3F * knobs[knob::pulse]));
    level_.set(knobs[knob::attack], knobs[knob::decay], knobs[knob::sustain], rate_,
               strike.faintest);
  }

  void start(const Strike& /*strike*/) override {
    // In step, so that every note of a bass line starts with the same bite.
    for (Oscillator& oscillator : oscillators_) oscillator.start(balanced_phase);
    width_cycles_ = goal_width_cycles_;
    sweep_.start();
    ladder_.start(swept_hz(), feedback_, rate_);
    level_.start();
    pulse_.start();
    makeup_.start();
  }

  bool slide(Slide slide) override {
    if (!level_.slide(slide)) return false;
    if (slide == Slide::restruck) sweep_.restart();
    return true;
  }

  void release() override { level_.release(); }

  void prepare(SideBySide& parts) override {
    sweep_.advance();
    ladder_.sweep_to(swept_hz(), feedback_, rate_);
    ladder_.signal = next_waves();
    parts.add(ladder_);
  }

  bool render(StereoBlock& output) override {
    output.left = ladder_.signal * level_.next(makeup_.next());
    return level_.audible();
  }

 private:
  [[nodiscard]] float swept_hz() const {
    return cutoff_hz_ * semitones_to_ratio(punch_semitones_ * sweep_.level());
  }

  /// A saw less a later copy of itself is a pulse, with no DC at any width.
  Block next_waves() {
    std::array<Phase, unison.size()> phases;
    Block saws{};
    for (std::size_t i = 0; i < unison.size(); ++i) {
      phases[i] = oscillators_[i].next();
      saws += saw(phases[i]) * unison[i].gain;
    }
    // The width moves by making the copy a little sharp or flat, and must not turn it back.
    const float most_cycles = phases[0].per_frame * block_frames / 4;
    const float before = width_cycles_;
    width_cycles_ = std::clamp(goal_width_cycles_, before - most_cycles, before + most_cycles);
    const Slope pulse = pulse_.next();
    if (pulse.is_zero()) return saws;

    const Slope width = Slope::between(before, width_cycles_);
    Block copies{};
    for (std::size_t i = 0; i < unison.size(); ++i) {
      const auto [first, per_frame, bend] = phases[i];
      copies += saw({first + width.first, per_frame + width.per_frame, bend}) * unison[i].gain;
    }
    return saws - copies * pulse;
  }

  NoteEnvelope level_;
  Contour sweep_;
  std::array<Oscillator, unison.size()> oscillators_;
  Ladder ladder_;
  SampleRate rate_;
  Ramped pulse_;
  float width_cycles_ = 0;
  float goal_width_cycles_ = 0;
  float cutoff_hz_ = 1;
  float punch_semitones_ = 0;
  float feedback_ = 0;
  Ramped makeup_;
};

}  // namespace

const VoiceKind& synth_voice() {
  static constexpr VoiceKind kind{
      .name = "synth",
      .description = "Saws or pulses through a ladder filter: basses and leads",
      .parameters = parameters,
      .knob_groups =
          "Oscillator: note pulse width detune glide; Filter: cutoff emphasis punch sweep; "
          "Envelope: attack decay sustain",
      .make = make_voice<Synth>,
      .polyphony = 8,
      .pitched = true};
  return kind;
}

}  // namespace hexdrum
