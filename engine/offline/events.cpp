#include "engine/offline/events.hpp"

#include <algorithm>
#include <memory>

#include "engine/clock/follower.hpp"

namespace hexdrum {
namespace {

constexpr double listing_rate_hz = 48'000;

bool sets_a_tempo(const Pattern& pattern) {
  return pattern.tempo_bpm || std::ranges::any_of(pattern.parts, [](const Part& part) {
           return std::ranges::any_of(part.line->steps,
                                      [](const Step& step) { return step.tempo_bpm.has_value(); });
         });
}

}  // namespace

void list_events(const Song& song, Beats beats, const EventSink& sink) {
  const Arrangement arrangement(std::make_shared<Song>(song));
  const auto playback = std::make_unique<Playback>(arrangement, listing_rate_hz);
  playback->set_end(beats);
  playback->play();
  for (bool more = true; more; playback->next_block()) {
    more = playback->playing();  // The block after the end has the last releases.
    for (const Event& event : playback->play_block()) sink(event, event.frame / listing_rate_hz);
  }
}

double seconds_of(const Song& song, Beats beats) {
  if (std::ranges::none_of(song.patterns, sets_a_tempo))
    return beats.to_double() * 60 / song.tempo_bpm();
  const Arrangement arrangement(std::make_shared<Song>(song));
  const auto playback = std::make_unique<Playback>(arrangement, listing_rate_hz);
  playback->thin_dense_lines();
  playback->set_end(beats);
  for (playback->play(); playback->playing(); playback->next_block()) playback->play_block();
  return playback->timeline().frame_at(beats.to_double()) / listing_rate_hz;
}

void replay_events(const Song& song, const Replay& replay, const EventSink& sink) {
  if (replay.log.empty()) return;
  const Arrangement arrangement(std::make_shared<Song>(song));
  const auto playback = std::make_unique<Playback>(arrangement, listing_rate_hz);
  Follower follower(*playback);
  follower.configure(replay.sync);
  if (!replay.sync.follow_transport) follower.play();

  const double first_seconds = replay.log.front().seconds;
  const double last_seconds =
      replay.log.back().seconds + std::max(0.0, replay.sync.offset_ms / 1000);
  const auto seconds_at = [&](double frame) { return first_seconds + frame / listing_rate_hz; };
  auto next = replay.log.begin();
  for (bool more = true; more; playback->next_block()) {
    const FrameNumber frame = playback->frame();
    const double now_seconds = seconds_at(
        static_cast<double>(frame - frame % static_cast<FrameNumber>(replay.buffer_frames)));
    more = now_seconds < last_seconds;
    follower.steer({now_seconds, seconds_at(static_cast<double>(frame))}, [&] {
      return next != replay.log.end() && next->seconds <= now_seconds ? std::optional(*next++)
                                                                      : std::nullopt;
    });
    for (const Event& event : playback->play_block()) {
      // A hit that is known of too late sounds as soon as it can.
      const bool wanted = !replay.beats || event.hit.beat < *replay.beats;
      if (wanted) sink(event, seconds_at(std::max(event.frame, static_cast<double>(frame))));
    }
  }
}

}  // namespace hexdrum
