#include <algorithm>
#include <cmath>

#include "engine/base/hash.hpp"
#include "engine/dsp/envelope.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/oscillator.hpp"
#include "engine/dsp/oscillator_bank.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t { tune = track_knob::count, decay, body, wash, ping, tone };
}

constexpr auto parameters = with_track_parameters(
    {.note = 51},
    std::to_array<Parameter>({
        {"tune", Unit::semitones, -12, 12, 0, Curve::linear, "Pitch, in semitones from the usual"},
        decay_parameter(3.5, 12),
        {"body", Unit::fraction, 0, 1, 0.5, Curve::linear, "The low modes of the plate"},
        {"wash", Unit::fraction, 0, 1, 0.4, Curve::linear,
         "From a ride's murmur to a crash that swells"},
        {"ping", Unit::fraction, 0, 1, 0.4, Curve::linear, "The stick, and the ring of the bell"},
        {"tone", Unit::hertz, 1500, 16'000, 11'000, Curve::exponential, "Above this it is darker"},
    }));

/// Sines between two frequencies, evenly spread in pitch but for a fixed unevenness. A few
/// stand out from the rest.
template <std::size_t Count>
class Modes {
 public:
  Modes(float lowest_hz, float highest_hz) {
    for (std::size_t i = 0; i < Count; ++i) {
      const float place = static_cast<float>(i) + 0.8F * unit_interval(hash(Count, i));
      hz_[i] = lowest_hz * std::pow(highest_hz / lowest_hz, place / Count);
      const float draw = unit_interval(hash(Count + 100, i));
      strengths_[i] = (0.25F + 1.7F * draw * draw) / std::sqrt(float{Count});
    }
  }

  /// `reach_hz` is how far above itself a mode is heard.
  void set(float ratio, float reach_hz, SampleRate rate) {
    Numbers hz;
    Numbers gains;
    for (std::size_t i = 0; i < Count; ++i) {
      hz[i] = hz_[i] * ratio;
      gains[i] = share_heard(hz[i] + reach_hz) * strengths_[i];
    }
    bank_.set(hz, rate);
    bank_.set_gains(gains);
  }

  /// No two strokes land on the same spot.
  void start(std::uint64_t seed) {
    Numbers phases;
    for (std::size_t i = 0; i < Count; ++i) phases[i] = unit_interval(hash(seed + Count, i));
    bank_.start(phases);
  }

  Block next() { return bank_.sines(); }

 private:
  using Numbers = OscillatorBank<Count>::Numbers;

  OscillatorBank<Count> bank_;
  Numbers hz_{};
  Numbers strengths_{};
};

/// Three groups of a plate's modes. In a real cymbal they couple, and fill the gaps between them
/// with sums and differences. Here their products do, which makes some 1,500 partials of 47 sines.
class Cymbal : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    const SampleRate rate = strike.rate;
    const float ratio =
        semitones_to_ratio(std::clamp(knobs[knob::tune] + strike.pitch, -24.0F, 18.0F));
    low_.set(ratio, 0, rate);
    middle_.set(ratio, 0, rate);
    high_.set(ratio, std::min(8000.0F, 3000 * ratio), rate);

    const float seconds = knobs[knob::decay] * (0.8F + 0.2F * strike.velocity);
    const float wash = knobs[knob::wash] * (0.5F + 0.5F * strike.velocity);
    body_level_.set(0.001F, seconds, 0, rate, inaudible);
    wash_level_.set(0.002F + 0.03F * wash, 0.85F * seconds, 0, rate, inaudible);
    air_level_.set(0.002F + 0.05F * wash, 0.5F * seconds, 0, rate, inaudible);
    bell_level_.set(0.8F * seconds, rate);
    stick_level_.set(std::min(0.09F, seconds), rate);
    body_gain_.set(0.115F * knobs[knob::body]);
    wash_gain_.set(0.04F + 0.13F * wash);
    ping_gain_.set(0.1F * knobs[knob::ping]);
    air_.set(Pass::high, 4500 * std::sqrt(ratio), 0.6F, rate);
    top_.set(Pass::low, knobs[knob::tone] * (0.6F + 0.4F * strike.velocity), 0.6F, rate);
  }

  void start(const Strike& strike) override {
    low_.start(strike.seed);
    middle_.start(strike.seed);
    high_.start(strike.seed);
    noise_.start(strike.seed, strike.rate);
    for (NoteEnvelope* level : {&body_level_, &wash_level_, &air_level_}) level->start();
    bell_level_.start();
    stick_level_.start();
    for (Ramped* gain : {&body_gain_, &wash_gain_, &ping_gain_}) gain->start();
    air_.start();
    top_.start();
  }

  bool render(StereoBlock& output) override {
    const Block low = low_.next();
    const Block middle = middle_.next();
    const Block high = high_.next();
    const Block air = air_(noise_.next());
    const Block body = (low * 0.7F + middle * 0.4F + low * middle * 1.2F) * body_level_.next();
    const Block wash = high * (low + middle) * wash_level_.next() + air * air_level_.next(1.3F);
    const Block ping = high * bell_level_.next() + (air + high * middle) * stick_level_.next(2.5F);
    output.left =
        top_(body * body_gain_.next() + wash * wash_gain_.next() + ping * ping_gain_.next());
    return body_level_.audible();
  }

 private:
  Modes<13> low_{310, 900};
  Modes<16> middle_{1150, 3000};
  Modes<18> high_{3300, 10'500};
  Noise noise_;
  NoteEnvelope body_level_;
  NoteEnvelope wash_level_;
  NoteEnvelope air_level_;
  Decay bell_level_;
  Decay stick_level_;
  Ramped body_gain_;
  Ramped wash_gain_;
  Ramped ping_gain_;
  Filter air_;
  Filter top_;
};

}  // namespace

const VoiceKind& cymbal_voice() {
  static constexpr VoiceKind kind{
      .name = "cymbal",
      .description = "A ringing plate with body: rides, crashes and gongs",
      .parameters = parameters,
      .knob_groups = "Metal: tune body wash ping tone; Envelope: decay",
      .make = make_voice<Cymbal>,
      .polyphony = 3};
  return kind;
}

}  // namespace hexdrum
