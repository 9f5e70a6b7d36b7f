#include "engine/audio_thread/echo_filter.hpp"

#include <cmath>

namespace hexdrum {
namespace {

/// Longer than any cable or driver takes, and shorter than a player can strike one key twice.
constexpr double trip_seconds = 0.04;
/// How far our idea of when a message left, or came, may be out.
constexpr double stamp_error_seconds = 0.003;
constexpr int ticks_of_patience = 4;

std::uint32_t bit_of(MidiPortId port) {
  static_assert(max_midi_inputs <= 32);
  return std::uint32_t{1} << static_cast<unsigned>(port);
}

bool is_alike(const MidiMessage& sent, const MidiMessage& come) {
  return sent.kind == come.kind && sent.channel == come.channel && sent.number == come.number &&
         sent.value == come.value;
}

}  // namespace

void EchoFilter::note_sent(const MidiMessage& message) {
  Recent& recent = message.is_sync() ? sync_ : others_;
  recent.sent[recent.next++ % recent.sent.size()] = {message, 0};
}

EchoFilter::Sent* EchoFilter::original_of(const MidiMessage& message,
                                          double longest_delay_seconds) {
  Recent& recent = message.is_sync() ? sync_ : others_;
  for (std::size_t i = 0; i < recent.sent.size(); ++i) {
    Sent& sent = recent.sent[(recent.next + i) % recent.sent.size()];
    const double delay_seconds = message.seconds - sent.message.seconds;
    if ((sent.settled & bit_of(message.port)) == 0 && is_alike(sent.message, message) &&
        delay_seconds > -stamp_error_seconds && delay_seconds < longest_delay_seconds)
      return &sent;
  }
  return nullptr;
}

bool EchoFilter::is_echo(const MidiMessage& message, std::optional<double> master_due_seconds) {
  if (message.kind == MidiKind::tick) return is_echoed_tick(message, master_due_seconds);
  Sent* original = original_of(message, trip_seconds + 2 * buffer_seconds_);
  if (original == nullptr) return false;
  original->settled |= bit_of(message.port);
  if (message.is_sync())
    ports_[static_cast<std::size_t>(message.port)] = {message.seconds - original->message.seconds,
                                                      ticks_of_patience};
  return true;
}

bool EchoFilter::is_echoed_tick(const MidiMessage& tick, std::optional<double> master_due_seconds) {
  Port& port = ports_[static_cast<std::size_t>(tick.port)];
  const double slack_seconds = stamp_error_seconds + buffer_seconds_;
  while (port.patience > 0) {
    Sent* original = original_of(tick, port.delay_seconds + slack_seconds + trip_seconds);
    if (original == nullptr) return false;
    const double late_seconds = tick.seconds - original->message.seconds - port.delay_seconds;
    if (late_seconds > slack_seconds) {
      original->settled |= bit_of(tick.port);
      --port.patience;
      port.echo_owed = false;
      continue;
    }
    if (late_seconds < -slack_seconds) return false;
    // If this one is let in and was the echo after all, the master's own is dropped for it. So the
    // count is right either way, and the time is out by no more than the two were apart.
    port.echo_owed = !port.echo_owed && master_due_seconds &&
                     std::abs(tick.seconds - *master_due_seconds) < std::abs(late_seconds);
    if (port.echo_owed) return false;
    original->settled |= bit_of(tick.port);
    port.patience = ticks_of_patience;
    return true;
  }
  return false;
}

}  // namespace hexdrum
