#include <cstdlib>
#include <map>

#include "engine/format/song_writer.hpp"
#include "engine/sequencer/playback.hpp"
#include "support/heap.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

TEST(DensestLine, CostsABoundedAmountAndLeavesOtherTracksOnTime) {
  Song song = track_song("voice='shimmer'", "r16384 f", "tempo=400;swing=80", "'t.roll'='f'");
  while (song.tracks.size() < max_tracks)
    song = edited(song, edit::DuplicateTrack{song.tracks[0].id});
  song.patterns.edit(0).parts.back() = {compile_line("r4 f")};
  const Arrangement arrangement(std::make_shared<Song>(song));
  const auto playback = std::make_unique<Playback>(arrangement, 48'000);
  playback->thin_dense_lines();
  playback->play();
  std::vector<FrameNumber> last_track;
  for (; playback->frame() < 24'000; playback->next_block()) {
    std::size_t starts = 0;
    for (const Event& event : playback->play_block()) {
      if (event.kind != Event::Kind::start) continue;
      ++starts;
      ASSERT_GT(event.frame, static_cast<double>(playback->frame()) - 100)
          << "it has fallen behind";
      if (event.hit.track == max_tracks - 1)
        last_track.push_back(playback->frame() + static_cast<FrameNumber>(event.offset));
    }
    ASSERT_LE(starts, max_tracks);
  }
  EXPECT_THAT(last_track, ElementsAre(0, 7200, 14'400, 21'600));
}

/// A whole engine that is edited at random every few seconds, beside one track that is left alone.
class LongSet {
 public:
  LongSet() { stage_.remote.perform(action::SetSync{{.send_clock = false}}); }

  void play(double seconds) {
    for (const double end = seconds_ + seconds; seconds_ < end;) {
      if (++turns_ % 60 == 0) stage_.set(first_);
      const Song changed = randomly_edited(random_, stage_.song);
      if (keeps_the_pulse(changed)) stage_.set(changed);
      stage_.remote.perform(
          action::Launch{stage_.song.patterns[below(random_, stage_.song.patterns.size())].id});
      run(4);
      ASSERT_LT(worst_error_seconds, 0.51 / 48'000) << "after " << seconds_ << " s, in\n"
                                                    << write_song(stage_.song, {});
    }
  }

  void stop() {
    stage_.remote.perform(action::Stop{});
    run(1);
  }

  std::map<int, int> held;
  double worst_error_seconds = 0;
  std::int64_t pulses = 0;

 private:
  [[nodiscard]] bool keeps_the_pulse(const Song& song) const {
    const auto unchanged = [&](const Pattern& pattern) {
      // The random `notes` line has a word that sets the tempo.
      const auto sets_tempo = [](const Part& part) { return part.line->text.starts_with("notes"); };
      return !pattern.tempo_bpm && pattern.parts[0] == first_.patterns[0].parts[0] &&
             std::ranges::none_of(pattern.parts, sets_tempo);
    };
    return !song.tracks.empty() && song.tracks[0] == first_.tracks[0] &&
           song.audible(song.tracks[0]) && song.chain.empty() &&
           song.settings[Group::song] == first_.settings[Group::song] &&
           std::ranges::all_of(song.patterns, unchanged) &&
           std::ranges::count(song.tracks, 16,
                              [](const Track& track) { return track.options.midi_out; }) == 1;
  }

  void run(int seconds) {
    for (int i = 0; i < 10 * seconds; ++i) {
      sent_->clear();
      stage_.engine->process(buffer_, {}, *sent_, {seconds_, 0});
      seconds_ = static_cast<double>(++buffers_) / 10;
      stage_.remote.poll();
      for (const auto& [message, frame] : *sent_) {
        held[128 * message.channel + message.number] += message.kind == MidiKind::note_on ? 1 : -1;
        if (message.kind != MidiKind::note_on || message.channel != 16) continue;
        const double due_seconds = static_cast<double>(pulses++) * 60 / 133.3 + 64.0 / 48'000;
        worst_error_seconds =
            std::max(worst_error_seconds, std::abs(message.seconds - due_seconds));
      }
    }
  }

  Random random_{16};
  Song first_ = track_song(
      blip + ";midi_out=16", "r4 f", "tempo=133.3",
      "u='r2 07';[pattern.b];t='r4 f';u='rule r4 30 00100 held';[track.u];voice='pm';midi_out=2");
  Stage stage_{first_};
  std::vector<float> buffer_ = std::vector<float>(9600);
  std::unique_ptr<MidiBuffer> sent_ = std::make_unique<MidiBuffer>();
  double seconds_ = 0;
  std::int64_t buffers_ = 0;
  int turns_ = 0;
};

// HEXDRUM_SOAK_HOURS=24 makes it a whole day.
TEST(Soak, HasNoDriftNoGrowthAndNoStuckNote) {
  const char* asked = std::getenv("HEXDRUM_SOAK_HOURS");
  const double seconds = 3600 * (asked != nullptr ? std::stod(asked) : 0.1);
  LongSet soak;
  soak.play(seconds / 4);
  const std::size_t bytes_before = heap_bytes_in_use();
  soak.play(3 * seconds / 4);
  soak.stop();
  EXPECT_LT(heap_bytes_in_use(), bytes_before + 400'000);
  EXPECT_GE(static_cast<double>(soak.pulses), seconds * 133.3 / 60 - 0.5);

  for (const auto& [note, count] : soak.held) EXPECT_EQ(count, 0) << note;
}

}  // namespace
}  // namespace hexdrum::test
