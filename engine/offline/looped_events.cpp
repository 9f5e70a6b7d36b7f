#include "engine/offline/looped_events.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <tuple>
#include "engine/offline/events.hpp"
#include "engine/sequencer/playback.hpp"

namespace hexdrum {

namespace {

constexpr auto whole_block = static_cast<FrameNumber>(block_frames);

FrameNumber nearest_frame(double frame) {
  return static_cast<FrameNumber>(std::floor(frame + 0.5));
}

std::int64_t pass_of(FrameNumber frame, FrameNumber loop_frames) {
  return (frame >= 0 ? frame : frame - loop_frames + 1) / loop_frames;
}

}  // namespace

LoopedEvents::LoopedEvents(const Song& song, const RenderOptions& options)
    : loop_frames_(std::max<FrameNumber>(
          1, nearest_frame(seconds_of(song, options.beats) * options.rate_hz))),
      lead_frames_(nearest_frame(longest_tail_seconds * options.rate_hz)) {
  record(song, options);
  for (Looped& one : looped_) {
    const FrameNumber frame = nearest_frame(one.event.frame);
    one.laps = pass_of(frame, loop_frames_);
    one.frame = frame - one.laps * loop_frames_;
  }
  // A note ends before the next begins, and never before it has begun itself.
  std::ranges::sort(looped_, {}, [](const Looped& one) {
    return std::tuple(one.frame, -one.laps, one.event.note_id, one.event.kind);
  });

  lead_frames_ += whole_block - lead_frames_ % whole_block;
  frame_ = -lead_frames_;
  first_pass_ = pass_ = pass_of(frame_, loop_frames_);
  index_ = static_cast<std::size_t>(
      std::ranges::lower_bound(looped_, frame_ - pass_ * loop_frames_, {}, &Looped::frame) -
      looped_.begin());
}

/// The song plays on past the loop's end, for the releases of the notes that are held over it.
void LoopedEvents::record(const Song& song, const RenderOptions& options) {
  const Arrangement arrangement(std::make_shared<Song>(song));
  const auto playback = std::make_unique<Playback>(arrangement, options.rate_hz);
  const Timeline& timeline = playback->timeline();
  playback->thin_dense_lines();
  playback->play();
  tempos_.push_back({0, timeline});

  std::map<std::uint32_t, Event> held;
  FrameNumber longest_frames = 0;
  const auto release = [&](Event event, double frame) {
    // No note outlasts a pass, as it is struck again then.
    const double frames = std::min(frame - event.frame, static_cast<double>(loop_frames_));
    longest_frames = std::max(longest_frames, nearest_frame(frames));
    event.kind = Event::Kind::release;
    event.frame += frames;
    looped_.push_back({event});
  };
  // A nudge can put a hit most of a long step late.
  for (; playback->frame() < 2 * loop_frames_ + whole_block; playback->next_block()) {
    for (Event event : playback->play_block()) {
      if (event.kind == Event::Kind::release) {
        if (const auto note = held.extract(event.note_id)) release(note.mapped(), event.frame);
      } else if (event.hit.beat < options.beats) {
        event.frame -= event.hit.held_back_beats * options.rate_hz * 60 / timeline.tempo_bpm();
        ids_per_pass_ = event.note_id;
        held[event.note_id] = event;
        looped_.push_back({event});
      }
    }
    if (timeline.tempo_bpm() != tempos_.back().timeline.tempo_bpm())
      tempos_.push_back({playback->frame(), timeline});
  }
  for (const auto& [id, event] : held) release(event, never);
  lead_frames_ += longest_frames;
}

Pulse LoopedEvents::pulse_at(FrameNumber frame_in_loop) const {
  const Timeline& timeline =
      std::prev(std::ranges::upper_bound(tempos_, frame_in_loop, {}, &TempoChange::frame))
          ->timeline;
  return {timeline.beat_at(static_cast<double>(frame_in_loop) - 0.5), timeline.tempo_bpm()};
}

EventSource::Played LoopedEvents::next_block() {
  block_.clear();
  for (; !looped_.empty(); ++index_) {
    if (index_ == looped_.size()) {
      index_ = 0;
      ++pass_;
    }
    const Looped& one = looped_[index_];
    const FrameNumber frame = pass_ * loop_frames_ + one.frame;
    if (frame >= frame_ + whole_block) break;
    const std::int64_t own_pass = pass_ - one.laps;
    Event& event = block_.emplace_back(one.event);
    event.offset = static_cast<std::size_t>(frame - frame_);
    event.frame += static_cast<double>(own_pass * loop_frames_ + lead_frames_);
    event.note_id += static_cast<std::uint32_t>(own_pass - first_pass_ + 2) * ids_per_pass_;
  }
  frame_ += whole_block;
  return {block_, pulse_at(frame_ - pass_of(frame_, loop_frames_) * loop_frames_)};
}

}  // namespace hexdrum
