#include "engine/audio_thread/midi_output.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hexdrum {
namespace {

/// Kept free of note-ons, for the note-off of every gate, and for the clock.
constexpr std::size_t reserved_messages = 768;

}  // namespace

void MidiOutput::configure(const SyncSettings& settings) {
  sends_ = true;
  leader_.configure(settings, playback_);
}

/// In a flood whole notes are left out, so that none is left hanging.
bool MidiOutput::admit(const MidiMessage& message) {
  if (waiting_.full()) return false;
  if (message.is_feedback) return waiting_.room() > reserved_messages;
  if (message.kind != MidiKind::note_on && message.kind != MidiKind::note_off) return true;
  std::uint8_t& unended = unended_[message.channel - 1U][message.number];
  const bool starts = message.kind == MidiKind::note_on;
  if (starts ? waiting_.room() <= reserved_messages : unended == 0) return false;
  starts ? ++unended : --unended;
  return true;
}

void MidiOutput::add_block(std::span<const Event> events, FrameNumber heard_frame,
                           double heard_seconds) {
  if (!sends_) return;
  const double rate_hz = playback_.timeline().rate_hz();
  const auto add = [&](const MidiMessage& message) {
    if (!admit(message)) return;
    const FrameNumber frame =
        heard_frame + std::llround((message.seconds - heard_seconds) * rate_hz);
    waiting_.insert(std::ranges::upper_bound(waiting_, frame, {}, &Waiting::frame),
                    {message, frame});
  };

  for (const MidiMessage& message : leader_.lead(playback_, heard_seconds)) add(message);
  for (const Event& event : events) {
    if (event.midi_channel == 0) continue;
    const auto send = [&](MidiMessage message) {
      message.seconds = heard_seconds + static_cast<double>(event.offset) / rate_hz;
      add(message);
    };
    if (event.kind == Event::Kind::release) {
      notes_.release(event, event.midi_channel, send);
    } else if (const Track* track = playback_.arrangement().track_in(event.hit.slot)) {
      notes_.start(event, event.midi_channel, sent_note(*track, event.hit, event.midi_channel),
                   send);
    }
  }
  for (MidiMessage message : feedback_) {
    message.seconds = heard_seconds;
    message.is_feedback = true;
    add(message);
  }
  feedback_.clear();
  if (!std::exchange(panicking_, false)) return;
  for (std::uint8_t channel = 1; channel <= midi_channels; ++channel) {
    for (const std::uint8_t control : {all_notes_off, all_sound_off})
      add({MidiKind::control, channel, control, 0, heard_seconds + block_frames / rate_hz});
  }
}

void MidiOutput::take_due(FrameNumber first_frame, std::size_t frames, MidiBuffer& buffer) {
  waiting_.erase_if([&](const Waiting& one) {
    const auto frame = static_cast<std::size_t>(std::max<FrameNumber>(0, one.frame - first_frame));
    if (frame >= frames || buffer.full()) return false;
    buffer.push_back({one.message, frame});
    echoes_.note_sent(one.message);
    return true;
  });
}

}  // namespace hexdrum
