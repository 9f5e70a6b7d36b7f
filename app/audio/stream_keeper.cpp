#include "app/audio/stream_keeper.hpp"

#include <utility>

#include "app/platform/system.hpp"
#include "app/platform/worker.hpp"
#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

constexpr double retry_seconds = 0.4;
constexpr double restart_seconds = 5;
/// How long the news of a stream, or of a change to it, may wait for its latency to be measured.
constexpr double measuring_seconds = 0.6;

std::string describe(BufferGrowth::Advice grown) {
  const std::string size = std::to_string(grown.buffer_frames) + " frames.";
  return grown.cause == BufferGrowth::Cause::dropouts
             ? "The sound kept dropping out, so the buffer has grown to " + size
             : "The output took the sound too slowly, so the buffer has grown to " + size;
}

}  // namespace

StreamKeeper::StreamKeeper(AudioSystem system, std::shared_ptr<EngineRunner> runner,
                           AudioChoice first_choice)
    : choice(std::move(first_choice)), system_(std::move(system)), runner_(std::move(runner)) {}

void StreamKeeper::keep_open() {
  if (const AudioChoice wanted = choice.get(); wanted != opened_for_) take_choice(wanted);
  if (stream_) watch();
  if (!stream_ && steady_seconds() >= retry_at_seconds_) open();
  if (wants_devices.exchange(false)) devices.set(system_.devices());
}

void StreamKeeper::take_choice(const AudioChoice& wanted) {
  const AudioChoice before = std::exchange(opened_for_, wanted);
  grown_.reset();
  retry_at_seconds_ = 0;
  last_api_.clear();
  if (stream_ && wanted.api == before.api && wanted.device == before.device) {
    if (stream_->is_ruled_by_server()) return;
    if (wanted.rate_hz == before.rate_hz && stream_->resize(wanted.buffer_frames)) {
      start_judging();
      return;
    }
  }
  close();
}

void StreamKeeper::open() {
  AudioChoice wanted = opened_for_;
  // A sound server that is restarting must not come back to find its card taken through ALSA.
  if (wanted.api.empty() && steady_seconds() < closed_seconds_ + restart_seconds)
    wanted.api = last_api_;
  if (grown_) wanted.buffer_frames = grown_->buffer_frames;
  try {
    stream_ = system_.open(wanted, runner_);
  } catch (const DeviceError& error) {
    state.set({.problem = error.what()});
    retry_at_seconds_ = steady_seconds() + retry_seconds;
    return;
  }
  start_judging();
  is_new_ = true;
  watch();
}

void StreamKeeper::start_judging() {
  latency_.reset();
  changed_seconds_ = steady_seconds();
  is_new_ = false;
  watch_ = StreamWatch(stream_->actual(), steady_seconds(), runner_->frames_played());
  growth_ = BufferGrowth(stream_->actual(), opened_for_.buffer_frames != 0, counts());
}

BufferGrowth::Counts StreamKeeper::counts() const {
  return {steady_seconds(), runner_->frames_played(), runner_->dropouts()};
}

void StreamKeeper::watch() {
  const AudioChoice before = stream_->actual();
  const AudioStream::Health health = stream_->maintain();
  if (health == AudioStream::Health::lost) {
    lose(before.device + " " + std::string(StreamWatch::stopped));
    return;
  }
  if (health == AudioStream::Health::outdated) {
    lose("");
    return;
  }
  if (stream_->actual() != before) start_judging();

  if (const auto fault = watch_.fault(steady_seconds(), runner_->frames_played())) {
    const std::string problem = before.device + " " + std::string(*fault);
    if (stream_->is_ruled_by_server()) {
      state.set({.problem = problem});
    } else {
      lose(problem);
    }
    return;
  }
  publish_running();
  if (stream_->is_ruled_by_server()) return;
  if (const auto advice = growth_.advise(counts())) grow(*advice);
}

void StreamKeeper::grow(BufferGrowth::Advice advice) {
  // A device may not go as high as it is asked to, and then asking again would only make a gap.
  if (grown_ && advice.buffer_frames <= grown_->buffer_frames) return;
  grown_ = advice;
  if (stream_->resize(advice.buffer_frames)) {
    start_judging();
  } else {
    lose("");
  }
}

void StreamKeeper::publish_running() {
  const double now_seconds = steady_seconds();
  if (!latency_) {
    const bool measured = runner_->knows_latency() && (is_new_ || stream_->is_ruled_by_server());
    if (!measured && now_seconds < changed_seconds_ + measuring_seconds) return;
    latency_.emplace(runner_->latency_seconds());
  }
  AudioState running{true,
                     "",
                     stream_->actual(),
                     latency_->next(runner_->latency_seconds(), now_seconds),
                     runner_->load(),
                     runner_->dropouts()};
  if (stream_->is_standing_in()) {
    running.notices.push_back("The output " + in_quotes(opened_for_.device) +
                              " has gone. The sound will return to it when it is back.");
  }
  if (grown_ && !stream_->is_ruled_by_server()) running.notices.push_back(describe(*grown_));
  state.set(std::move(running));
}

/// With no problem to tell of, the stream is opened again at once and nothing is said.
void StreamKeeper::lose(const std::string& problem) {
  if (!problem.empty()) state.set({.problem = problem});
  last_api_ = stream_->actual().api;
  closed_seconds_ = steady_seconds();
  retry_at_seconds_ = problem.empty() ? 0 : closed_seconds_ + retry_seconds / 4;
  close();
}

void StreamKeeper::close() {
  runner_->end_stream();
  if (stream_) finish_or_abandon([stream = std::move(stream_)]() mutable { stream.reset(); });
}

}  // namespace hexdrum
