
#include "engine/dsp/kernels.hpp"
#include "engine/voices/registry.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

/// What must hold for any voice in the registry.
class EveryVoice : public testing::TestWithParam<const VoiceKind*> {
 protected:
  static Song one_hit(const std::string& digit = "f") {
    Song song = track_song("voice='" + std::string(GetParam()->name) + "';value='level';shimmer=0",
                           "r4 " + digit);
    if (GetParam() == &sample_voice()) song = track_song("voice='sample';decay=0.4", "r4 " + digit);
    song.tracks.edit(0).sample.data = tone_sample(440, 44'100);
    return song;
  }
};

TEST_P(EveryVoice, HasAUsefulLevelAndNoDcAndEndsWithoutAStep) {
  const Sound sound = rendered(one_hit(), Beats(1));
  EXPECT_THAT(sound.peak(), within(0.1F, 0.7F));
  const Spectrum spectrum(sound);
  EXPECT_LT(spectrum.band_db(0, 5) - spectrum.band_db(0, 24'000), -35);
  EXPECT_LT(sound.peak(sound.seconds() - 0.002), 2e-4);
}

TEST_P(EveryVoice, IsDarkerOrShorterWhenSofter) {
  const Sound hard = rendered(one_hit(), Beats(1));
  const Sound soft = rendered(one_hit("4"), Beats(1));
  const double attack_seconds = 0.03;
  const double tail_ratio_db = (soft.energy_db(attack_seconds) - soft.energy_db()) -
                               (hard.energy_db(attack_seconds) - hard.energy_db());
  EXPECT_TRUE(Spectrum(soft).centroid_hz() < 0.97 * Spectrum(hard).centroid_hz() ||
              tail_ratio_db < -0.2);
}

TEST_P(EveryVoice, SoundsAlikeAtAnyRate) {
  const Sound usual = rendered(one_hit(), Beats(1));
  for (const double rate_hz : {44'100.0, 96'000.0, 192'000.0}) {
    const Sound other = rendered(one_hit(), Beats(1), rate_hz);
    EXPECT_NEAR(other.energy_db(), usual.energy_db(), 1.5) << rate_hz;
    EXPECT_NEAR(other.energy_seconds() / usual.energy_seconds(), 1, 0.2) << rate_hz;
    EXPECT_NEAR(std::log2(Spectrum(other).centroid_hz() / Spectrum(usual).centroid_hz()), 0, 0.25)
        << rate_hz;
  }
}

TEST_P(EveryVoice, SoundsAlikeAtAnyRateWithAnyKnobs) {
  Random random(10);
  const ParameterTable table = GetParam()->parameters;
  for (int trial = 0; trial < 4; ++trial) {
    Song song = one_hit();
    Settings& settings = song.tracks.edit(0).settings;
    settings[track_knob::note] = std::round(between(random, 48, 84));
    for (std::size_t i = track_knob::count; i < table.size(); ++i) {
      const bool is_time = table[i].name == "decay" || table[i].name == "attack";
      settings[i] = table[i].at(is_time ? 0.5 : between(random, 0.3, 0.9));
    }
    const Sound usual = rendered(song, Beats(1));
    const double usual_hz = Spectrum(usual).centroid_hz();
    for (const double rate_hz : {44'100.0, 96'000.0}) {
      const Sound other = rendered(song, Beats(1), rate_hz);
      EXPECT_NEAR(other.energy_db(), usual.energy_db(), 1.5) << trial << " at " << rate_hz;
      EXPECT_NEAR(std::log2(Spectrum(other).centroid_hz() / usual_hz), 0, 0.25)
          << trial << " at " << rate_hz;
    }
  }
}

TEST_P(EveryVoice, KeepsNothingOfTheNoteBefore) {
  Random random(9);
  const VoiceKind& kind = *GetParam();
  const auto sample = tone_sample(440, 44'100);
  const auto used = kind.make();
  for (int trial = 0; trial < 12; ++trial) {
    Knobs knobs{};
    for (std::size_t i = 0; i < kind.parameters.size(); ++i)
      knobs[i] = static_cast<float>(kind.parameters[i].at(between(random, 0, 1)));
    const Strike strike{.pitch = static_cast<float>(between(random, 0, 48)),
                        .sample = sample.get()};
    const auto play = [&](Voice& voice) {
      voice.tune(knobs, strike);
      voice.start(strike);
      std::vector<float> samples;
      StereoBlock block{};
      for (int i = 0; i < 40 && render_alone(voice, block); ++i)
        samples.insert(samples.end(), block.left.begin(), block.left.end());
      return samples;
    };
    ASSERT_TRUE(play(*used) == play(*kind.make())) << "trial " << trial;
  }
}

TEST_P(EveryVoice, StaysFiniteAndBoundedUnderRandomSweeps) {
  Random random(8);
  const VoiceKind& kind = *GetParam();
  const auto random_knobs = [&] {
    Knobs knobs{};
    for (std::size_t i = 0; i < kind.parameters.size(); ++i)
      knobs[i] = static_cast<float>(kind.parameters[i].at(between(random, -0.2, 1.2)));
    return knobs;
  };
  const auto voice = kind.make();
  const auto sample = tone_sample(440, 44'100);
  for (int trial = 0; trial < 120; ++trial) {
    const Strike strike{
        .velocity = static_cast<float>(between(random, 0.01, 1)),
        .pitch =
            static_cast<float>(kind.pitched ? between(random, 0, 127) : between(random, -40, 60)),
        .seed = random(),
        .rate = {std::array{44'100.0F, 48'000.0F, 96'000.0F, 192'000.0F}[below(random, 4)]},
        .sample = sample.get()};
    Knobs knobs = random_knobs();
    const Knobs goal = random_knobs();
    voice->tune(knobs, strike);
    voice->start(strike);
    StereoBlock block{};
    for (int i = 0; i < 150 && render_alone(*voice, block); ++i) {
      ASSERT_LT(peak(block.left), 16) << "trial " << trial;
      for (std::size_t knob = 0; knob < knobs.size(); ++knob)
        knobs[knob] += 0.03F * (goal[knob] - knobs[knob]);
      voice->tune(knobs, strike);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Registry, EveryVoice,
                         testing::ValuesIn(voice_kinds().begin(), voice_kinds().end()),
                         [](const auto& voice) { return std::string(voice.param->name); });

}  // namespace
}  // namespace hexdrum::test
