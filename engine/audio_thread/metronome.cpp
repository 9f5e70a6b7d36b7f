#include "engine/audio_thread/metronome.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hexdrum {
namespace {

constexpr double click_seconds = 0.03;

}  // namespace

std::optional<Block> Metronome::next(const Playback& playback, std::size_t delay_frames) {
  const Timeline& timeline = playback.timeline();
  const auto first_frame = static_cast<double>(playback.frame());
  const bool clicking = first_frame - click_frame_ <= click_seconds * timeline.rate_hz();
  if (!on_ && !clicking && run_ == playback.run() && last_beat_ >= 0) return std::nullopt;
  if (std::exchange(run_, playback.run()) != playback.run())
    last_beat_ = std::ceil(timeline.beat_at(first_frame - 1)) - 1;
  const double beat =
      playback.playing() ? std::floor(timeline.beat_at(first_frame + block_frames)) : last_beat_;
  if (beat > std::exchange(last_beat_, std::max(beat, last_beat_)) && (on_ || beat < 0)) {
    click_frame_ = std::round(timeline.frame_at(beat)) + static_cast<double>(delay_frames);
    click_hz_ = std::fmod(beat - playback.position().song_origin_beat,
                          playback.arrangement().song->bar.to_double()) == 0
                    ? 2000
                    : 1500;
  }

  if (first_frame - click_frame_ > click_seconds * timeline.rate_hz()) return std::nullopt;
  return make_block([&](std::size_t i) {
    const auto seconds = static_cast<float>((first_frame + static_cast<double>(i) - click_frame_) /
                                            timeline.rate_hz());
    const float left = std::max(0.0F, 1 - seconds / static_cast<float>(click_seconds));
    return seconds < 0 ? 0 : 0.3F * left * left * left * std::sin(2 * pi * click_hz_ * seconds);
  });
}

}  // namespace hexdrum
