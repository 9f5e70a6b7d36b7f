#include "app/callback/engine_runner.hpp"

#include <algorithm>
#include <array>
#include <thread>
#include <utility>

#include "app/callback/lead.hpp"
#include "app/platform/system.hpp"

namespace hexdrum {
namespace {

/// The most that is made up for at once, when the engine runs with no device.
constexpr double most_catch_up_seconds = 0.25;
/// More than a sound server asks for at once.
constexpr double most_lead_seconds = 0.4;
/// With no device the engine runs in fits. MIDI goes out this much later, and so evenly.
constexpr double unheard_latency_seconds = 0.025;
constexpr std::size_t scratch_frames = 256;

}  // namespace

EngineRunner::Ticket EngineRunner::begin_stream(double rate_hz, double latency_seconds, Pace pace) {
  while (taken_.test_and_set(std::memory_order_acquire)) std::this_thread::yield();
  paced_ = pace == Pace::real_time;
  rate_hz_ = rate_hz;
  latency_seconds_ = latency_seconds;
  engine_.set_rate(rate_hz);
  knows_latency_ = false;
  clock_ = {};
  heard_clock_ = {};
  input_delay_ = {};
  played_seconds_ = 0;
  lead_seconds_ = 0;
  const Ticket ticket{++current_};
  taken_.clear(std::memory_order_release);
  return ticket;
}

bool EngineRunner::fill(Ticket ticket, std::span<float> output, unsigned channels,
                        CallbackMidi* midi) noexcept HEXDRUM_REALTIME {
  if (!is_current(ticket) || taken_.test_and_set(std::memory_order_acquire)) {
    std::ranges::fill(output, 0.0F);
    return false;
  }
  const double began_seconds = steady_seconds();
  const std::size_t frames = output.size() / channels;
  const double seconds = static_cast<double>(frames) / rate_hz_;
  frames_played_ += frames;
  lead_seconds_ = lead_after(lead_seconds_, seconds,
                             began_seconds - std::exchange(called_seconds_, began_seconds));
  if (paced_ && lead_seconds_ > most_lead_seconds + 4 * seconds) {
    lead_seconds_ = std::min(lead_seconds_, 2 * most_lead_seconds + 4 * seconds);
    std::ranges::fill(output, 0.0F);
    taken_.clear(std::memory_order_release);
    return false;
  }
  const BufferTime time = time_buffer(began_seconds, seconds);
  if (channels > 1) {
    process(output, channels / 2, time, midi);
  } else {
    fill_mono(output, time);
  }

  const double busy = (steady_seconds() - began_seconds) / seconds;
  load_ = load_ + static_cast<float>((busy - load_) * std::min(1.0, 2 * seconds));
  rendered_until_seconds_ = began_seconds + seconds;
  wait_.note_buffer(rendered_until_seconds_, midi != nullptr);
  taken_.clear(std::memory_order_release);
  return true;
}

void EngineRunner::report_queued(Ticket ticket, double seconds) noexcept HEXDRUM_REALTIME {
  if (!is_current(ticket) || taken_.test_and_set(std::memory_order_acquire)) return;
  heard_clock_.measure(played_seconds_, steady_seconds() + seconds);
  taken_.clear(std::memory_order_release);
}

void EngineRunner::set_latency(Ticket ticket, double seconds) {
  if (!is_current(ticket)) return;
  latency_seconds_ = seconds;
  knows_latency_ = true;
}

void EngineRunner::report_dropout(Ticket ticket) {
  if (!is_current(ticket)) return;
  ++dropouts_;
  dropped_out_ = true;
}

BufferTime EngineRunner::time_buffer(double began_seconds, double buffer_seconds) {
  if (dropped_out_.exchange(false) && heard_clock_.heard_seconds(0)) {
    // Both clocks have slipped. The latency stays as it was until it is measured again.
    heard_clock_ = {};
    clock_ = {};
  }
  const double due_seconds = clock_.next(began_seconds, buffer_seconds);
  if (const auto heard_seconds = heard_clock_.heard_seconds(played_seconds_)) {
    latency_seconds_ = std::max(0.0, *heard_seconds - due_seconds);
    knows_latency_ = true;
  }
  played_seconds_ += buffer_seconds;
  return {due_seconds, latency_seconds_};
}

void EngineRunner::process(std::span<float> interleaved, std::size_t pair_count, BufferTime time,
                           CallbackMidi* midi) {
  const std::size_t frames = interleaved.size() / (2 * pair_count);
  engine_.set_layout({pair_count, live_pairs_.load() & first_pairs(pair_count), metronome_pair_});
  const double delay_seconds =
      input_delay_.next(time.latency_seconds, static_cast<double>(frames) / rate_hz_);
  if (midi != nullptr) midi->read(time);
  midi_in_.clear();
  midi_inbox_.collect(time.now_seconds + time.latency_seconds - delay_seconds, rate_hz_, frames,
                      midi_in_);
  midi_out_.clear();
  engine_.process(interleaved, midi_in_, midi_out_, time);
  if (midi != nullptr) {
    midi->write(midi_out_);
    return;
  }
  for (const FramedMidi& sent : midi_out_) {
    if (!midi_outbox_.messages.push_copy(sent.message)) midi_outbox_.overflowed = true;
  }
}

void EngineRunner::fill_mono(std::span<float> output, BufferTime time) {
  std::array<float, 2 * scratch_frames> stereo{};
  for (std::size_t done = 0; done < output.size(); done += scratch_frames) {
    const std::size_t frames = std::min(scratch_frames, output.size() - done);
    process(std::span(stereo).first(2 * frames), 1, time);
    for (std::size_t i = 0; i < frames; ++i)
      output[done + i] = (stereo[2 * i] + stereo[2 * i + 1]) / 2;
    time.latency_seconds += static_cast<double>(frames) / rate_hz_;
  }
}

void EngineRunner::run_if_unheard() {
  const double now_seconds = steady_seconds();
  if (!wait_.is_over(now_seconds) || taken_.test_and_set(std::memory_order_acquire)) return;
  // After a long stall, such as sleep, the song goes on from where it was.
  if (now_seconds > rendered_until_seconds_ + most_catch_up_seconds)
    rendered_until_seconds_ = now_seconds;
  std::array<float, 2 * scratch_frames> unheard{};
  // A stream that is open keeps its own, for when its callbacks come.
  if (!knows_latency_)
    latency_seconds_ = std::max<double>(latency_seconds_, unheard_latency_seconds);
  while (rendered_until_seconds_ <= now_seconds) {
    process(unheard, 1, {rendered_until_seconds_, latency_seconds_});
    rendered_until_seconds_ += scratch_frames / rate_hz_;
  }
  taken_.clear(std::memory_order_release);
}

}  // namespace hexdrum
