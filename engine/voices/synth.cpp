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
  sweep,
  follow,
  sub,
  stereo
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
        steady({"follow", Unit::fraction, 0, 1, 0, Curve::linear,
                "Key tracking: how far the cutoff follows the note, from middle C"}),
        steady({"sub", Unit::fraction, 0, 1, 0, Curve::linear, "A square wave an octave down"}),
        steady({"stereo", Unit::fraction, 0, 1, 0, Curve::linear,
                "Spreads the detuned oscillators to the sides"}),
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
class Synth : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    rate_ = strike.rate;
    for (std::size_t i = 0; i < unison.size(); ++i)
      oscillators_[i].set(note_to_hz(strike.pitch + unison[i].spread * knobs[knob::detune]), rate_);
    sub_.set(note_to_hz(strike.pitch - 12), rate_);
    sub_gain_.set(0.45F * knobs[knob::sub]);
    side_gain_.set(0.3F * knobs[knob::stereo]);
    if (side_gain_.goal() > 0 && !spreads_) {
      spreads_ = true;
      side_ladder_.start(swept_hz(), feedback_, rate_);
    }
    pulse_.set(knobs[knob::pulse]);
    goal_width_cycles_ = knobs[knob::width];

    cutoff_hz_ = knobs[knob::cutoff] * (0.6F + 0.4F * strike.velocity) *
                 semitones_to_ratio(knobs[knob::follow] * (strike.pitch - 60));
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
    side_ladder_.start(swept_hz(), feedback_, rate_);
    spreads_ = side_gain_.goal() > 0;
    side_gain_.start();
    sub_.start(0.25F);
    sub_gain_.start();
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

  [[nodiscard]] bool spreads() const override { return spreads_; }

  void prepare(SideBySide& parts) override {
    sweep_.advance();
    ladder_.sweep_to(swept_hz(), feedback_, rate_);
    next_waves();
    const Phase sub = sub_.next();
    if (const Slope gain = sub_gain_.next(); !gain.is_zero()) ladder_.signal += square(sub) * gain;
    parts.add(ladder_);
    if (!spreads_) return;
    side_ladder_.sweep_to(swept_hz(), feedback_, rate_);
    parts.add(side_ladder_);
  }

  bool render(StereoBlock& output) override {
    const Block level = level_.next(makeup_.next());
    output.left = ladder_.signal * level;
    if (spreads_) {
      const Block side = side_ladder_.signal * level;
      output = {output.left + side, output.left - side};
    }
    return level_.audible();
  }

 private:
  [[nodiscard]] float swept_hz() const {
    return cutoff_hz_ * semitones_to_ratio(punch_semitones_ * sweep_.level());
  }

  /// Gives the ladders their input. The sides differ by the difference of the outer oscillators,
  /// which leaves no trace in mono.
  void next_waves() {
    std::array<Phase, unison.size()> phases;
    std::array<Block, unison.size()> waves;
    for (std::size_t i = 0; i < unison.size(); ++i) {
      phases[i] = oscillators_[i].next();
      waves[i] = saw(phases[i]);
    }
    // The width moves by making the copy a little sharp or flat, and must not turn it back.
    const float most_cycles = phases[0].per_frame * block_frames / 4;
    const float before = width_cycles_;
    width_cycles_ = std::clamp(goal_width_cycles_, before - most_cycles, before + most_cycles);
    const Slope width = Slope::between(before, width_cycles_);
    const Slope pulse = pulse_.next();
    ladder_.signal = {};
    for (std::size_t i = 0; i < unison.size(); ++i) {
      // A saw less a later copy of itself is a pulse, with no DC at any width.
      const auto [first, per_frame, bend] = phases[i];
      if (!pulse.is_zero())
        waves[i] = waves[i] - saw({first + width.first, per_frame + width.per_frame, bend}) * pulse;
      ladder_.signal += waves[i] * unison[i].gain;
    }
    if (spreads_) side_ladder_.signal = (waves[1] - waves[2]) * side_gain_.next();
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
  Oscillator sub_;
  Ramped sub_gain_;
  bool spreads_ = false;
  Ramped side_gain_;
  Ladder side_ladder_;
};

}  // namespace

const VoiceKind& synth_voice() {
  static constexpr VoiceKind kind{
      .name = "synth",
      .description = "Saws or pulses through a ladder filter: basses and leads",
      .parameters = parameters,
      .knob_groups =
          "Oscillator: note pulse width sub detune stereo glide; "
          "Filter: cutoff emphasis punch sweep follow; "
          "Envelope: attack decay sustain",
      .make = make_voice<Synth>,
      .polyphony = 8,
      .pitched = true};
  return kind;
}

}  // namespace hexdrum
