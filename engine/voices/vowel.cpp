#include <cmath>

#include "engine/dsp/envelope.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/oscillator.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t {
  attack = track_knob::count,
  decay,
  sustain,
  tune,
  vowel,
  throat,
  tone,
  breath,
  vibrato
};
}

constexpr auto parameters = with_track_parameters(
    {.note = 48},
    std::to_array<Parameter>({
        attack_parameter(0.04),
        decay_parameter(0.4, 30),
        sustain_parameter(0.85),
        tune_parameter,
        {"vowel", Unit::number, 0, 4, 2, Curve::linear, "From 0 to 4: oo, oh, ah, eh, ee"},
        {"throat", Unit::semitones, -12, 12, 0, Curve::linear,
         "Moves the formants, from a giant to a child"},
        {"tone", Unit::fraction, 0, 1, 0.5, Curve::linear, "How strong the upper formants are"},
        {"breath", Unit::fraction, 0, 1, 0.1, Curve::linear, "Noise in the voice"},
        {"vibrato", Unit::semitones, 0, 2, 0.15, Curve::squared, "How far a held note wavers"},
    }));

constexpr std::size_t formant_count = 5;
using Formants = std::array<float, formant_count>;

constexpr std::array<Formants, 5> vowels_hz{{{320, 750, 2300, 2750, 3400},
                                             {500, 1050, 2250, 2750, 3500},
                                             {720, 1180, 2500, 2900, 3600},
                                             {470, 1800, 2500, 3000, 3600},
                                             {290, 2200, 2850, 3250, 3700}}};
constexpr Formants widths_hz{90, 110, 130, 150, 180};
/// The signs alternate, so that neighbours add up between their peaks and leave no notch there.
constexpr Formants gains{1, -0.9F, 1, -0.7F, 0.7F};

constexpr float vibrato_hz = 5.4F;
constexpr float vibrato_onset_seconds = 0.4F;

/// A saw and breath through five band-passes side by side, at the formants of a sung vowel.
class Vowel : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    rate_ = strike.rate;
    note_ = strike.pitch + knobs[knob::tune];
    vibrato_semitones_ = knobs[knob::vibrato];
    breath_.set(0.6F * knobs[knob::breath]);

    const float hz = note_to_hz(note_);
    const float place = std::clamp(knobs[knob::vowel], 0.0F, 4.0F);
    const auto before = std::min(static_cast<std::size_t>(place), vowels_hz.size() - 2);
    const float throat = semitones_to_ratio(knobs[knob::throat]);
    const float upper_gain = 2 * knobs[knob::tone] * (0.4F + 0.6F * strike.velocity);
    for (std::size_t i = 0; i < formant_count; ++i) {
      const float spoken_hz = throat * std::lerp(vowels_hz[before][i], vowels_hz[before + 1][i],
                                                 place - static_cast<float>(before));
      // As a singer does, it raises a formant that would be under its harmonic. It also widens them
      // for high notes, whose harmonics would fall between.
      const float centre_hz = std::max(spoken_hz, static_cast<float>(i + 1) * hz);
      const float width_hz = std::max(widths_hz[i], 0.5F * hz);
      formants_[i].set(Pass::band, centre_hz, centre_hz / width_hz, rate_);
      // The saw is weaker the higher above the note a formant is.
      gains_[i].set(gains[i] * (i == 0 ? 0.8F * std::pow(centre_hz / std::max(hz, 50.0F), 0.7F)
                                       : upper_gain * gains_[0].goal() * spoken_hz / centre_hz));
    }
    level_.set(knobs[knob::attack], knobs[knob::decay], knobs[knob::sustain], rate_,
               strike.faintest);
  }

  void start(const Strike& strike) override {
    folds_.set(note_to_hz(note_), rate_);
    folds_.start();
    noise_.start(strike.seed, strike.rate);
    vibrato_phase_ = vibrato_onset_ = 0;
    for (Filter& formant : formants_) formant.start();
    for (Ramped& gain : gains_) gain.start();
    level_.start();
    breath_.start();
  }

  bool slide(Slide slide) override { return level_.slide(slide); }
  void release() override { level_.release(); }

  bool render(StereoBlock& output) override {
    folds_.set(note_to_hz(note_ + next_waver()), rate_);
    const Block source = folds_.saw() + noise_.next() * breath_.next();
    Block mouth{};
    for (std::size_t i = 0; i < formant_count; ++i)
      mouth += formants_[i](source) * gains_[i].next();
    output.left = mouth * level_.next(0.7F);
    return level_.audible();
  }

 private:
  /// In semitones. A note starts straight.
  float next_waver() {
    vibrato_phase_ += vibrato_hz * rate_.block_seconds();
    vibrato_phase_ -= scalar::nearest_whole(vibrato_phase_);
    vibrato_onset_ = std::min(1.0F, vibrato_onset_ + rate_.block_seconds() / vibrato_onset_seconds);
    return vibrato_semitones_ * vibrato_onset_ * scalar::sine(vibrato_phase_);
  }

  NoteEnvelope level_;
  Oscillator folds_;
  Noise noise_;
  std::array<Filter, formant_count> formants_;
  std::array<Ramped, formant_count> gains_;
  SampleRate rate_;
  float note_ = 0;
  Ramped breath_;
  float vibrato_semitones_ = 0;
  float vibrato_phase_ = 0;
  float vibrato_onset_ = 0;
};

}  // namespace

const VoiceKind& vowel_voice() {
  static constexpr VoiceKind kind{.name = "vowel",
                                  .description = "A sung vowel, from oo to ee",
                                  .parameters = parameters,
                                  .knob_groups =
                                      "Pitch: note tune vibrato glide; Mouth: vowel throat tone "
                                      "breath; Envelope: attack decay sustain",
                                  .make = make_voice<Vowel>,
                                  .polyphony = 8,
                                  .pitched = true};
  return kind;
}

}  // namespace hexdrum
