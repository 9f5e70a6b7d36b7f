#include "engine/sequencer/live_notes.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/base/hash.hpp"
#include "engine/song/note_routing.hpp"

namespace hexdrum {
namespace {

/// The computer's keyboard holds its notes as if it were one more channel.
constexpr std::uint8_t pad_channel = midi_channels + 1;
constexpr double drum_gate_seconds = 0.1;

bool held_by_midi(const Gates::Gate& gate) {
  return gate.key_channel != 0 && gate.key_channel != pad_channel;
}

bool lets_go_of(const MidiMessage& message, const Gates::Gate& gate) {
  if (!held_by_midi(gate) || gate.key_port != message.port) return false;
  if (message.kind == MidiKind::port_lost) return true;
  if (gate.key_channel != message.channel) return false;
  if (message.kind == MidiKind::note_off) return gate.key == message.number;
  return message.kind == MidiKind::control &&
         (message.number == all_notes_off || message.number == all_sound_off);
}

}  // namespace

void LiveNotes::play_due_audition() {
  if (!waiting_ || (playback_.playing() && playback_.block_end_beat() < due_beat_ &&
                    playback_.beat() + 1 >= due_beat_))
    return;
  audition({waiting_->track, waiting_->step});
  waiting_.reset();
}

void LiveNotes::audition(const action::Audition& audition) {
  if (audition.on_the_beat) {
    waiting_ = audition;
    due_beat_ = std::ceil(playback_.beat());
    return;
  }
  const auto track = playback_.arrangement().song->index_of(audition.track);
  if (!track || playback_.poke(*track)) return;
  Step step = audition.step;
  const bool is_pitch =
      playback_.arrangement().song->tracks[*track].options.value.kind == Target::Kind::pitch;
  step.value = step.value.value_or(is_pitch ? 0 : full_digit);
  Hit hit = hit_for(playback_.arrangement(), *track, step);
  hit.seed = hash(0, static_cast<std::uint64_t>(playback_.frame()));
  const double seconds = audition.step.length.to_double() * 60 / playback_.timeline().tempo_bpm();
  const auto channel = static_cast<std::uint8_t>(
      hit.velocity > 0 ? playback_.arrangement().song->tracks[*track].options.midi_out : 0);
  playback_.start_now(hit,
                      {.end_frame = frame_after(std::min(seconds, 1.0)), .out_channel = channel});
}

void LiveNotes::pad(const action::Pad& pad, double late_seconds) {
  const Song& song = *playback_.arrangement().song;
  const auto track = song.index_of(pad.track);
  if (!track) return;
  if (pad.velocity > 0) {
    strike(*track, song.tracks[*track].note() + pad.semitones, pad.velocity,
           {.key_channel = pad_channel, .key = static_cast<std::uint8_t>(pad.semitones)}, 0,
           late_seconds);
    return;
  }
  const Slot slot = playback_.arrangement().seats[*track].slot;
  playback_.release_if([&](const Gates::Gate& gate) {
    return gate.key_channel == pad_channel && gate.slot == slot &&
           std::cmp_equal(gate.key, pad.semitones);
  });
}

void LiveNotes::release_midi_keys() {
  playback_.release_if(held_by_midi);
  expressions_ = {};
  bends_moved_ = true;
}

void LiveNotes::lift_pedal(std::uint8_t channel, std::size_t offset) {
  Expression& expression = expressions_[channel];
  playback_.release_if(
      [&](const Gates::Gate& gate) {
        return gate.key_channel == channel && expression.sustained[gate.key];
      },
      offset);
  expression.pedal.reset();
  expression.sustained.reset();
}

/// With a port, only what that is holding.
void LiveNotes::reset_controllers_of(std::uint8_t channel, std::optional<MidiPortId> port,
                                     std::size_t offset) {
  Expression& expression = expressions_[channel];
  if (!port || expression.pedal == port) lift_pedal(channel, offset);
  if (!port || expression.bend_port == port) bends_moved_ |= std::exchange(expression.bend, 0) != 0;
}

void LiveNotes::key(const MidiMessage& message, std::size_t offset, double late_seconds) {
  Expression& expression = expressions_[message.channel];
  const bool is_control = message.kind == MidiKind::control;
  if (message.kind == MidiKind::note_on) {
    expression.sustained[message.number] = false;
    press_key(message, offset, late_seconds);
  } else if (message.kind == MidiKind::note_off && expression.pedal) {
    expression.sustained[message.number] = true;
  } else if (message.kind == MidiKind::bend) {
    expression.bend = message.bend();
    expression.bend_port = message.port;
    bends_moved_ = true;
  } else if (is_control && message.number == sustain_pedal) {
    if (message.value >= 64) expression.pedal = message.port;
    if (message.value < 64) lift_pedal(message.channel, offset);
  } else if (is_control && message.number == reset_controllers) {
    reset_controllers_of(message.channel, {}, offset);
  } else {
    playback_.release_if([&](const Gates::Gate& gate) { return lets_go_of(message, gate); },
                         offset);
  }
  for (std::uint8_t channel = 1; message.kind == MidiKind::port_lost && channel <= midi_channels;
       ++channel)
    reset_controllers_of(channel, message.port, offset);
}

bool LiveNotes::bends() const {
  return std::ranges::any_of(expressions_, [](const Expression& one) { return one.bend != 0; });
}

float LiveNotes::bend_semitones(std::size_t track) const {
  const Arrangement& arrangement = playback_.arrangement();
  const Track& bent = arrangement.song->tracks[track];
  return bent.voice->pitched ? expressions_[arrangement.seats[track].input_channel].bend *
                                   static_cast<float>(bent.options.bend_range)
                             : 0;
}

void LiveNotes::press_key(const MidiMessage& message, std::size_t offset, double late_seconds) {
  const Song& song = *playback_.arrangement().song;
  const auto tracks = tracks_played_by(song, message.channel, message.number);
  for (std::size_t track = 0; track < song.tracks.size(); ++track) {
    if (!tracks[track]) continue;
    const int pitch =
        song.tracks[track].voice->pitched ? message.number : song.tracks[track].note();
    strike(track, pitch, static_cast<float>(message.value) / 127,
           {.key_channel = message.channel, .key = message.number, .key_port = message.port},
           offset, late_seconds);
  }
}

void LiveNotes::strike(std::size_t track, int pitch, float velocity, Gates::Gate gate,
                       std::size_t offset, double late_seconds) {
  const Arrangement& arrangement = playback_.arrangement();
  const Track& settings = arrangement.song->tracks[track];
  if (playback_.poke(track)) return;
  const Hit hit{.slot = arrangement.seats[track].slot,
                .track = static_cast<std::uint8_t>(track),
                .pitch = static_cast<std::uint8_t>(std::clamp(pitch, 0, 127)),
                .velocity = velocity,
                .seed = hash(track, static_cast<std::uint64_t>(playback_.frame()))};
  // Notes that came in by MIDI are not sent out again, which could make a loop.
  if (gate.key_channel == pad_channel)
    gate.out_channel = static_cast<std::uint8_t>(settings.options.midi_out);
  if (!settings.voice->pitched)
    gate = {.end_frame = frame_after(drum_gate_seconds), .out_channel = gate.out_channel};
  playback_.start_now(hit, gate, offset);

  if (!recording_ || !playback_.playing() || played.full()) return;
  const double beat = playback_.timeline().beat_at(frame_after(-late_seconds));
  if (beat < -0.125) return;  // still counting in
  const Position place = playback_.place_of(beat);
  played.push_back(
      {settings.id, place.pattern, beat - place.pattern_origin_beat, hit.pitch, velocity});
  // If it is put on a step that is just coming, that step has been heard already.
  playback_.count_as_played(hit.slot, beat + 0.125);
}

double LiveNotes::frame_after(double seconds) const {
  return static_cast<double>(playback_.frame()) + seconds * playback_.timeline().rate_hz();
}

}  // namespace hexdrum
