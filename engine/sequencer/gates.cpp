#include "engine/sequencer/gates.hpp"

#include <algorithm>
#include <cmath>

namespace hexdrum {

void Gates::begin_block(FrameNumber first_frame) {
  first_frame_ = first_frame;
  events_.clear();
}

void Gates::open(const Hit& hit, double frame, Gate gate) {
  // There must always be room for the release of every gate.
  if (events_.room() < gates_.size() + 2) return;
  Gate* old = std::ranges::find_if(gates_, [&](const Gate& other) {
    return other.slot == hit.slot && other.pitch == hit.pitch;
  });
  if (old == gates_.end() && gates_.full()) old = gates_.begin();
  if (old != gates_.end()) {
    add_release(*old, frame);
    gates_.erase(old);
  }
  gate.note_id = ++next_id_;
  gate.stream = hit.stream;
  gate.slot = hit.slot;
  gate.pitch = hit.pitch;
  gates_.push_back(gate);
  next_end_beat_ = std::min(next_end_beat_, gate.end_beat);
  next_end_frame_ = std::min(next_end_frame_, gate.end_frame);
  add(Event::Kind::start, gate, frame, hit);
}

void Gates::close_due(double frame, const Timeline& timeline) {
  // A note that ends as the next begins goes first, though rounding may put its end a hair later.
  const double horizon = frame + 1e-3;
  if (std::min(timeline.frame_at(next_end_beat_), next_end_frame_) > horizon) return;
  next_end_beat_ = next_end_frame_ = never;
  close_each([&](const Gate& gate) {
    const double end = std::min(timeline.frame_at(gate.end_beat), gate.end_frame);
    if (end <= horizon) return std::min(end, frame);
    next_end_beat_ = std::min(next_end_beat_, gate.end_beat);
    next_end_frame_ = std::min(next_end_frame_, gate.end_frame);
    return never;
  });
}

void Gates::add_release(const Gate& gate, double frame) {
  Hit hit;
  hit.slot = gate.slot;
  hit.pitch = gate.pitch;
  add(Event::Kind::release, gate, frame, hit);
}

void Gates::add(Event::Kind kind, const Gate& gate, double frame, const Hit& hit) {
  const double offset = std::floor(frame + 0.5) - static_cast<double>(first_frame_);
  events_.push_back({kind, gate.note_id, gate.out_channel,
                     static_cast<std::size_t>(std::clamp(offset, 0.0, block_frames - 1.0)), frame,
                     hit});
}

}  // namespace hexdrum
