#include "app/audio/buffer_growth.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace hexdrum {
namespace {

constexpr std::size_t repeated_dropouts = 3;
constexpr double dropout_memory_seconds = 10;
/// Dropouts count as one within this time, and not at all so soon after a start.
constexpr double one_mishap_seconds = 0.5;
/// 43 ms at 48 kHz. Any more could not be played by hand.
constexpr double most_grown_seconds = 0.05;

constexpr double speed_window_seconds = 0.6;
constexpr double least_speed = 0.85;
/// The whole program was held up, as in sleep, if a look comes this late.
constexpr double held_up_seconds = 0.3;

}  // namespace

BufferGrowth::BufferGrowth(AudioChoice actual, bool buffer_is_chosen, Counts counts)
    : actual_(std::move(actual)),
      buffer_is_chosen_(buffer_is_chosen),
      last_(counts),
      deaf_until_seconds_(counts.now_seconds + one_mishap_seconds),
      window_start_(counts) {}

std::optional<BufferGrowth::Advice> BufferGrowth::advise(Counts counts) {
  const std::optional<double> speed = slow_speed(counts);
  const bool drops_out = drops_out_repeatedly(counts);
  last_ = counts;
  const unsigned frames = actual_.buffer_frames;
  if (speed && actual_.api == "alsa" && frames < largest_buffer_frames) {
    const auto factor = std::max(2U, std::bit_floor(static_cast<unsigned>(1.3 / *speed)));
    return Advice{std::min(frames * factor, largest_buffer_frames), Cause::slowness};
  }
  if (drops_out && !buffer_is_chosen_ && 2 * frames <= most_grown_seconds * actual_.rate_hz)
    return Advice{2 * frames, Cause::dropouts};
  return std::nullopt;
}

bool BufferGrowth::drops_out_repeatedly(Counts counts) {
  if (counts.dropouts == last_.dropouts || counts.now_seconds < deaf_until_seconds_) return false;
  deaf_until_seconds_ = counts.now_seconds + one_mishap_seconds;
  std::erase_if(dropout_seconds_, [&](double seconds) {
    return seconds < counts.now_seconds - dropout_memory_seconds;
  });
  dropout_seconds_.push_back(counts.now_seconds);
  return dropout_seconds_.size() >= repeated_dropouts;
}

/// A stall slows one window, or two at most. This fault slows them all alike.
std::optional<double> BufferGrowth::slow_speed(Counts counts) {
  if (counts.now_seconds - last_.now_seconds > held_up_seconds) {
    window_start_ = counts;
    slow_before_.reset();
  }
  const double elapsed_seconds = counts.now_seconds - window_start_.now_seconds;
  const double buffer_seconds = actual_.buffer_frames / static_cast<double>(actual_.rate_hz);
  if (elapsed_seconds < std::max(speed_window_seconds, 20 * buffer_seconds)) return std::nullopt;
  const auto frames = counts.frames - std::exchange(window_start_, counts).frames;
  const double speed = static_cast<double>(frames) / actual_.rate_hz / elapsed_seconds;
  const bool slow = frames > 0 && speed < least_speed;
  const auto before = std::exchange(slow_before_, slow ? std::optional(speed) : std::nullopt);
  if (!slow || !before || std::abs(speed - *before) > 0.25 * speed) {
    slow_windows_ = 0;
    return std::nullopt;
  }
  return ++slow_windows_ >= 2 ? std::optional(speed) : std::nullopt;
}

}  // namespace hexdrum
