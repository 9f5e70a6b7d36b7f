#include "engine/dsp/oscillator.hpp"
#include "engine/dsp/saturator.hpp"
#include "support/clicks.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// What lies between the harmonics of a steady note below 16 kHz, at the worst of the usual rates.
double aliasing_db(const std::string& keys, double hz) {
  double worst = -200;
  for (const double rate_hz : {44'100.0, 48'000.0}) {
    const Sound sound = rendered(track_song("value='level';" + keys, "r4 f"), Beats(1), rate_hz);
    worst = std::max(worst, Spectrum(sound, 0.15, 0.45).inharmonic_db(hz, 25, 16'000));
  }
  return worst;
}

TEST(Aliasing, IsLowInBrightSawsAndPulses) {
  for (const std::string voice :
       {"voice='shimmer';detune=0;tone=12000;shimmer=0;attack=0.01",
        "voice='synth';detune=0;cutoff=18000;punch=0;emphasis=0;pulse=1;width=0.2",
        "voice='vowel';vibrato=0;breath=0;tone=1"}) {
    for (const int note : {70, 84, 103}) {
      EXPECT_LT(aliasing_db(voice + ";sustain=1;decay=0.01;note=" + std::to_string(note),
                            note_to_hz(static_cast<float>(note))),
                -60)
          << voice << " " << note;
    }
  }
}

TEST(Aliasing, IsLowInPmWithAnyModulatorAndFeedback) {
  Random random(31);
  for (int trial = 0; trial < 30; ++trial) {
    const std::size_t note = 45 + below(random, 60);
    const std::string keys =
        "voice='pm';sustain=1;decay=0.01;fade=30;feedback=0.3;note=" + std::to_string(note) +
        ";shape=" + std::to_string(below(random, 2)) +
        ";ratio=" + std::to_string(1 + below(random, 9)) +
        ";index=" + std::to_string(12 * std::pow(between(random, 0, 1), 2));
    EXPECT_LT(aliasing_db(keys, note_to_hz(static_cast<float>(note))), -55) << keys;
  }
}

TEST(Aliasing, IsLowInAHighDrumThatIsSaturated) {
  for (const int tune : {36, 48, 60}) {
    EXPECT_LT(aliasing_db("voice='tom';warmth=1;decay=4;punch=0;ring=0;stick=0;tune=" +
                              std::to_string(tune),
                          110 * std::exp2(tune / 12.0)),
              -60)
        << tune;
  }
}

TEST(Aliasing, DoesNotPutASecondWhistleUnderANarrowBandOfNoise) {
  const Spectrum spectrum(
      rendered(track_song("voice='noise';sustain=1;q=100;start=14000;end=14000", "r2 f"), Beats(2)),
      0.1, 0.9);
  // The third harmonic would fold back to 6 kHz.
  EXPECT_LT(spectrum.band_db(5700, 6300), spectrum.band_db(6700, 7300) + 1);
}

TEST(Saturator, StartsAndStopsOversamplingWithoutASeamOrADelay) {
  Oscillator source;
  source.set(200, {});
  source.start();
  Oscillator twin = source;
  Saturator saturator;
  saturator.start();
  for (int block = 0; block < 40; ++block) {
    const Block output = saturator([&] { return source.sine() * 2; }, block % 9 > 3);
    ASSERT_LT(peak(output - saturate(twin.sine() * 2)), 2e-3) << block;
  }
}

TEST(Hold, ClosesAGateOnALowDrumWithoutAClick) {
  for (const std::string decay : {"0.25", "0.255", "0.2575"}) {
    const Sound sound =
        rendered(track_song("voice='kick';hold=1;click=0;warmth=0;punch=0;decay=" + decay, "r1 f"),
                 Beats(1));
    EXPECT_LT(click_db(sound, 300, 0.1), -50) << decay;
  }
}

}  // namespace
}  // namespace hexdrum::test
