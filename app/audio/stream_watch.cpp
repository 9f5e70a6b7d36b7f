#include "app/audio/stream_watch.hpp"

#include <algorithm>

#include "app/callback/lead.hpp"

namespace hexdrum {
namespace {

/// A sleeping sink can take two seconds to ask for its first samples.
constexpr double start_seconds = 3;
/// The first buffers may be taken before the sink wakes, so they prove nothing.
constexpr int settled_looks = 5;
constexpr double silence_seconds = 0.5;
/// More than a sound server takes at once to fill its buffer.
constexpr double most_lead_seconds = 3;

}  // namespace

StreamWatch::StreamWatch(const AudioChoice& actual, double now_seconds, std::uint64_t frames)
    : rate_hz_(actual.rate_hz),
      buffer_seconds_(actual.buffer_frames / rate_hz_),
      checked_seconds_(now_seconds),
      frames_(frames),
      deadline_seconds_(now_seconds + start_seconds) {}

std::optional<std::string_view> StreamWatch::fault(double now_seconds, std::uint64_t frames) {
  const double elapsed_seconds = now_seconds - checked_seconds_;
  const double played_seconds = static_cast<double>(frames - frames_) / rate_hz_;
  checked_seconds_ = now_seconds;
  frames_ = frames;

  // Once it is under way, a stream has only a short silence to spare.
  if (played_seconds > 0 && ++busy_looks_ == settled_looks) deadline_seconds_ = now_seconds;
  // If the watch itself was held up, so perhaps was the stream, and it gets another chance.
  if (played_seconds > 0 || elapsed_seconds > silence_seconds) {
    deadline_seconds_ =
        std::max(deadline_seconds_, now_seconds + silence_seconds + 2 * buffer_seconds_);
  }
  if (now_seconds > deadline_seconds_) return stopped;
  lead_seconds_ =
      std::min(lead_after(lead_seconds_, played_seconds, elapsed_seconds), most_lead_seconds + 0.1);
  if (lead_seconds_ > most_lead_seconds) return racing;
  return std::nullopt;
}

}  // namespace hexdrum
