#include "engine/format/song_writer.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

const std::string held_tone = "voice='pm';note=57;sustain=1;feedback=0;index=0;level=0.5";

/// An engine on a device of three pairs.
struct ThreePairs : Stage {
  explicit ThreePairs(const Song& first, DeviceLayout layout = {3, first_pairs(3)}) : Stage(first) {
    engine->set_layout(layout);
  }

  void play(double seconds) {
    constexpr std::size_t frames = 48;
    std::array<float, 6 * frames> buffer{};
    for (int left = static_cast<int>(seconds * 1000); left > 0; --left) {
      remote.poll();
      MidiBuffer unsent;
      engine->process(buffer, {}, unsent, {pairs[0].seconds(), 0});
      for (std::size_t i = 0; i < 3 * frames; ++i)
        pairs[i % 3].append(std::span(buffer).subspan(2 * i, 2));
    }
  }

  std::array<Sound, 3> pairs;
};

float largest_difference(const Sound& one, const std::function<float(std::size_t)>& other) {
  float most = 0;
  for (std::size_t i = 0; i < 47'000; ++i) most = std::max(most, std::abs(one.left[i] - other(i)));
  return most;
}

Sound in_stereo(const Song& song) {
  Stage stage(song);
  stage.run(1);
  return stage.sound;
}

TEST(SeparateOutputs, ATrackAndABusLeaveOnTheirOwnPairsInStepAndAddUpToTheMix) {
  const Song song =
      track_song(blip + ";delay=0.5;output_pair=2", "f..f", "tempo=133", "[delay];output_pair=3");
  ThreePairs stage(song);
  stage.play(1);
  EXPECT_EQ(stage.pairs[0].peak(), 0);
  EXPECT_GT(stage.pairs[1].peak(), 0.1);
  EXPECT_GT(stage.pairs[2].peak(), 0.01);
  EXPECT_EQ(stage.pairs[2].peak(0, 0.1), 0) << "only the echoes";
  const auto both = [&](std::size_t i) { return stage.pairs[1].left[i] + stage.pairs[2].left[i]; };
  EXPECT_LT(largest_difference(in_stereo(song), both), 1e-6);
}

TEST(SeparateOutputs, WhatHasNoPairToGoToPlaysOnTheMainOneAsInStereo) {
  const Song song = track_song(blip + ";output_pair=3", "f..f", "", "[master];filter=0.3");
  ThreePairs stage(song, {3, first_pairs(2)});
  stage.play(1);
  const Sound stereo = in_stereo(song);
  EXPECT_GT(stereo.peak(), 0.05);
  EXPECT_LT(largest_difference(stereo, [&](std::size_t i) { return stage.pairs[0].left[i]; }),
            1e-6);
  EXPECT_EQ(stage.pairs[2].peak(), 0);
  EXPECT_EQ(rendered(song, Beats(2)).left,
            rendered(track_song(blip, "f..f", "", "[master];filter=0.3"), Beats(2)).left);
}

TEST(SeparateOutputs, AHeldNoteMovesAndEndsWithoutAClick) {
  ThreePairs stage(track_song(held_tone, "r1 0"));
  stage.play(0.5);
  const float smooth = stage.pairs[0].largest_step(0.3);
  for (const std::size_t pair : {1U, 2U}) {
    TrackOptions options = stage.song.tracks[0].options;
    options.output = pair_at(pair);
    stage.apply(edit::SetTrackOptions{stage.song.tracks[0].id, options});
    stage.play(0.003);
  }
  stage.play(0.3);
  EXPECT_EQ(stage.pairs[0].peak(0.6), 0);
  EXPECT_EQ(stage.pairs[1].peak(0.6), 0);
  EXPECT_NEAR(stage.pairs[2].peak(0.6), stage.pairs[0].peak(0.3, 0.5), 0.01);
  stage.remote.perform(action::FadeOut{});
  stage.play(0.3);
  EXPECT_LT(stage.pairs[2].peak(1.05), 0.001);
  for (const Sound& pair : stage.pairs) EXPECT_LT(pair.largest_step(0.3), 1.1 * smooth);
}

TEST(SeparateOutputs, TheMetronomeHasItsOwnPairOrElseTheMainOne) {
  for (const std::size_t live : {3U, 2U}) {
    ThreePairs stage(track_song(blip, ""), {3, first_pairs(live), pair_at(2)});
    stage.remote.perform(action::SetMetronome{true});
    stage.play(1);
    EXPECT_GT(stage.pairs[live == 3 ? 2 : 0].peak(), 0.1);
    EXPECT_EQ(stage.pairs[live == 3 ? 0 : 2].peak(), 0);
  }
}

TEST(SeparateOutputs, AreSavedOnlyWhenUsedAndTheirRangeIsChecked) {
  const Song plain = track_song(blip, "f");
  EXPECT_THAT(write_song(plain), testing::Not(HasSubstr("output_pair")));
  const Song routed =
      edited(track_song(blip + ";output_pair=8", "f"), edit::SetBusOutput{0, pair_at(1)});
  EXPECT_EQ(song_from(write_song(routed)).output_pairs(), OutputPairs(0b1000'0011));
  EXPECT_THAT(error_in("[delay]\noutput_pair = 9"), HasSubstr("from 1 to 8"));
}

}  // namespace
}  // namespace hexdrum::test
