#include "engine/sequencer/playback.hpp"

#include <algorithm>
#include <bitset>

#include "engine/base/hash.hpp"

namespace hexdrum {

Playback::Playback(const Arrangement& arrangement, double rate_hz)
    : sequencer_(arrangement), timeline_(rate_hz) {
  set_tempo(arrangement.song->tempo_bpm());
}

void Playback::install(const Arrangement& arrangement) {
  std::array<std::optional<TrackId>, max_tracks> before;
  const Arrangement& old = sequencer_.arrangement();
  for (std::size_t track = 0; track < old.seats.size(); ++track)
    before[old.seats[track].slot] = old.song->tracks[track].id;
  std::bitset<max_tracks> plays_on;
  for (std::size_t track = 0; track < arrangement.seats.size(); ++track) {
    const Arrangement::Seat& seat = arrangement.seats[track];
    plays_on[seat.slot] = seat.audible && before[seat.slot] == arrangement.song->tracks[track].id;
  }
  gates_.close_if([&](const Gates::Gate& gate) { return !plays_on[gate.slot]; });
  sequencer_.install(arrangement);
}

void Playback::set_rate(double rate_hz) {
  timeline_.set_rate(now(), rate_hz);
}

void Playback::set_tempo(double tempo_bpm) {
  timeline_.set_tempo(now(), tempo_bpm);
}

void Playback::play() {
  if (playing_) return;
  playing_ = true;
  timeline_.anchor(now(), sequencer_.beat());
}

void Playback::stop() {
  playing_ = false;
  release_sequenced();
}

void Playback::jump(Beats beat) {
  release_sequenced();
  sequencer_.jump(beat);
  timeline_.anchor(now(), beat.to_double());
}

void Playback::release_sequenced() {
  gates_.close_if([](const Gates::Gate& gate) { return gate.end_beat != never; });
}

void Playback::launch(PatternChoice choice) {
  if (playing_) {
    sequencer_.launch(choice);
  } else {
    sequencer_.choose(choice);
  }
}

void Playback::audition(TrackId track, const Step& step) {
  const auto index = arrangement().song->index_of(track);
  if (!index) return;
  Hit hit = hit_for(arrangement(), *index, step);
  hit.seed = hash(0, static_cast<std::uint64_t>(frame_));
  const double frames = timeline_.frame_at(step.length.to_double()) - timeline_.frame_at(0);
  gates_.open(hit, now(), never, now() + std::min(frames, timeline_.rate_hz()));
}

std::span<const Event> Playback::play_block() {
  // A hit belongs to the frame nearest to it.
  const double end_frame = now() + block_frames - 0.5;
  if (playing_) {
    for (const Hit& hit : sequencer_.advance(timeline_.beat_at(end_frame))) {
      const double frame = timeline_.frame_at(hit.heard_beat);
      gates_.close_due(frame, timeline_);
      gates_.open(hit, frame, hit.heard_end_beat, never);
    }
  }
  gates_.close_due(end_frame, timeline_);
  return gates_.events();
}

void Playback::next_block() {
  frame_ += static_cast<Frame>(block_frames);
  gates_.begin_block(frame_);
  if (playing_ && sequencer_.finished()) stop();
}

Position Playback::position() const {
  Position position = sequencer_.position();
  position.playing = playing_;
  position.tempo_bpm = timeline_.tempo_bpm();
  return position;
}

}  // namespace hexdrum
