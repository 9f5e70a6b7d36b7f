
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

Sound played(const std::string& keys, double hz = 1000, float file_rate_hz = 44'100) {
  Song song = track_song("voice='sample';" + keys, "r1 f");
  song.tracks.edit(0).sample.data = tone_sample(hz, file_rate_hz);
  return rendered(song, Beats(4));
}

TEST(Sampler, PlaysAFileOfAnyRateInTuneAndCleanly) {
  for (const float rate_hz : {8000.0F, 44'100.0F, 48'000.0F, 96'000.0F, 192'000.0F}) {
    const Sound sound = played("", 1000, rate_hz);
    EXPECT_LT(Spectrum(sound, 0.1, 0.9).inharmonic_db(1000, 8), -60) << rate_hz;
    EXPECT_NEAR(sound.energy_seconds(0.999), 1, 0.003) << rate_hz;
    EXPECT_NEAR(sound.peak(0.1, 0.9), 0.5 * 0.7 * std::sqrt(0.5), 0.005) << rate_hz;
  }
}

TEST(Sampler, TunesWithoutFoldingHighsBackDown) {
  EXPECT_NEAR(Spectrum(played("tune=7"), 0.1, 0.6).strongest_hz(), 1498.3, 1);
  EXPECT_LT(played("tune=19", 14'000).peak(0.05, 0.25), 0.001);
}

TEST(Sampler, IsFlatToSixteenKilohertzAtAnySpeedAndFoldsNothingBack) {
  for (const double rate_hz : {44'100.0, 48'000.0, 96'000.0}) {
    for (const int tune : {-3, 0, 1, 4, 7, 11, 13, 23}) {
      const auto heard_at = [&](double hz) {
        Song song = track_song("voice='sample';start=0.6;tune=" + std::to_string(tune), "r1 f");
        song.tracks.edit(0).sample.data = tone_sample(hz / std::exp2(tune / 12.0), 48'000);
        return rendered(song, Beats(1, 4), rate_hz).energy_db(0.02, 0.08);
      };
      const double full_db = heard_at(1000);
      EXPECT_NEAR(heard_at(16'000), full_db, 0.3) << tune << " " << rate_hz;
      if (tune >= 7 && rate_hz < 50'000) {
        EXPECT_LT(heard_at(rate_hz - 16'000), full_db - 65) << tune << " " << rate_hz;
      }
    }
  }
}

TEST(Sampler, StartsLateDecaysAndReversesWithoutClicks) {
  EXPECT_NEAR(played("start=0.75").energy_seconds(0.999), 0.25, 0.003);
  EXPECT_LT(played("decay=0.2").peak(0.2), 0.001);
  const Sound backwards = played("reverse=true;start=0.1025", 100);
  EXPECT_LT(backwards.largest_step(), 0.01);
  EXPECT_LT(played("reverse=true", 100).left[120], -0.2) << "the last quarter cycle comes first";
}

TEST(Sampler, IsSilentWithoutItsFile) {
  EXPECT_EQ(rendered(track_song("voice='sample';sample='gone.wav'", "f"), Beats(1)).peak(), 0);
}

}  // namespace
}  // namespace hexdrum::test
