#include <cmath>

#include "engine/base/hash.hpp"
#include "engine/dsp/envelope.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/oscillator.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t { attack = track_knob::count, decay, sustain, detune, tone };
}

constexpr auto parameters = with_track_parameters(
    {.note = 60, .shimmer = 1}, std::to_array<Parameter>({
                                    attack_parameter(0.12),
                                    decay_parameter(2.5, 30),
                                    sustain_parameter(0.7),
                                    {"detune", Unit::semitones, 0, 1, 0.13, Curve::squared,
                                     "How far the outer saws are from the note"},
                                    {"tone", Unit::hertz, 200, 12'000, 1500, Curve::exponential,
                                     "Where the low-pass closes, at middle C"},
                                }));

/// Uneven, so that the beats between the saws never line up. Left, right, left, right, centre.
constexpr std::array spread{-1.0F, 0.93F, 0.41F, -0.52F, 0.0F};

/// A soft pad: five detuned saws across the stereo field, under a gentle low-pass.
class Pad : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    for (std::size_t i = 0; i < saws_.size(); ++i) {
      saws_[i].set(note_to_hz(strike.pitch + spread[i] * knobs[knob::detune]), strike.rate);
    }
    const float key_tracking = semitones_to_ratio((strike.pitch - 60) / 2);
    const float cutoff_hz = knobs[knob::tone] * key_tracking * (0.5F + 0.5F * strike.velocity);
    left_.set(Pass::low, cutoff_hz, 0.6F, strike.rate);
    right_.set(Pass::low, cutoff_hz, 0.6F, strike.rate);
    level_.set(knobs[knob::attack], knobs[knob::decay], knobs[knob::sustain], strike.rate,
               strike.faintest);
  }

  void start(const Strike& strike) override {
    for (std::size_t i = 0; i < saws_.size(); ++i)
      saws_[i].start(unit_interval(hash(strike.seed, i)));
    left_.start();
    right_.start();
    level_.start();
  }

  bool slide(Slide slide) override { return level_.slide(slide); }
  void release() override { level_.release(); }

  bool render(StereoBlock& output) override {
    const Block level = level_.next(0.17F);
    const Block centre = saws_[4].saw();
    output.left = left_(saws_[0].saw() + saws_[2].saw() + centre) * level;
    output.right = right_(saws_[1].saw() + saws_[3].saw() + centre) * level;
    return level_.audible();
  }

 private:
  NoteEnvelope level_;
  std::array<Oscillator, spread.size()> saws_;
  Filter left_;
  Filter right_;
};

}  // namespace

const VoiceKind& shimmer_voice() {
  static constexpr VoiceKind kind{
      .name = "shimmer",
      .description = "A soft pad of detuned saws, sent into the shimmer reverb",
      .parameters = parameters,
      .knob_groups = "Oscillator: note detune tone glide; Envelope: attack decay sustain",
      .make = make_voice<Pad>,
      .polyphony = 8,
      .pitched = true,
      .stereo = true};
  return kind;
}

}  // namespace hexdrum
