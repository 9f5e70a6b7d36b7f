#include "engine/offline/midi_file.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <memory>

#include "engine/base/midi.hpp"
#include "engine/sequencer/playback.hpp"
#include "engine/song/note_routing.hpp"

namespace hexdrum {
namespace {

/// Fine enough for swing and tuplets to a fraction of a millisecond.
constexpr std::uint32_t pulses_per_beat = 3840;

std::string big_endian(std::uint64_t value, unsigned bytes) {
  std::string text;
  while (bytes-- > 0) text += static_cast<char>(value >> (8 * bytes) & 0xffU);
  return text;
}

/// Seven bits a byte, with the top bit set on all but the last.
std::string variable_length(std::uint64_t value) {
  std::string text(1, static_cast<char>(value & 0x7fU));
  while ((value >>= 7U) != 0) text.insert(text.begin(), static_cast<char>(0x80U | (value & 0x7fU)));
  return text;
}

std::string meta(char type, const std::string& data) {
  return std::string{'\xff', type} + variable_length(data.size()) + data;
}

class TrackChunk {
 public:
  void add(double beat, const std::string& event) {
    constexpr std::int64_t longest_wait = 0x0fffffff;
    const std::int64_t pulse = std::max<std::int64_t>(pulse_, std::llround(beat * pulses_per_beat));
    for (; pulse - pulse_ > longest_wait; pulse_ += longest_wait)
      events_ += variable_length(longest_wait) + meta('\x01', "");
    events_ += variable_length(static_cast<std::uint64_t>(pulse - pulse_)) + event;
    pulse_ = pulse;
  }

  std::string finish(double beat) {
    add(beat, meta('\x2f', ""));
    return "MTrk" + big_endian(events_.size(), 4) + events_;
  }

 private:
  std::string events_;
  std::int64_t pulse_ = 0;
};

std::string tempo_event(double tempo_bpm) {
  return meta('\x51', big_endian(static_cast<std::uint64_t>(std::llround(60e6 / tempo_bpm)), 3));
}

void add_time_signature(TrackChunk& chunk, Beats bar) {
  const auto denominator = static_cast<std::uint64_t>(4 * bar.denominator());
  if (!std::has_single_bit(denominator) || bar.numerator() > 255) return;
  chunk.add(0, meta('\x58', {static_cast<char>(bar.numerator()),
                             static_cast<char>(std::countr_zero(denominator)), ticks_per_beat, 8}));
}

MidiMessage note_message(const Song& song, const Event& event) {
  const Track& track = song.tracks[event.hit.slot];
  const int usual =
      track.plays_pitches() ? std::max(1, int{input_channels(song)[event.hit.slot]}) : drum_channel;
  const bool start = event.kind == Event::Kind::start;
  // On the drum channel another note would be another drum.
  return {start ? MidiKind::note_on : MidiKind::note_off,
          static_cast<std::uint8_t>(track.options.midi_out != 0 ? track.options.midi_out : usual),
          track.plays_pitches()
              ? static_cast<std::uint8_t>(std::clamp(
                    event.hit.pitch - track.note() + track.written_root(), 0, highest_pitch))
              : static_cast<std::uint8_t>(track.note()),
          start ? event.hit.midi_velocity() : std::uint8_t{0}};
}

}  // namespace

std::string write_midi_file(const Song& song, Beats beats) {
  TrackChunk conductor;

  std::vector<TrackChunk> chunks(song.tracks.size());
  for (std::size_t i = 0; i < chunks.size(); ++i)
    chunks[i].add(0, meta('\x03', song.tracks[i].name));

  // With a channel on every track, events that have none are the hits that make no sound.
  auto sent = std::make_shared<Song>(song);
  for (std::size_t i = 0; i < sent->tracks.size(); ++i) sent->tracks.edit(i).options.midi_out = 1;
  const Arrangement arrangement(sent);
  const auto playback = std::make_unique<Playback>(arrangement, 48'000);
  const Timeline& timeline = playback->timeline();
  double tempo_bpm = timeline.tempo_bpm();
  conductor.add(0, tempo_event(tempo_bpm));
  add_time_signature(conductor, song.bar);
  playback->set_end(beats);
  playback->play();
  for (bool more = true; more; playback->next_block()) {
    more = playback->playing();
    for (const Event& event : playback->play_block()) {
      if (event.midi_channel == 0) continue;
      const auto bytes = note_message(song, event).bytes();
      const double beat = event.kind == Event::Kind::start
                              ? event.hit.heard_beat
                              : std::min(timeline.beat_at(event.frame), beats.to_double());
      chunks[event.hit.slot].add(beat, {bytes.begin(), bytes.end()});
    }
    if (timeline.tempo_bpm() != tempo_bpm)
      conductor.add(timeline.anchor_beat(), tempo_event(tempo_bpm = timeline.tempo_bpm()));
  }

  std::string file = "MThd" + big_endian(6, 4) + big_endian(1, 2) +
                     big_endian(chunks.size() + 1, 2) + big_endian(pulses_per_beat, 2);
  file += conductor.finish(beats.to_double());
  for (TrackChunk& chunk : chunks) file += chunk.finish(beats.to_double());
  return file;
}

}  // namespace hexdrum
