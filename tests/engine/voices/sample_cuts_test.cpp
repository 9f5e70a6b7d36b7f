#include <cmath>
#include "engine/dsp/sample.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// Bursts of 50 ms at these times in one second, the first of 400 Hz and each 400 Hz higher.
std::shared_ptr<const Sample> bursts(const std::vector<double>& seconds) {
  std::vector<float> samples(48'000);
  for (std::size_t burst = 0; burst < seconds.size(); ++burst) {
    for (std::size_t i = 0; i < 2400; ++i) {
      const auto frame = static_cast<double>(i);
      samples[static_cast<std::size_t>(seconds[burst] * 48'000) + i] = static_cast<float>(
          0.5 * (1 - frame / 2400) *
          std::sin(2 * std::numbers::pi * 400 * static_cast<double>(burst + 1) * frame / 48'000));
    }
  }
  return std::make_shared<Sample>(samples, std::vector<float>(), 48'000);
}

Sound cut(const std::shared_ptr<const Sample>& sample, const std::string& keys,
          const std::string& line = "r1 f", const std::string& top = "") {
  Song song = track_song("voice='sample';" + keys, line, top);
  song.tracks.edit(0).sample.data = sample;
  return rendered(song, Beats(4));
}

/// Which burst is heard right on each beat.
std::vector<long> bursts_heard(const Sound& sound) {
  std::vector<long> heard;
  for (const double at : {0.0, 0.5, 1.0, 1.5}) {
    heard.push_back(sound.peak(at, at + 0.006) < 0.1
                        ? -1
                        : std::lround(Spectrum(sound, at, at + 0.04).strongest_hz() / 400) - 1);
    EXPECT_LT(sound.peak(at + 0.06, at + 0.49), 1e-3) << at;
  }
  return heard;
}

TEST(SampleCuts, DigitsResequenceEvenSlices) {
  EXPECT_THAT(bursts_heard(cut(bursts({0, 0.25, 0.5, 0.75}), "slices=4;value='slice'", "r4 3025")),
              ElementsAre(3, 0, 2, 1));
}

TEST(SampleCuts, SlicesByTransientsBeginOnTheirAttacks) {
  EXPECT_THAT(bursts_heard(cut(bursts({0, 0.11, 0.62, 0.8}), "slices=16;transients=1;value='slice'",
                               "r4 2130")),
              ElementsAre(2, 1, 3, 0));
}

TEST(SampleCuts, AReversedSliceIsTheSameSlice) {
  const Sound sound = cut(bursts({0, 0.25, 0.5, 0.75}), "slices=4;slice=1;reverse=1");
  EXPECT_NEAR(Spectrum(sound, 0.2, 0.25).strongest_hz(), 800, 30);
}

TEST(SampleCuts, SwellsInItsAttackAndStopsAtItsEnd) {
  const Sound sound = cut(tone_sample(440, 44'100), "attack=0.2;end=0.5");
  EXPECT_NEAR(sound.peak(0.095, 0.105) / sound.peak(0.3, 0.4), 0.5, 0.06);
  EXPECT_NEAR(sound.energy_seconds(0.9999), 0.5, 0.003);
}

TEST(SampleCuts, ALoopLastsAsLongAsItsNoteAndHasNoClick) {
  for (const char* keys :
       {"loop_start=0.313;end=0.4567", "end=0.1234", "reverse=1;loop_start=0.9", "tune=7"}) {
    const Sound sound = cut(tone_sample(110, 44'100), std::string("loop=1;") + keys);
    EXPECT_GT(sound.peak(1.8, 2), 0.2) << keys;
    EXPECT_LT(sound.largest_step(0.01, 2), 1.6 * sound.largest_step(0.02, 0.1)) << keys;
    EXPECT_LT(sound.peak(2.11), 1e-3) << keys;
  }
}

TEST(SampleCuts, TheFilesOwnLoopIsUsedAndASingleCycleIsInTune) {
  std::vector<float> samples(1000);
  for (std::size_t i = 400; i < 700; ++i)
    samples[i] = 0.5F * std::sin(2 * pi * static_cast<float>(i) / 100);
  const Sound own =
      cut(std::make_shared<Sample>(samples, std::vector<float>(), 48'000, FrameSpan{500, 600}),
          "loop=1;tune=24");
  EXPECT_LT(Spectrum(own, 0.2, 1.8).inharmonic_db(1920, 5), -50);
  samples.assign(samples.begin() + 400, samples.begin() + 500);
  const Sound cycle =
      cut(std::make_shared<Sample>(samples, std::vector<float>(), 48'000), "loop=1;tune=7");
  EXPECT_LT(Spectrum(cycle, 0.2, 1.8).inharmonic_db(480 * std::exp2(7 / 12.0), 5), -50);
}

TEST(SampleCuts, AFittedLoopLastsItsBeatsAndFollowsTheTempo) {
  EXPECT_NEAR(cut(tone_sample(440, 44'100), "fit=3", "r1 f", "tempo=90").energy_seconds(0.9999), 2,
              0.004);
  Song song = track_song("voice='sample';fit=4", "r1 f...");
  song.tracks.edit(0).sample.data = tone_sample(440, 44'100);
  Stage stage(song);
  stage.run(1);
  stage.apply(edit::SetKnob{tempo_knob, 240});
  stage.run(1);
  EXPECT_NEAR(stage.sound.energy_seconds(0.9999), 1.5, 0.02);
}

}  // namespace
}  // namespace hexdrum::test
