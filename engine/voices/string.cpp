#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/dsp/envelope.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/oscillator.hpp"
#include "engine/dsp/oscillator_bank.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t {
  decay = track_knob::count,
  damper,
  hammer,
  place,
  tone,
  damping,
  stiffness
};
}

constexpr auto parameters = with_track_parameters(
    {.note = 48}, std::to_array<Parameter>({
                      decay_parameter(3, 30),
                      {"damper", Unit::fraction, 0, 1, 0.3, Curve::linear,
                       "How soon it is stopped once its step has ended"},
                      {"hammer", Unit::fraction, 0, 1, 0, Curve::linear, "From plucked to struck"},
                      {"place", Unit::fraction, 0.04, 0.5, 0.17, Curve::linear,
                       "Where it is played, from the bridge to the middle"},
                      {"tone", Unit::hertz, 200, 12'000, 3500, Curve::exponential,
                       "From a thumb or felt to a pick or wood"},
                      {"damping", Unit::fraction, 0, 1, 0.4, Curve::linear,
                       "How soon the overtones die: from steel to gut"},
                      {"stiffness", Unit::fraction, 0, 1, 0.1, Curve::linear,
                       "Stretches the overtones, towards a piano and a tine"},
                  }));

constexpr std::size_t partial_count = 48;
using Partials = OscillatorBank<partial_count>;

/// The modes of a stiff string, each a sine, so that every note is in tune and nothing aliases.
/// Mode k lies at k f sqrt(1 + B k^2), and starts as strong as it moves where it is played
/// (Fletcher and Rossing, The Physics of Musical Instruments, chapter 2).
class String : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    const float hz = note_to_hz(strike.pitch);
    const float edge_hz = hz + knobs[knob::tone] * (0.35F + 0.65F * strike.velocity);
    tune_partials(hz, edge_hz, knobs, strike.rate);
    // In this time a partial 1 kHz above the note falls 60 dB more than the note does.
    const float overtone_seconds = 12 * std::exp2(-6.5F * knobs[knob::damping]);
    overtones_.set(overtone_seconds * 1000 / hz, strike.rate);
    strike_ = strike;
    decay_seconds_ = knobs[knob::decay];
    damper_ = knobs[knob::damper];
    set_level();
    thump_band_.set(Pass::band, std::min(edge_hz / 3, 4000.0F), 0.8F, strike.rate);
    thump_level_.set(0.04F, strike.rate);
    thump_gain_ = 0.15F + 0.5F * knobs[knob::hammer];
  }

  void start(const Strike& strike) override {
    damped_ = false;
    set_level();
    level_.start();
    overtones_.start();
    partials_.set_gains(strengths_);
    partials_.start();
    heard_partials_ = partial_count;
    noise_.start(strike.seed, strike.rate);
    thump_band_.start();
    thump_level_.start(thump_gain_);
  }

  bool slide(Slide slide) override {
    if (!level_.slide(slide)) return false;
    if (slide == Slide::restruck) overtones_.restart();
    damped_ = false;
    set_level();
    return true;
  }

  void release() override {
    damped_ = true;
    set_level();
  }

  bool render(StereoBlock& output) override {
    overtones_.advance();
    Block sum = partials_.sines(let_overtones_fall());
    if (thump_level_.audible()) sum += thump_band_(noise_.next()) * thump_level_.next();
    output.left = sum * level_.next();
    return level_.audible();
  }

 private:
  void tune_partials(float hz, float edge_hz, const Knobs& knobs, SampleRate rate) {
    const float stiffness = knobs[knob::stiffness];
    const float stretch = 0.02F * stiffness * stiffness * stiffness;
    const float hammer = knobs[knob::hammer];
    const float place = knobs[knob::place];
    Partials::Numbers partial_hz;
    for (unsigned i = 0; i < partial_count; ++i) {
      const auto k = static_cast<float>(static_cast<int>(i) + 1);
      partial_hz[i] = k * hz * std::sqrt((1 + stretch * k * k) / (1 + stretch));
      // A pluck gives the bridge a force that falls as 1 / k, and a hammer a flatter one.
      const float slope = (1 - hammer + hammer * std::sqrt(k)) / k;
      const float past_edge = partial_hz[i] / edge_hz;
      strengths_[i] = scalar::sine(k * place / 2) * slope * share_heard(partial_hz[i]) /
                      (1 + past_edge * past_edge);
    }
    partials_.set(partial_hz, rate);
    const float power =
        std::inner_product(strengths_.begin(), strengths_.end(), strengths_.begin(), 0.0F);
    const float gain = 0.42F / std::sqrt(std::max(power, 0.02F));
    for (float& strength : strengths_) strength *= gain;
  }

  /// Each partial has fallen by the same factor more than the one below. Returns how many are left
  /// in this block.
  std::size_t let_overtones_fall() {
    constexpr float faintest_gain = inaudible / 10;
    Partials::Numbers gains = powers_of<partial_count>(overtones_.level());
    unsigned heard = 0;
    for (unsigned i = 0; i < partial_count; ++i) {
      const float gain = gains[i] * strengths_[i];
      gains[i] = std::abs(gain) > faintest_gain ? gain : 0;
      heard = std::max(heard, std::abs(gain) > faintest_gain ? i + 1 : 0);
    }
    partials_.set_gains(gains);
    return std::max<std::size_t>(heard, std::exchange(heard_partials_, heard));
  }

  void set_level() {
    const float shortest_seconds = std::min(decay_seconds_, 0.08F);
    const float damped_seconds =
        decay_seconds_ * std::pow(shortest_seconds / decay_seconds_, damper_);
    level_.set(0.001F, damped_ ? damped_seconds : decay_seconds_, 0, strike_.rate,
               strike_.faintest);
  }

  Partials partials_;
  Partials::Numbers strengths_{};
  std::size_t heard_partials_ = 0;
  NoteEnvelope level_;
  Contour overtones_;
  Noise noise_;
  Filter thump_band_;
  Decay thump_level_;
  float thump_gain_ = 0;
  Strike strike_;
  float decay_seconds_ = 1;
  float damper_ = 0;
  bool damped_ = false;
};

}  // namespace

const VoiceKind& string_voice() {
  static constexpr VoiceKind kind{
      .name = "string",
      .description = "A plucked or struck string: guitars, harps, pianos",
      .parameters = parameters,
      .knob_groups =
          "String: note damping stiffness glide; Stroke: hammer place tone; Envelope: decay damper",
      .make = make_voice<String>,
      .polyphony = 8,
      .pitched = true};
  return kind;
}

}  // namespace hexdrum
