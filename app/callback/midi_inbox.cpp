#include "app/callback/midi_inbox.hpp"

#include <algorithm>
#include <cmath>

namespace hexdrum {
namespace {

/// Longer than any server's burst of buffers. A stamp that is further ahead is wrong.
constexpr double most_ahead_seconds = 0.5;

}  // namespace

MidiInbox::Entrance::~Entrance() {
  close();
  lane().taken = false;
}

void MidiInbox::Entrance::receive(std::span<const std::uint8_t> packet, double seconds,
                                  Arrival arrival) noexcept HEXDRUM_REALTIME {
  if (closed_) return;
  MidiParser parser;
  for (const std::uint8_t byte : packet) {
    std::optional<MidiMessage> message = parser.take(byte);
    if (!message) continue;
    message->seconds = seconds;
    message->port = port_;
    message->switches = switches_;
    // What is dropped may be a note-off.
    if (!lane().messages.push_copy({*message, arrival})) lane().lost = true;
  }
}

void MidiInbox::Entrance::close() {
  if (!closed_.exchange(true)) lane().lost = true;
}

std::shared_ptr<MidiInbox::Entrance> MidiInbox::open() {
  for (std::size_t i = 0; i < lanes_->size(); ++i) {
    if ((*lanes_)[i].taken.exchange(true)) continue;
    for (std::size_t used = lanes_used_;
         used <= i && !lanes_used_.compare_exchange_weak(used, i + 1);) {
    }
    return std::make_shared<Entrance>(lanes_, static_cast<MidiPortId>(i), activity_);
  }
  return nullptr;
}

void MidiInbox::collect(double first_seconds, double rate_hz, std::size_t frames,
                        MidiBuffer& buffer) {
  for (std::size_t i = 0; i < lanes_used_; ++i) {
    Lane& lane = (*lanes_)[i];
    // Read first, so that the loss follows all that came before it.
    const bool lost = lane.lost.exchange(false);
    std::size_t frame = 0;
    for (Arrived one; buffer.room() > 1 && lane.messages.pop(one);) {
      if (const auto* at = std::get_if<AtSeconds>(&one.arrival)) {
        const double ahead_seconds =
            std::clamp(at->seconds - first_seconds, 0.0, most_ahead_seconds);
        frame = std::max(frame, static_cast<std::size_t>(std::llround(ahead_seconds * rate_hz)));
      } else {
        frame = std::max(frame, std::get_if<OnFrame>(&one.arrival)->frame);
      }
      buffer.push_back({one.message, frame});
    }
    if (lost && buffer.room() <= 1) {
      lane.lost = true;
    } else if (lost) {
      buffer.push_back({{.kind = MidiKind::port_lost, .port = static_cast<MidiPortId>(i)},
                        std::max(frame, frames)});
    }
  }
}

}  // namespace hexdrum
