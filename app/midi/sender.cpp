#include "app/midi/sender.hpp"

#include <algorithm>
#include <limits>

namespace hexdrum {

double MidiSender::send_due(double now_seconds, const MidiOutputs& outputs, double notice_seconds) {
  switch_outputs(outputs);
  const bool overflowed = outbox_.overflowed.exchange(false);
  for (MidiMessage message; outbox_.messages.pop(message);) {
    waiting_.emplace(message.seconds, message);
    for (const Output& output : outputs_) output.port->schedule(message, notice_seconds);
  }
  if (overflowed) end_notes();  // Any of them may have lost its note-off.
  while (!waiting_.empty() && waiting_.begin()->first <= now_seconds) {
    const MidiMessage message = waiting_.extract(waiting_.begin()).mapped();
    if (message.kind == MidiKind::note_on && now_seconds - message.seconds >= stale_note_seconds)
      continue;
    for (auto& [port, unfinished] : outputs_) {
      if (!unfinished.lets_through(message, port->switches())) continue;
      unfinished.note(message);
      port->send(message.bytes());
    }
  }
  return waiting_.empty() ? std::numeric_limits<double>::infinity() : waiting_.begin()->first;
}

void MidiSender::end_notes() {
  std::erase_if(waiting_, [](const auto& entry) { return entry.second.kind == MidiKind::note_on; });
  for (Output& output : outputs_) {
    output.unfinished.end_notes([&](const MidiMessage& off) { output.port->send(off.bytes()); });
    output.port->schedule({.kind = MidiKind::port_lost}, 0);
  }
}

void MidiSender::switch_outputs(const MidiOutputs& outputs) {
  for (Output& output : outputs_) {
    if (std::ranges::count(outputs, output.port) > 0) continue;
    output.unfinished.end_all([&](const MidiMessage& end) { output.port->send(end.bytes()); });
    output.port = nullptr;
  }
  std::erase_if(outputs_, [](const Output& output) { return !output.port; });
  for (const auto& port : outputs) {
    if (std::ranges::count(outputs_, port, &Output::port) == 0) outputs_.push_back({port});
  }
}

}  // namespace hexdrum
