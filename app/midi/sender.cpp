#include "app/midi/sender.hpp"

#include <algorithm>
#include <chrono>
#include <limits>
#include <thread>

namespace hexdrum {
namespace {

/// A note that is this late, after a stall, is dropped and not played in a burst.
constexpr double stale_seconds = 0.25;

}  // namespace

double MidiSender::send_due(double now_seconds, const MidiOutputs& outputs) {
  switch_outputs(outputs);
  const bool overflowed = outbox_.overflowed.exchange(false);
  for (MidiMessage message; outbox_.messages.pop(message);)
    waiting_.emplace(message.seconds, message);
  if (overflowed) {
    // Any of the notes may have lost its note-off.
    std::erase_if(waiting_,
                  [](const auto& entry) { return entry.second.kind == MidiKind::note_on; });
    for (const auto& port : outputs_) end_notes(*port);
    held_ = {};
  }
  while (!waiting_.empty() && waiting_.begin()->first <= now_seconds) {
    const MidiMessage message = waiting_.extract(waiting_.begin()).mapped();
    if (message.kind != MidiKind::note_on || now_seconds - message.seconds < stale_seconds)
      send(message);
  }
  return waiting_.empty() ? std::numeric_limits<double>::infinity() : waiting_.begin()->first;
}

void MidiSender::switch_outputs(const MidiOutputs& outputs) {
  if (outputs == outputs_) return;
  for (const auto& port : outputs_) {
    if (std::ranges::count(outputs, port) > 0) continue;
    end_notes(*port);
    // Closing a port takes a while, and on JACK drops what was only just sent.
    std::thread([port] { std::this_thread::sleep_for(std::chrono::milliseconds(100)); }).detach();
  }
  outputs_ = outputs;
}

void MidiSender::send(const MidiMessage& message) {
  if (message.kind == MidiKind::note_on || message.kind == MidiKind::note_off) {
    held_[message.channel - 1U][message.number] = message.kind == MidiKind::note_on;
  }
  if (message.kind == MidiKind::start || message.kind == MidiKind::resume ||
      message.kind == MidiKind::stop) {
    running_ = message.kind != MidiKind::stop;
  }
  for (const auto& port : outputs_) port->send(message.bytes());
}

void MidiSender::end_notes(MidiPort& port) const {
  for (std::uint8_t channel = 1; channel <= midi_channels; ++channel) {
    for (std::uint8_t note = 0; note < 128; ++note) {
      if (held_[channel - 1U][note])
        port.send(MidiMessage{MidiKind::note_off, channel, note}.bytes());
    }
  }
}

bool MidiSender::finish() {
  const bool needed =
      running_ || std::ranges::any_of(held_, [](const auto& notes) { return notes.any(); });
  for (const auto& port : outputs_) end_notes(*port);
  held_ = {};
  if (running_) send({.kind = MidiKind::stop});
  return needed && !outputs_.empty();
}

}  // namespace hexdrum
