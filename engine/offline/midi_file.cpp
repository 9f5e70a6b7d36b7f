#include "engine/offline/midi_file.hpp"

#include <algorithm>
#include <bit>
#include <bitset>
#include <cmath>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "engine/base/midi.hpp"
#include "engine/offline/events.hpp"
#include "engine/sequencer/playback.hpp"
#include "engine/sequencer/sent_notes.hpp"
#include "engine/song/note_routing.hpp"
#include "engine/voices/registry.hpp"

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

/// Empty for a bar that MIDI cannot name.
std::string metre_event(Beats bar) {
  const auto denominator = static_cast<std::uint64_t>(4 * bar.denominator());
  if (!std::has_single_bit(denominator) || bar.numerator() > 255) return "";
  return meta('\x58', {static_cast<char>(bar.numerator()),
                       static_cast<char>(std::countr_zero(denominator)), ticks_per_beat, 8});
}

/// The tempo and the metre. A pattern that is no whole number of the song's bars is one bar if it
/// is under two, and else ends with a short one.
class Conductor {
 public:
  /// Call it for each block, once that is played.
  void follow(const Playback& playback, Beats end) {
    const Timeline& timeline = playback.timeline();
    if (std::exchange(tempo_bpm_, timeline.tempo_bpm()) != timeline.tempo_bpm())
      events_.emplace(timeline.anchor_beat(), tempo_event(tempo_bpm_));
    while (next_pattern_ < end && next_pattern_.to_double() <= playback.beat())
      add_pattern(*playback.arrangement().song, playback.section_at(next_pattern_), end);
  }

  [[nodiscard]] std::string finish(double beat) const {
    TrackChunk chunk;
    for (const auto& [at, event] : events_) chunk.add(at, event);
    return chunk.finish(beat);
  }

 private:
  void add_pattern(const Song& song, const Section& section, Beats end) {
    const Beats length = song.length_of(song.patterns[section.pattern]);
    const Beats whole_bars = song.bar * floor_divide(length, song.bar);
    const bool one_bar = length < song.bar * 2;
    const Beats begin = next_pattern_;
    set_bar(begin, one_bar ? length : song.bar);
    if (!one_bar && whole_bars < length && begin + whole_bars < end)
      set_bar(begin + whole_bars, length - whole_bars);
    next_pattern_ = begin + length;
  }

  void set_bar(Beats at, Beats bar) {
    const std::string event = metre_event(bar);
    if (!event.empty() && std::exchange(bar_, bar) != bar) events_.emplace(at.to_double(), event);
  }

  std::multimap<double, std::string> events_;  ///< By beat.
  double tempo_bpm_ = 0;
  Beats bar_;
  Beats next_pattern_;
};

/// A track's `midi_out`, or else the channel that plays it. A sample is no General MIDI drum until
/// it has been given the note of one, so it has a channel to itself while any is free.
InputChannels file_channels(const Song& song, Beats beats) {
  std::bitset<max_tracks> tuned;
  list_events(song, beats, [&](const Event& event, double /*seconds*/) {
    if (event.kind == Event::Kind::start && event.hit.pitch != song.tracks[event.hit.track].note())
      tuned[event.hit.track] = true;
  });
  InputChannels channels = input_channels(song);
  for (std::size_t i = 0; i < song.tracks.size(); ++i) {
    const Track& track = song.tracks[i];
    channels[i] = track.plays_pitches() ? std::max(1, channels[i]) : drum_channel;
    if (track.options.midi_out != 0) channels[i] = track.options.midi_out;
  }
  for (std::size_t i = 0; i < song.tracks.size(); ++i) {
    const Track& track = song.tracks[i];
    const bool is_drum =
        track.voice != &sample_voice() || (track.note() != track.written_root() && !tuned[i]);
    if (is_drum || track.options.midi_out != 0 || channels[i] != drum_channel) continue;
    for (int free = 1; free <= midi_channels && channels[i] == drum_channel; ++free) {
      if (std::ranges::count(channels, free) == 0) channels[i] = free;
    }
  }
  return channels;
}

}  // namespace

std::string write_midi_file(const Song& song, Beats beats) {
  std::vector<TrackChunk> chunks(song.tracks.size());
  const InputChannels channels = file_channels(song, beats);
  auto sent = std::make_shared<Song>(song);
  for (std::size_t i = 0; i < chunks.size(); ++i) {
    chunks[i].add(0, meta('\x03', song.tracks[i].name));
    sent->tracks.edit(i).options.midi_out = channels[i];
  }
  const Arrangement arrangement(sent);
  const auto playback = std::make_unique<Playback>(arrangement, 48'000);
  Conductor conductor;
  conductor.follow(*playback, beats);
  std::vector<SentNotes> notes(chunks.size());
  playback->set_end(beats);
  playback->play();
  for (bool more = true; more; playback->next_block()) {
    more = playback->playing();
    for (const Event& event : playback->play_block()) {
      if (event.midi_channel == 0) continue;
      const bool starts = event.kind == Event::Kind::start;
      const double beat =
          starts ? event.hit.heard_beat
                 : std::min(playback->timeline().beat_at(event.frame), beats.to_double());
      const std::size_t track = event.hit.slot;
      const auto write = [&](const MidiMessage& message) {
        const auto bytes = message.bytes();
        chunks[track].add(beat, {bytes.begin(), bytes.end()});
      };
      if (starts) {
        notes[track].start(event, event.midi_channel,
                           sent_note(song.tracks[track], event.hit, event.midi_channel), write);
      } else {
        notes[track].release(event, event.midi_channel, write);
      }
    }
    conductor.follow(*playback, beats);
  }
  std::string file = "MThd" + big_endian(6, 4) + big_endian(1, 2) +
                     big_endian(chunks.size() + 1, 2) + big_endian(pulses_per_beat, 2);
  file += conductor.finish(beats.to_double());
  for (TrackChunk& chunk : chunks) file += chunk.finish(beats.to_double());
  return file;
}

}  // namespace hexdrum
