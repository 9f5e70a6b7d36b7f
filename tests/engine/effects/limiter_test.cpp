
#include "support/clicks.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

TEST(Limiter, HoldsAnyMixUnderFullScale) {
  Song song = track_song("voice='snare';level=1", "r32 f", "[master];level=4");
  while (song.tracks.size() < max_tracks)
    song = edited(song, edit::DuplicateTrack{song.tracks[0].id});
  for (const double rate_hz : {44'100.0, 192'000.0})
    EXPECT_THAT(rendered(song, Beats(1), rate_hz).peak(), within(0.9F, 0.9801F));
}

TEST(Limiter, HoldsThePeaksBetweenSamplesToo) {
  for (const std::string keys :
       {"voice='hihat';decay=0.3;tone=12000", "voice='clap';tone=8000;drive=1",
        "voice='pm';note=126;feedback=0;index=0;decay=0.05"}) {
    for (const double rate_hz : {44'100.0, 48'000.0}) {
      const Song song = track_song(keys + ";level=1;value='level'", "f", "[master];level=4");
      EXPECT_THAT(true_peak(rendered(song, Beats(1), rate_hz)), within(0.95F, 1.0F))
          << keys << " " << rate_hz;
    }
  }
}

TEST(Limiter, DoesNotDistortASteadyBassNote) {
  const Song song = track_song("voice='pm';note=33;level=1;sustain=1;feedback=0;index=0", "r1 0",
                               "[master];level=4");
  const Spectrum spectrum(rendered(song, Beats(4)), 0.5, 1.5);
  EXPECT_LT(spectrum.band_db(80, 24'000) - spectrum.band_db(45, 65), -60);
}

TEST(Limiter, LeavesAQuietMixAlone) {
  const float single = rendered(track_song("voice='kick'", "r4 f"), Beats(1)).peak();
  EXPECT_FLOAT_EQ(
      rendered(track_song("voice='kick'", "r4 f", "[master];level=1.5"), Beats(1)).peak(),
      1.5F * single);
}

}  // namespace
}  // namespace hexdrum::test
