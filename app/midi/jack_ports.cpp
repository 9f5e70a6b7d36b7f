#include "app/midi/jack_ports.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hexdrum {

/// A device's messages wait for the next cycle, so it takes a period whatever its driver says.
std::optional<double> JackMidiPort::hardware_latency_seconds(const JackCycle& cycle) const {
  const std::int64_t frames = hardware_frames_;
  if (frames < 0) return std::nullopt;
  return static_cast<double>(std::max<std::int64_t>(frames, cycle.frames)) / cycle.rate_hz;
}

void JackMidiInput::read(const JackCycle& cycle, bool engine_runs_in_it) {
  void* buffer = jack_port_get_buffer(port(), cycle.frames);
  if (buffer == nullptr) return;
  const auto capture_seconds = hardware_latency_seconds(cycle);
  const double shift_seconds = capture_seconds ? -*capture_seconds : cycle.sound_latency_seconds;
  for (std::uint32_t i = 0, count = jack_midi_get_event_count(buffer); i < count; ++i) {
    jack_midi_event_t event{};
    if (jack_midi_event_get(&event, buffer, i) != 0) continue;
    const double seconds = cycle.due_seconds + event.time / cycle.rate_hz;
    entrance_->receive({event.buffer, event.size}, seconds + shift_seconds,
                       engine_runs_in_it ? MidiInbox::Arrival(MidiInbox::OnFrame{event.time})
                                         : MidiInbox::AtSeconds{seconds});
  }
}

void JackMidiOutput::schedule(const MidiMessage& message, double notice_seconds) {
  if (message.kind == MidiKind::port_lost || !scheduled_.push_copy({message, notice_seconds}))
    overflowed_ = true;
}

void JackMidiOutput::wait(const MidiMessage& message, std::int64_t frame) {
  if (waiting_.full()) {
    overflowed_ = true;
    return;
  }
  // The delay may have shrunk, and a note-off must not overtake its note.
  if (!waiting_.empty()) frame = std::max(frame, (waiting_.end() - 1)->frame);
  waiting_.push_back({message, frame});
}

void JackMidiOutput::take_scheduled(const JackCycle& cycle) {
  constexpr double slack_seconds = 0.002;
  const double out_seconds = hardware_latency_seconds(cycle).value_or(cycle.sound_latency_seconds);
  const double period_seconds = cycle.frames / cycle.rate_hz;
  for (Scheduled one; scheduled_.pop(one);) {
    // To be on time it must be here when its cycle begins. If that is not sure, all are delayed.
    const double short_seconds = std::max(0.0, out_seconds + period_seconds - one.notice_seconds);
    if (short_seconds > delay_seconds_ || short_seconds < delay_seconds_ - 2 * slack_seconds)
      delay_seconds_ = short_seconds > 0 ? short_seconds + slack_seconds : 0;
    const double ahead_seconds =
        one.message.seconds + delay_seconds_ - out_seconds - cycle.due_seconds;
    if (ahead_seconds < -stale_note_seconds &&
        (one.message.kind == MidiKind::note_on || one.message.kind == MidiKind::tick))
      continue;
    wait(one.message, cycle.first_frame + std::llround(ahead_seconds * cycle.rate_hz));
  }
}

void JackMidiOutput::write(const JackCycle& cycle, std::span<const FramedMidi> from_engine) {
  // A device is quicker than the sound, if its port has less latency, and so is held back.
  const double early_seconds =
      cycle.sound_latency_seconds -
      hardware_latency_seconds(cycle).value_or(cycle.sound_latency_seconds);
  const std::int64_t first_frame =
      cycle.first_frame + std::llround(std::max(0.0, early_seconds) * cycle.rate_hz);
  take_scheduled(cycle);
  for (const auto& [message, frame] : from_engine)
    wait(message, first_frame + static_cast<std::int64_t>(frame));

  void* buffer = jack_port_get_buffer(port(), cycle.frames);
  if (buffer != nullptr) jack_midi_clear_buffer(buffer);
  const auto put = [&](const MidiMessage& message, std::int64_t frame = 0) {
    const auto bytes = message.bytes();
    return buffer == nullptr || jack_midi_event_write(buffer, static_cast<jack_nframes_t>(frame),
                                                      bytes.begin(), bytes.size()) == 0;
  };
  if (finishing_) {
    waiting_.clear();
    unfinished_.end_all(put);
  }
  if (overflowed_.exchange(false)) {
    // Any of the notes may have lost its note-off.
    waiting_.erase_if([](const Waiting& one) { return one.message.kind == MidiKind::note_on; });
    unfinished_.end_notes(put);
  }
  // What finds the buffer full waits for the next.
  bool open = true;
  waiting_.erase_if([&](const Waiting& one) {
    const std::int64_t frame = std::max<std::int64_t>(0, one.frame - cycle.first_frame);
    open = open && std::cmp_less(frame, cycle.frames);
    if (open && !unfinished_.lets_through(one.message, switches_)) return true;
    open = open && put(one.message, frame);
    if (open) unfinished_.note(one.message);
    return open;
  });
}

}  // namespace hexdrum
