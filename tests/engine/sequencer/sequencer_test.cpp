#include <set>

#include "engine/sequencer/sequencer.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

std::vector<double> seconds_of(const std::vector<TimedHit>& hits) {
  std::vector<double> seconds;
  seconds.reserve(hits.size());
  for (const TimedHit& hit : hits) seconds.push_back(std::round(hit.seconds * 1e6) / 1e6);
  return seconds;
}

/// Drives a Sequencer by hand, and keeps alive the songs that it has been given.
class Desk {
 public:
  explicit Desk(const Song& song)
      : arrangement_(std::make_unique<Arrangement>(std::make_shared<Song>(song))),
        sequencer_(*arrangement_) {}

  void set(const Song& song) {
    auto next = std::make_unique<Arrangement>(std::make_shared<Song>(song));
    sequencer_.install(*next, SlotSet().set());
    arrangement_ = std::move(next);
  }
  void play_to(double beat, double stride = 0.01) {
    while (sequencer_.beat() < beat) {
      for (const Hit& hit : sequencer_.advance(std::min(beat, sequencer_.beat() + stride)))
        hits.push_back({hit});
    }
  }
  Sequencer* operator->() { return &sequencer_; }

  std::vector<TimedHit> hits;

 private:
  std::unique_ptr<Arrangement> arrangement_;
  Sequencer sequencer_;
};

TEST(Sequencer, LinesOfUnequalLengthDriftAgainstTheBar) {
  EXPECT_EQ(beats_of(hits_of(track_song(blip, "r4 f.."), Beats(13))), "0 3 6 9 12");
}

TEST(Sequencer, SixtyFourTracksOfUnequalLengthEachKeepTheirOwnTime) {
  Song song;
  for (std::size_t i = 0; i < max_tracks; ++i) {
    add_track(song, std::to_string(i), *track_song(blip, "").tracks[0].voice);
    song.patterns.edit(0).parts[i].line = compile_line("f" + std::string(i, '.'));
  }
  std::array<std::int64_t, max_tracks> counts{};
  for (const Hit& hit : hits_of(song, Beats(64)))
    ASSERT_EQ(hit.beat, Beats(hit.track + 1, 4) * counts[hit.track]++);
  for (std::size_t i = 0; i < max_tracks; ++i) EXPECT_EQ(counts[i], (256 + i) / (i + 1));
}

TEST(Sequencer, SwingMovesTheSecondSixteenthAndLeavesTupletsAlone) {
  EXPECT_THAT(seconds_of(hits_of(track_song(blip, "f", "tempo=60;swing=60"), Beats(1))),
              ElementsAre(0, 0.3, 0.5, 0.8));
  EXPECT_THAT(seconds_of(hits_of(track_song(blip, "r4d12 ...f", "tempo=60;swing=60"), Beats(1, 3))),
              ElementsAre(0.25));
  EXPECT_THAT(
      seconds_of(hits_of(track_song(blip + ";swing=70", ".f", "tempo=60;swing=60"), Beats(1, 2))),
      ElementsAre(0.35));
}

TEST(Sequencer, ADigitSetsLevelPitchOrAParameter) {
  const Hit level = hits_of(track_song("voice='kick'", "3"), Beats(1, 4)).at(0);
  EXPECT_FLOAT_EQ(level.velocity, 0.2F);
  EXPECT_EQ(level.pitch, 36);
  const Hit pitch = hits_of(track_song("voice='pm';note=40", "7"), Beats(1, 4)).at(0);
  EXPECT_EQ(pitch.pitch, 47);
  EXPECT_EQ(pitch.velocity, 1);
  EXPECT_EQ(hits_of(track_song("voice='kick';value='pan'", "9"), Beats(1, 4))
                .at(0)
                .locks[track_knob::pan],
            9);
}

TEST(Sequencer, MuteAndSoloChooseTheTracks) {
  const auto heard = [](const std::string& a, const std::string& b) {
    std::string tracks;
    const Song song = song_from("[track.a]\nvoice='pm'\n" + a + "\n[track.b]\nvoice='pm'\n" + b +
                                "\n[pattern.p]\na='f'\nb='f'");
    for (const Hit& hit : hits_of(song, Beats(1, 4))) tracks += song.tracks[hit.track].name;
    return tracks;
  };
  EXPECT_EQ(heard("", ""), "ab");
  EXPECT_EQ(heard("mute=true", ""), "b");
  EXPECT_EQ(heard("solo=true", ""), "a");
  EXPECT_EQ(heard("solo=true", "solo=true"), "ab");
}

TEST(Sequencer, ANewLineComesInAtTheSongsPosition) {
  Song song = track_song(blip, "r4 f");
  Desk desk(song);
  desk.play_to(4.1);
  song.patterns.edit(0).parts[0].line = compile_line("f.....");
  desk.set(song);
  desk.play_to(8);
  EXPECT_EQ(beats_of(desk.hits), "0 1 2 3 4 9/2 6 15/2");
}

TEST(Sequencer, NoEditOfSwingOrLineLosesOrDoublesAHit) {
  Random random(5);
  Song song = track_song(blip, "f");
  Desk desk(song);
  while (desk->beat() < 100) {
    desk.play_to(desk->beat() + between(random, 0, 0.1));
    song.settings[Group::song][song_knob::swing] = between(random, 25, 80);
    song.patterns.edit(0).parts[0].line = compile_line(std::string(1 + below(random, 9), 'f'));
    desk.set(song);
  }
  ASSERT_GE(desk.hits.size(), 399);
  for (std::size_t i = 0; i < desk.hits.size(); ++i)
    ASSERT_EQ(desk.hits[i].beat, Beats(static_cast<std::int64_t>(i), 4));
}

TEST(Sequencer, AJumpPlaysWhatPlayingUpToItWouldHave) {
  Random random(6);
  for (int trial = 0; trial < 100; ++trial) {
    Song song = track_song(
        blip, random_line(random), "swing=62;chain='a*2 b'",
        "'t.chance'='8c';'t.roll'='..3';'t.nudge'='2.d';[pattern.b];beats='7/3';t='f.f'");
    const Beats start(static_cast<std::int64_t>(1 + below(random, 120)), 4);
    const auto from_start = [&](Desk& desk) {
      desk.play_to(40);
      std::multiset<std::pair<Beats, std::uint64_t>> hits;
      for (const Hit& hit : desk.hits) {
        if (hit.beat >= start) hits.emplace(hit.beat, hit.seed);
      }
      return hits;
    };
    Desk played(song);
    Desk jumped(song);
    jumped->jump(start);
    ASSERT_EQ(from_start(jumped), from_start(played))
        << song.patterns[0].parts[0].line->text << " from " << start.to_string();
  }
}

TEST(Sequencer, ALaunchTakesOverOnTheBarAndCountsItsLinesFromThere) {
  const Song song = track_song(blip, "r2 f", "", "[pattern.b];t='r4 f..'");
  for (const double asked_at : {0.5, 3.99999}) {
    Desk desk(song);
    desk.play_to(asked_at);
    desk->launch(song.patterns[1].id);
    desk.play_to(11);
    EXPECT_EQ(beats_of(desk.hits), "0 2 4 7 10");
  }
}

TEST(Sequencer, ChoosingThePlayingPatternDoesNothing) {
  const Song song = track_song(blip, "r4 f..");
  Desk desk(song);
  desk.play_to(1);
  desk->launch(song.patterns[0].id);
  desk.play_to(10);
  EXPECT_EQ(beats_of(desk.hits), "0 3 6 9");
}

}  // namespace
}  // namespace hexdrum::test
