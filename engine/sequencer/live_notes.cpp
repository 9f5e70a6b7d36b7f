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
/// A note that is played up to this long before a beat is meant for it.
constexpr double early_beats = 0.125;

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
           song.tracks[*track].voice->pitched ||
               (pad.from_piano && song.tracks[*track].plays_pitches()),
           {.key_channel = pad_channel, .key = static_cast<std::uint8_t>(pad.semitones)}, 0,
           late_seconds);
    return;
  }
  const Slot slot = playback_.arrangement().seats[*track].slot;
  playback_.release_if([&](const Gates::Gate& gate) {
    return gate.key_channel == pad_channel && gate.slot == slot &&
           gate.key == static_cast<std::uint8_t>(pad.semitones);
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
  return bent.plays_pitches() ? expressions_[arrangement.seats[track].input_channel].bend *
                                    static_cast<float>(bent.options.bend_range)
                              : 0;
}

void LiveNotes::press_key(const MidiMessage& message, std::size_t offset, double late_seconds) {
  const Song& song = *playback_.arrangement().song;
  const auto tracks = tracks_played_by(song, message.channel, message.number);
  for (std::size_t track = 0; track < song.tracks.size(); ++track) {
    if (!tracks[track]) continue;
    const Track& struck = song.tracks[track];
    const bool keyed =
        plays_keyboard(struck, playback_.arrangement().seats[track].input_channel, message.channel);
    strike(track, struck.note() + (keyed ? message.number - struck.written_root() : 0),
           static_cast<float>(message.value) / 127, keyed,
           {.key_channel = message.channel, .key = message.number, .key_port = message.port},
           offset, late_seconds);
  }
}

void LiveNotes::strike(std::size_t track, int pitch, float velocity, bool keyed, Gates::Gate gate,
                       std::size_t offset, double late_seconds) {
  const Arrangement& arrangement = playback_.arrangement();
  const Track& settings = arrangement.song->tracks[track];
  if (playback_.poke(track)) return;
  const double beat = playback_.timeline().beat_at(frame_after(-late_seconds));
  const Hit hit{.slot = arrangement.seats[track].slot,
                .track = static_cast<std::uint8_t>(track),
                .pitch = static_cast<std::uint8_t>(std::clamp(pitch, 0, 127)),
                .velocity = velocity,
                .seed = hash(track, static_cast<std::uint64_t>(playback_.frame())),
                .heard_beat = beat,
                .keyed = keyed,
                .by_hand = true};
  // Notes that came in by MIDI are not sent out again, which could make a loop.
  if (gate.key_channel == pad_channel)
    gate.out_channel = static_cast<std::uint8_t>(settings.options.midi_out);
  if (!keyed) gate = {.end_frame = frame_after(drum_gate_seconds), .out_channel = gate.out_channel};
  playback_.start_now(hit, gate, offset);

  // If it is recorded on a step that is just coming, that step has been heard already.
  if (recording_ && playback_.playing() && beat >= -early_beats)
    playback_.count_as_played(hit.slot, beat + early_beats);
}

void LiveNotes::report(std::span<const Event> events) {
  const Timeline& timeline = playback_.timeline();
  clock_beat_ += block_frames * timeline.tempo_bpm() / 60 / timeline.rate_hz();
  for (const Event& event : events) {
    const Hit& hit = event.hit;
    if (event.kind == Event::Kind::release) {
      auto* const held =
          std::ranges::find(held_, event.note_id, &std::pair<std::uint32_t, KeyReport>::first);
      if (held == held_.end()) continue;
      KeyReport ending = held->second;
      held_.erase(held);
      ending.ended = true;
      ending.note.length_beats = clock_beat_ - ending.clock_beat;
      if (!played.full()) played.push_back(ending);
    } else if (const Song& song = *playback_.arrangement().song;
               hit.by_hand && !held_.full() && !played.full() && hit.track < song.tracks.size()) {
      const Position place = playback_.place_of(hit.heard_beat + early_beats);
      played.push_back({{song.tracks[hit.track].id, place.pattern,
                         hit.heard_beat - place.pattern_origin_beat, hit.pitch, hit.velocity},
                        clock_beat_,
                        playback_.playing() && hit.heard_beat >= -early_beats});
      held_.push_back({event.note_id, played[played.size() - 1]});
    }
  }
}

double LiveNotes::frame_after(double seconds) const {
  return static_cast<double>(playback_.frame()) + seconds * playback_.timeline().rate_hz();
}

}  // namespace hexdrum
