#include <atomic>
#include <thread>

#include "app/callback/engine_runner.hpp"
#include "app/platform/system.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

Action random_action(Random& random, const Song& song) {
  const auto beat = [&] { return Beats(static_cast<std::int64_t>(below(random, 400)), 4); };
  switch (below(random, 22)) {
    case 0: return action::Stop{};
    case 1: return action::Play{beat()};
    case 2: return action::Launch{song.patterns[below(random, song.patterns.size())].id};
    case 3: return action::Launch{};
    case 4: return action::SetFill{below(random, 2) == 0};
    case 5:
      return action::Audition{song.tracks.empty() ? TrackId() : song.tracks.back().id,
                              {.length = beat(), .value = 9}};
    case 6: return action::Panic{};
    case 7:
      return action::SetSync{
          {.follow = below(random, 3) == 0, .offset_ms = between(random, -20, 20)}};
    case 8:
      return action::Repeat{below(random, 2) == 0 ? std::optional(Beats(1, 4)) : std::nullopt};
    case 9:
      return action::Pad{song.tracks.empty() ? TrackId() : song.tracks.front().id, 3,
                         static_cast<float>(below(random, 2))};
    case 10: return action::SetRecording{below(random, 2) == 0};
    case 11: return action::SetMetronome{below(random, 2) == 0};
    case 12: return action::SetFreeze{below(random, 2) == 0};
    case 13: return action::Stay{};
    default: return action::Play{};
  }
}

Song full_song(Random& random, Song song) {
  while (song.tracks.size() < max_tracks)
    song = edited(song, edit::DuplicateTrack{song.tracks[below(random, song.tracks.size())].id});
  return song;
}

// Under RealtimeSanitizer, any allocation, lock or system call in the callback ends the program.
TEST(AudioCallback, StaysRealTimeSafeInAStormOfEditsAndSongLoads) {
  EngineRunner runner;
  EngineRemote remote(runner.queues());
  const EngineRunner::Ticket ticket = runner.begin_stream(48'000, 0.01, EngineRunner::Pace::any);
  std::atomic<bool> editing{true};
  Sound sound;
  std::thread audio([&] {
    Random random(10);
    std::vector<float> buffer(6UL * 512);
    for (unsigned channels = 2; editing;) {
      if (below(random, 200) == 0) {
        channels = 2 + 2 * static_cast<unsigned>(below(random, 3));
        runner.set_routing(OutputPairs(below(random, 8) | 1U), pair_at(below(random, 3)));
      }
      const auto part = std::span(buffer).first(channels * (1 + below(random, 512)));
      runner.fill(ticket, part, channels);
      runner.report_queued(ticket, 0.01);
      sound.append(part);
    }
  });

  Random random(11);
  const std::string demo = file_text("presets/songs/first-light.toml");
  runner.queues().recording_output = true;
  Song song;
  auto port = runner.midi_inbox().open();
  for (int step = 0; step < 4000; ++step) {
    if (step % 200 == 0)
      song = step % 1000 == 0 ? full_song(random, song_from(demo)) : song_from(demo);
    song = randomly_edited(random, song);
    if (step % 40 == 0 && !song.tracks.empty())
      song = edited(song, edit::SetSample{song.tracks[0].id, {"tone", tone_sample(300, 22'050)}});
    remote.set_song(std::make_shared<Song>(song), step % 17 == 0 ? When::on_the_bar : When::now);
    if (step % 5 == 0) remote.perform(random_action(random, song));
    const auto byte = [&] { return static_cast<std::uint8_t>(below(random, 256)); };
    port->receive(std::array<std::uint8_t, 5>{0xf8, byte(), byte(), byte(), byte()},
                  steady_seconds());
    if (step % 300 == 0) port = runner.midi_inbox().open();
    // Edits come in bursts, with the sound running on between them.
    const std::uint64_t frames = runner.frames_played();
    while (step % 8 == 0 && runner.frames_played() < frames + 1000) remote.poll();
  }
  while (!remote.all_sent()) remote.poll();
  editing = false;
  audio.join();
  EXPECT_GT(sound.seconds(), 10);
  EXPECT_THAT(sound.peak(), within(0.1F, 1.0F));
}

#if defined(HEXDRUM_REALTIME_SANITIZER)
void allocate(std::vector<int>& numbers) noexcept HEXDRUM_REALTIME {
  numbers.resize(1000);
}

TEST(RealtimeSanitizerDeathTest, WouldHaveCaughtAnAllocation) {
  std::vector<int> numbers;
  EXPECT_DEATH(allocate(numbers), "RealtimeSanitizer");
}
#endif

}  // namespace
}  // namespace hexdrum::test
