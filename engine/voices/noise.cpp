#include <cmath>
#include <utility>

#include "engine/base/hash.hpp"
#include "engine/dsp/envelope.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/oscillator.hpp"
#include "engine/dsp/saturator.hpp"
#include "engine/dsp/side_by_side.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t {
  attack = track_knob::count,
  decay,
  sustain,
  start,
  end,
  sweep,
  q,
  jumps,
  ping,
  ring
};
}

constexpr auto parameters = with_track_parameters(
    {.note = 70},
    std::to_array<Parameter>({
        attack_parameter(0.012),
        decay_parameter(0.13, 30),
        sustain_parameter(0),
        {"start", Unit::hertz, 20, 20'000, 5500, Curve::exponential, "Where the band starts"},
        {"end", Unit::hertz, 20, 20'000, 8000, Curve::exponential, "Where it sweeps to"},
        {"sweep", Unit::seconds, 0.005, 30, 0.06, Curve::exponential, "How long that takes"},
        {"q", Unit::number, 0.1, 100, 2, Curve::exponential, "From white noise to a whistle"},
        {"jumps", Unit::hertz, 0, 100, 0, Curve::squared,
         "Random leaps of the band a second, up to an octave"},
        {"ping", Unit::fraction, 0, 1, 0, Curve::linear, "From all noise to a decaying sine"},
        {"ring", Unit::hertz, 20, 20'000, 2000, Curve::exponential, "The pitch of that sine"},
    }));

/// Noise through a band-pass whose centre sweeps exponentially and may leap, beside a sine.
class SweptNoise : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    const float ratio = semitones_to_ratio(strike.pitch);
    const float decay_seconds = knobs[knob::decay] * (0.75F + 0.25F * strike.velocity);
    rate_ = strike.rate;
    start_hz_ = knobs[knob::start] * ratio * (0.85F + 0.15F * strike.velocity);
    octaves_ = std::log2(knobs[knob::end] / knobs[knob::start]);
    sweep_per_block_ = rate_.block_seconds() / knobs[knob::sweep];
    jumps_per_block_ = rate_.block_seconds() * knobs[knob::jumps];
    q_ = knobs[knob::q];
    // At 48 kHz the band closes before half the rate. At higher rates this does that for it.
    high_rate_ = rate_.hz > 60'000;
    if (high_rate_) top_.set(Pass::low, 18'000, flat_q, rate_);
    level_.set(knobs[knob::attack], decay_seconds, knobs[knob::sustain], rate_, strike.faintest);

    ping_.set(knobs[knob::ring] * ratio, rate_);
    ping_level_.set(decay_seconds, rate_);
    band_share_.set(1 - knobs[knob::ping]);
    ping_share_.set(knobs[knob::ping]);
  }

  void start(const Strike& strike) override {
    seed_ = strike.seed;
    sweep_ = jumps_ = leap_octaves_ = 0;
    noise_.start(strike.seed, strike.rate);
    band_.start(centre_hz(), q_, rate_);
    noise_gain_.set(noise_gain(centre_hz()));
    noise_gain_.start();
    saturator_.start();
    whistles_ = false;
    top_.start();
    level_.start();
    ping_.start();
    ping_level_.start();
    band_share_.start();
    ping_share_.start();
  }

  void release() override { level_.release(); }

  void prepare(SideBySide& parts) override {
    sweep_ = std::min(1.0F, sweep_ + sweep_per_block_);
    jumps_ += jumps_per_block_;
    if (jumps_ >= 1) {
      jumps_ -= 1;
      seed_ = hash(seed_, 0);
      leap_octaves_ = 2 * unit_interval(seed_) - 1;
    }
    const float hz = centre_hz();
    band_.sweep_to(hz, q_, rate_);
    noise_gain_.set(noise_gain(hz));
    band_.signal = noise_.next() * noise_gain_.next();
    parts.add(band_);
    // A wider band's skirts cover what its saturation folds back.
    whistles_ |= q_ > 8 && hz > Saturator::highest_plain_hz(1, rate_);
  }

  bool render(StereoBlock& output) override {
    bool prepared = true;
    const auto band = [&] {
      if (!std::exchange(prepared, false)) prepare_alone(*this);
      return high_rate_ ? top_(band_.signal) : band_.signal;
    };
    output.left = saturator_(band, whistles_) * level_.next(band_share_.next());
    const Slope ping_share = ping_share_.next();
    const Block ping_level = ping_level_.next(ping_share);
    const Phase ping_phase = ping_.next();
    if (!ping_share.is_zero()) output.left += sine(ping_phase.block()) * ping_level;
    return level_.audible();
  }

 private:
  [[nodiscard]] float centre_hz() const {
    return std::clamp(start_hz_ * std::exp2(octaves_ * sweep_ + leap_octaves_), 10.0F, 20'000.0F);
  }

  /// Makes the band equally loud at any centre and Q, from the share of white noise that it passes.
  [[nodiscard]] float noise_gain(float hz) const {
    const float width = scalar::sine(hz / 48'000) / (2 * q_);
    return 0.6F * std::sqrt((1 + width) / width) / q_;
  }

  NoteEnvelope level_;
  Decay ping_level_;
  SweptFilter band_;
  Filter top_;
  Noise noise_;
  Oscillator ping_;
  SampleRate rate_;
  std::uint64_t seed_ = 0;
  bool high_rate_ = false;
  float start_hz_ = 1;
  float octaves_ = 0;
  float q_ = 1;
  float sweep_ = 0;
  float sweep_per_block_ = 0;
  float jumps_ = 0;
  float jumps_per_block_ = 0;
  float leap_octaves_ = 0;
  Ramped noise_gain_;
  Ramped band_share_;
  Ramped ping_share_;
  /// The band has been narrow and high in this note, which is oversampled from then on.
  bool whistles_ = false;
  Saturator saturator_;
};

}  // namespace

const VoiceKind& noise_voice() {
  static constexpr VoiceKind kind{
      .name = "noise",
      .description = "Swept resonant noise: shakers, wind and risers",
      .parameters = parameters,
      .knob_groups =
          "Filter: start end sweep q jumps; Tone: ping ring; Envelope: attack decay sustain",
      .make = make_voice<SweptNoise>};
  return kind;
}

}  // namespace hexdrum
