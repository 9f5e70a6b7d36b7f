#include "engine/sequencer/playback.hpp"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <utility>

namespace hexdrum {
namespace {

constexpr double hair_beats = 1e-6;
/// Never reached, but unlike `never` it marks a note as the song's, to be released when that stops.
constexpr double far_beat = 1e15;
/// Two hits of a track closer than this are heard as a mistake.
constexpr double flam_seconds = 0.15;

}  // namespace

Playback::Playback(const Arrangement& arrangement, double rate_hz)
    : sequencer_(arrangement), timeline_(rate_hz) {
  set_tempo(arrangement.song->tempo_bpm());
  take_tempo_of(sequencer_.section(), now());
}

void Playback::set_audible(SlotSet audible) {
  const SlotSet silenced = sequencer_.audible() & ~audible;
  gates_.close_if([&](const Gates::Gate& gate) { return silenced[gate.slot]; });
  sequencer_.set_audible(audible);
}

void Playback::install(const Arrangement& arrangement, SlotSet audible) {
  std::array<std::optional<TrackId>, max_tracks> before;
  const Arrangement& old = sequencer_.arrangement();
  for (std::size_t track = 0; track < old.seats.size(); ++track)
    before[old.seats[track].slot] = old.song->tracks[track].id;
  SlotSet plays_on;
  for (std::size_t track = 0; track < arrangement.seats.size(); ++track) {
    const Arrangement::Seat& seat = arrangement.seats[track];
    plays_on[seat.slot] = before[seat.slot] == arrangement.song->tracks[track].id;
  }
  gates_.close_if([&](const Gates::Gate& gate) { return !plays_on[gate.slot]; });
  set_audible(audible);
  sequencer_.install(arrangement, audible);
}

void Playback::set_rate(double rate_hz) {
  timeline_.set_rate(now(), rate_hz);
}

void Playback::set_tempo(double tempo_bpm) {
  song_tempo_bpm_ = tempo_bpm;
  if (!steered_) timeline_.set_tempo(now(), pattern_tempo_bpm_.value_or(tempo_bpm) * nudge_);
}

void Playback::take_tempo_of(const Section& section, double frame) {
  const std::optional<double> tempo_bpm = arrangement().song->patterns[section.pattern].tempo_bpm;
  if (std::exchange(pattern_tempo_bpm_, tempo_bpm) != tempo_bpm && !steered_)
    timeline_.set_tempo(frame, tempo_bpm.value_or(song_tempo_bpm_) * nudge_);
}

/// A pattern that begins in this block has its tempo from its first frame.
void Playback::follow_pattern_tempo() {
  if (!arrangement().has_pattern_tempos && !pattern_tempo_bpm_) return;
  const Section section = sequencer_.section();
  if (!playing_ || repeat_length_ || !section.end || section.end->to_double() >= block_end_beat()) {
    take_tempo_of(section, now());
    return;
  }
  const double end_beat = section.end->to_double();
  play_until(end_beat);
  take_tempo_of(sequencer_.section_at(*section.end), timeline_.frame_at(end_beat));
}

void Playback::steer(double beat, double tempo_bpm) {
  steered_ = true;
  timeline_.set_tempo(now(), tempo_bpm);
  timeline_.anchor(now(), beat);
}

void Playback::let_go() {
  steered_ = false;
  set_tempo(song_tempo_bpm_);
}

void Playback::skip_to(double beat) {
  repeat({});
  sequencer_.skip_to(Beats::at_or_before(beat));
  begin_run();
}

void Playback::count_as_played(double left_at_beat) {
  for (LastHit& last : last_hits_) {
    last.beat += beat() - left_at_beat;
    last.covers_beat = last.beat + hair_beats;
  }
}

/// A long held note is played again, because the jump has released it.
bool Playback::stands_played(const Hit& hit) {
  LastHit& last = last_hits_[hit.slot];
  if (hit.heard_beat <= last.covers_beat &&
      now() - last.frame < flam_seconds * timeline_.rate_hz()) {
    if (!arrangement().seats[hit.track].sustains || hit.length <= Beats(1, 2)) return true;
  }
  last = {hit.heard_beat, now()};
  return false;
}

void Playback::begin_run() {
  ++run_;
  run_start_beat_ = beat();
  timeline_.anchor(now() + std::ceil(lead_in_seconds_ * timeline_.rate_hz()), beat());
}

void Playback::play(Beats count_in) {
  if (playing_) return;
  playing_ = true;
  begin_run();
  if (count_in > Beats())
    timeline_.anchor(timeline_.frame_at(beat() + count_in.to_double()), beat());
}

void Playback::stop() {
  repeat({});
  playing_ = false;
  release_sequenced();
}

void Playback::jump(Beats beat) {
  repeat({});
  release_sequenced();
  sequencer_.jump(beat);
  take_tempo_of(sequencer_.section(), now());
  set_tempo(song_tempo_bpm_);  // undoes what lines have set
  begin_run();
}

void Playback::release_sequenced() {
  gates_.close_if([](const Gates::Gate& gate) { return gate.end_beat != never; });
}

void Playback::launch(PatternChoice choice, Quantum quantum, double grace_beats) {
  if (playing_) {
    sequencer_.launch(choice, quantum, grace_beats);
  } else {
    sequencer_.choose(choice);
  }
}

void Playback::nudge(double factor) {
  const double tempo_bpm = timeline_.tempo_bpm() / std::exchange(nudge_, factor);
  if (!steered_)
    timeline_.set_tempo(now(), factor == 1 && std::abs(tempo_bpm - song_tempo_bpm_) < 1e-6
                                   ? song_tempo_bpm_
                                   : tempo_bpm * factor);
}

void Playback::repeat(std::optional<Beats> length) {
  if (repeated_beats_ > 0) {
    const double reached_beat = beat();
    repeated_beats_ = 0;
    sequencer_.skip_to(Beats() - Beats::at_or_before(-reached_beat));
  }
  repeat_length_ = playing_ ? length : std::nullopt;
  if (length) repeat_end_ = *length * (floor_divide(Beats::at_or_before(beat()), *length) + 1);
}

double Playback::next_bar_beat() const {
  const Beats bar = arrangement().song->bar;
  double next = sequencer_.next_multiple(bar).to_double();
  while (next < beat()) next += bar.to_double();
  return next;
}

void Playback::play_until(double until_beat) {
  while (repeat_length_ && until_beat - repeated_beats_ > repeat_end_.to_double()) {
    for (const Hit& hit : sequencer_.advance(repeat_end_.to_double())) play_hit(hit);
    sequencer_.skip_to(repeat_end_ - *repeat_length_);
    repeated_beats_ += repeat_length_->to_double();
  }
  for (const Hit& hit : sequencer_.advance(until_beat - repeated_beats_)) play_hit(hit);
}

void Playback::play_hit(Hit hit) {
  hit.heard_beat += repeated_beats_;
  hit.heard_end_beat += repeated_beats_;
  const double frame = timeline_.frame_at(hit.heard_beat);
  if (hit.tempo_bpm && !steered_) timeline_.set_tempo(frame, *hit.tempo_bpm * nudge_);
  if (hit.tempo_bpm || stands_played(hit)) return;
  streams_ |= hit.stream != nullptr;

  Gates::Gate gate{.end_beat = hit.heard_end_beat};
  if (const auto length = arrangement().song->tracks[hit.track].options.length) {
    const double amount = length->amount.to_double();
    hit.cut_at_end = true;
    if (length->unit == NoteLength::Unit::steps) {
      hit.length = hit.length * length->amount;
      gate.end_beat = hit.heard_beat + (hit.heard_end_beat - hit.heard_beat) * amount;
    } else if (length->unit == NoteLength::Unit::beats) {
      hit.length = length->amount;
      gate.end_beat = hit.heard_beat + amount;
    } else {
      hit.length = length->amount * Beats(std::llround(timeline_.tempo_bpm() * 1000), 60'000);
      gate = {.end_beat = far_beat, .end_frame = frame + amount * timeline_.rate_hz()};
    }
  }
  gates_.close_due(frame, timeline_);
  if (hit.velocity > 0)
    gate.out_channel =
        static_cast<std::uint8_t>(arrangement().song->tracks[hit.track].options.midi_out);
  gates_.open(hit, frame, gate);
}

std::span<const Event> Playback::play_block() {
  // A hit belongs to the frame nearest to it.
  const double end_frame = now() + block_frames - 0.5;
  follow_pattern_tempo();
  if (playing_) play_until(block_end_beat());
  if (streams_) {
    // An automaton's held note can be very long, and ends when its line gives way to another.
    // A player moves on as soon as it has begun a step, so it may be in the next pattern already.
    const auto is_playing = [&](const Gates::Gate& gate) {
      const Song& song = *arrangement().song;
      const Track* track = arrangement().track_in(gate.slot);
      const auto index = track != nullptr ? song.index_of(track->id) : std::nullopt;
      return index &&
             song.patterns[sequencer_.section().pattern].parts[*index].line.get() == gate.stream;
    };
    gates_.close_if([&](const Gates::Gate& gate) {
      return gate.stream != nullptr && gate.stream != sequencer_.player_in(gate.slot).line() &&
             gate.end_beat > beat() + 1 && !is_playing(gate);
    });
  }
  gates_.close_due(end_frame, timeline_);
  return gates_.events();
}

void Playback::next_block() {
  frame_ += static_cast<FrameNumber>(block_frames);
  gates_.begin_block(frame_);
  if (playing_ && sequencer_.finished()) stop();
}

Position Playback::position() const {
  Position position = sequencer_.position();
  position.playing = playing_;
  position.beat = beat();
  position.tempo_bpm = timeline_.tempo_bpm();
  return position;
}

StreamHistory Playback::stream_history(TrackId track) const {
  const auto index = arrangement().song->index_of(track);
  return index ? sequencer_.player_in(arrangement().seats[*index].slot).stream_history()
               : StreamHistory();
}

}  // namespace hexdrum
