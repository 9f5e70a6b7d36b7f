#include <cmath>

#include "engine/dsp/burst_train.hpp"
#include "engine/dsp/filter.hpp"
#include "engine/dsp/oscillator.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum {
namespace {

namespace knob {
enum Index : std::uint8_t { decay = track_knob::count, tone, q, hands, spread, room };
}

constexpr auto parameters = with_track_parameters(
    {.note = 39, .room_name = "room_send"},
    std::to_array<Parameter>({
        decay_parameter(0.35, 4),
        {"tone", Unit::hertz, 300, 8000, 1250, Curve::exponential,
         "The centre of the band that is heard"},
        {"q", Unit::number, 0.5, 8, 1.6, Curve::exponential, "From flat palms to cupped ones"},
        {"hands", Unit::number, 1, 8, 4, Curve::whole, "How many bursts there are"},
        {"spread", Unit::seconds, 0.002, 0.04, 0.01, Curve::exponential,
         "The time from one burst to the next"},
        {"room", Unit::fraction, 0, 1, 0.6, Curve::linear, "The tail, against the bursts"},
    }));

/// Bursts of band-passed noise, of which the last sets off a darker tail, as in the TR-808.
class Clap : public Voice {
 public:
  void tune(const Knobs& knobs, const Strike& strike) override {
    const float centre_hz =
        std::min(12'000.0F, knobs[knob::tone] * semitones_to_ratio(strike.pitch) *
                                (0.8F + 0.2F * strike.velocity));
    bursts_.set(static_cast<int>(std::lround(knobs[knob::hands])), knobs[knob::spread],
                strike.rate);
    tail_.set(knobs[knob::decay] * (0.7F + 0.3F * strike.velocity), strike.rate);
    room_.set(knobs[knob::room]);
    hands_band_.set(Pass::band, 1.2F * centre_hz, knobs[knob::q], strike.rate);
    room_band_.set(Pass::band, centre_hz, knobs[knob::q], strike.rate);
    top_.set(Pass::low, std::min(7 * centre_hz, 15'000.0F), flat_q, strike.rate);
    // A band holds less of the noise the narrower it is.
    gain_.set(std::sqrt(1 + 9000 * knobs[knob::q] / centre_hz));
  }

  void start(const Strike& strike) override {
    noise_.start(strike.seed, strike.rate);
    bursts_.start();
    tail_.start();
    hands_band_.start();
    room_band_.start();
    top_.start();
    room_.start();
    gain_.start();
  }

  bool render(StereoBlock& output) override {
    const Block noise = noise_.next() * gain_.next();
    Block claps = hands_band_(noise * bursts_.next());
    const Slope room = room_.next();
    if (bursts_.finished()) claps += room_band_(noise * tail_.next(room));
    // The little that this folds back is noise, and lies under the skirts of the band.
    output.left = saturate(top_(claps));
    return bursts_.audible() || tail_.audible();
  }

 private:
  BurstTrain bursts_;
  Decay tail_;
  Noise noise_;
  Filter hands_band_;
  Filter room_band_;
  Filter top_;
  Ramped room_;
  Ramped gain_;
};

}  // namespace

const VoiceKind& clap_voice() {
  static constexpr VoiceKind kind{
      .name = "clap",
      .description = "A few quick bursts of noise, and the room",
      .parameters = parameters,
      .knob_groups = "Hands: hands spread; Filter: tone q; Envelope: decay room",
      .make = make_voice<Clap>};
  return kind;
}

}  // namespace hexdrum
