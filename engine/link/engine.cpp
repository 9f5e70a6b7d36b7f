#include "engine/link/engine.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "engine/base/overloaded.hpp"
#include "engine/dsp/denormals.hpp"

namespace hexdrum {
namespace {

/// A flood of commands is spread over blocks. An installation counts as many.
constexpr int commands_per_block = 128;
constexpr int commands_per_installation = 64;

std::array<float, 2 * block_frames> interleave(const StereoBlock& block) {
  std::array<float, 2 * block_frames> samples;
  for (std::size_t i = 0; i < block_frames; ++i) {
    samples[2 * i] = block.left[i];
    samples[2 * i + 1] = block.right[i];
  }
  return samples;
}

}  // namespace

Engine::Engine(Link& link, double rate_hz)
    : link_(link),
      rate_hz_(rate_hz),
      playback_(installed_->arrangement, rate_hz),
      mixer_(installed_->arrangement, {static_cast<float>(rate_hz)}) {}

void Engine::set_rate(double rate_hz) {
  if (rate_hz == rate_hz_) return;
  rate_hz_ = rate_hz;
  playback_.set_rate(rate_hz);
  mixer_.set_rate({static_cast<float>(rate_hz)});
}

void Engine::process(std::span<float> interleaved, BufferTime time) noexcept HEXDRUM_REALTIME {
  const DenormalsFlushed flushed;
  const std::size_t frames = interleaved.size() / 2;
  for (std::size_t done = 0; done < frames;) {
    if (frames_given_ == block_frames) {
      const auto frames_ahead = static_cast<double>(done + latency_frames());
      render_block(
          {time.now_seconds, time.now_seconds + time.latency_seconds + frames_ahead / rate_hz_});
      frames_given_ = 0;
    }
    const std::size_t count = std::min(frames - done, block_frames - frames_given_);
    const auto samples = interleave(block_->output);
    std::copy_n(&samples[2 * frames_given_], 2 * count, &interleaved[2 * done]);
    done += count;
    frames_given_ += count;
  }
}

void Engine::render_block(BlockTime time) {
  take_commands();
  midi_.before_block(time);
  const std::span<const Event> events = playback_.play_block();
  midi_.after_block(events, time);
  block_ = &mixer_.render(events);
  report(time.heard_seconds);
  playback_.next_block();
  mixer_.hand_back([&](std::unique_ptr<Channel>& channel) {
    Spent spent = std::move(channel);
    if (!link_.spent.push(spent))
      channel = std::move(*std::get_if<std::unique_ptr<Channel>>(&spent));
  });
}

void Engine::take_commands() {
  Command command;
  for (int budget = commands_per_block; budget > 0; --budget) {
    if (holds_replaced_) holds_replaced_ = !link_.spent.push(replaced_);
    if (holds_replaced_ || !link_.commands.pop(command)) return;
    std::visit(Overloaded{[](std::monostate) {},
                          [&](command::Install& change) {
                            install(std::move(change.installation));
                            budget -= commands_per_installation;
                          },
                          [&](const command::SetTrackKnob& knob) {
                            mixer_.set(knob.slot, knob.index, knob.value);
                          },
                          [&](const command::SetGroupKnob& knob) {
                            mixer_.set(knob.group, knob.index, knob.value);
                            if (knob.group == Group::song && knob.index == song_knob::tempo)
                              playback_.set_tempo(knob.value);
                          },
                          [&](const Action& action) { perform(action); }},
               command);
  }
}

void Engine::install(std::unique_ptr<Installation> installation) {
  playback_.install(installation->arrangement);
  mixer_.install(installation->arrangement, installation->fresh);
  replaced_ = std::exchange(installed_, std::move(installation));
  holds_replaced_ = true;
}

void Engine::perform(const Action& action) {
  std::visit(Overloaded{[&](const action::Play& play) {
                          playback_.set_end(play.until);
                          if (play.from) playback_.jump(*play.from);
                          midi_.follower().play();
                        },
                        [&](action::Stop) { midi_.follower().stop(); },
                        [&](const action::Launch& launch) { playback_.launch(launch.choice); },
                        [&](const action::Audition& audition) {
                          playback_.audition(audition.track, audition.step);
                        },
                        [&](action::Watch watch) { watched_ = watch.track; },
                        [&](action::Panic) {
                          playback_.release_all();
                          mixer_.silence();
                          midi_.panic();
                        },
                        [&](const action::SetSync& sync) { midi_.configure(sync); },
                        [&](action::SetFill fill) { playback_.set_fill(fill.on); }},
             action);
}

void Engine::report(double heard_seconds) {
  const std::size_t first = static_cast<std::size_t>(playback_.frame()) % report_frames;
  std::ranges::copy((block_->output.left + block_->output.right) * 0.5F, &report_.output[first]);
  std::ranges::copy((block_->shimmer.left + block_->shimmer.right) * 0.5F, &report_.shimmer[first]);
  if (first + block_frames < report_frames) return;
  report_.status = {heard_seconds + block_frames / rate_hz_, playback_.position(),
                    mixer_.take_meters(), playback_.stream_history(watched_)};
  Position& position = report_.status.position;
  position.lock = midi_.follower().lock();
  position.tempo_bpm = midi_.follower().shown_tempo_bpm().value_or(position.tempo_bpm);
  report_.rate_hz = static_cast<float>(rate_hz_);
  link_.reports.push_copy(report_);
}

}  // namespace hexdrum
