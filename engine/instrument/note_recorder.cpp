#include "engine/instrument/note_recorder.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "engine/base/input_error.hpp"
#include "engine/notation/line_edits.hpp"

namespace hexdrum {
namespace {

constexpr std::size_t most_notes_remembered = 1024;
constexpr std::uint64_t most_bars_kept = 8;
/// A silence this long parts one try at a phrase from the next.
constexpr double pause_bars = 2;
/// Erasing and knobs work this far ahead of the engine, to be in time for the next step.
constexpr double ahead_seconds = 0.04;
/// A knob that is turned again within this has been in the hand all the while.
constexpr double gesture_beats = 1;

double beat_ahead(const Position& position) {
  return position.beat + ahead_seconds * position.tempo_bpm / 60;
}

}  // namespace

template <class Change>
void NoteRecorder::change_part(PatternId pattern, TrackId track, Change change) {
  const Song& song = song_.shown();
  const auto pattern_index = song.index_of(pattern);
  const auto track_index = song.index_of(track);
  if (!pattern_index || !track_index) return;
  const Pattern& changed = song.patterns[*pattern_index];
  try {
    Part part =
        change(song.tracks[*track_index], changed.parts[*track_index], song.length_of(changed));
    if (part != changed.parts[*track_index])
      song_.apply(edit::SetPart{pattern, track, std::move(part)}, take_);
  } catch (const LineError& error) {
    throw EditRefused(error.what());
  }
}

void NoteRecorder::begin_take() {
  ++take_.number;
  replaced_.clear();
  last_turns_.clear();
}

void NoteRecorder::record(const PlayedNote& note, Mode mode) {
  const bool clears = mode.replaces && replaced_.emplace(note.pattern, note.track).second;
  change_part(note.pattern, note.track, [&](const Track& track, Part part, Beats length) {
    if (clears && !part.line->stream) {
      part.line = cleared(part.line);
      std::erase_if(part.lanes,
                    [](const Lane& lane) { return lane.target.kind == Target::Kind::nudge; });
    }
    return with_played(song_.shown(), track, std::move(part), note, length, mode.quantised);
  });
}

void NoteRecorder::hear(const KeyReport& key, Mode mode, bool playing, PatternId shown) {
  const std::pair which(key.note.track, key.note.pitch);
  if (key.ended && recorded_.erase(which) > 0) {
    record(key.note, {.quantised = mode.quantised});
  } else if (key.ended ? entered_.contains(which) : mode.recording && !playing) {
    enter(key, mode, shown);
  } else if (key.ended || !mode.recording) {
    remember(key, shown);
  } else if (key.in_song) {
    recorded_.insert(which);
    record(key.note, mode);
  }
}

/// Keys that are down together make a chord, and the cursor moves on as the last comes up.
void NoteRecorder::enter(const KeyReport& key, Mode mode, PatternId shown) {
  const std::pair which(key.note.track, key.note.pitch);
  if (key.ended) {
    entered_.erase(which);
    if (entered_.empty()) entry_.beat += entry_.step;
    return;
  }
  entered_.insert(which);
  ++take_.number;
  change_part(shown, key.note.track, [&](const Track& track, Part part, Beats length) {
    return with_entered(track, std::move(part), key.note, entry_, song_.shown().bar, length,
                        mode.replaces && entered_.size() == 1);
  });
}

void NoteRecorder::remember(KeyReport key, PatternId shown) {
  if (!key.in_song) key.note.pattern = shown;
  if (!key.ended) {
    if (unrecorded_.size() == most_notes_remembered) unrecorded_.pop_front();
    unrecorded_.push_back(key);
    return;
  }
  for (KeyReport& begun : unrecorded_) {
    if (begun.clock_beat == key.clock_beat && begun.note.pitch == key.note.pitch)
      begun.note.length_beats = key.note.length_beats;
  }
}

void NoteRecorder::keep(bool quantised) {
  if (unrecorded_.empty()) throw EditRefused("Nothing has been played since the last take.");
  std::deque<KeyReport> keys = std::exchange(unrecorded_, {});
  const KeyReport last = keys.back();
  const Beats bar = song_.shown().bar;
  const auto pause = std::adjacent_find(
      keys.rbegin(), keys.rend(), [&](const KeyReport& later, const KeyReport& earlier) {
        return later.clock_beat - earlier.clock_beat - earlier.note.length_beats >
                   pause_bars * bar.to_double() ||
               earlier.in_song != last.in_song || earlier.note.pattern != last.note.pattern;
      });
  if (pause != keys.rend()) keys.erase(keys.begin(), (pause + 1).base());

  // With no beat to go by, the phrase starts on its first note.
  const double first_clock_beat = keys.front().clock_beat;
  const double margin_beats = 0.125;
  const auto bars = static_cast<std::uint64_t>((last.clock_beat - first_clock_beat + margin_beats) /
                                               bar.to_double()) +
                    1;
  const Beats played_length =
      bar * static_cast<std::int64_t>(std::min(std::bit_ceil(bars), most_bars_kept));
  std::set<TrackId> tracks;
  for (const KeyReport& key : keys) tracks.insert(key.note.track);
  ++take_.number;
  for (const TrackId id : tracks) {
    change_part(last.note.pattern, id, [&](const Track& track, Part part, Beats pattern_length) {
      const Beats length =
          part.line->steps.empty() ? std::max(pattern_length, played_length) : part.line->length;
      for (KeyReport key : keys) {
        if (key.note.track != id ||
            key.clock_beat < last.clock_beat - length.to_double() + margin_beats)
          continue;
        if (!key.in_song) key.note.beat = key.clock_beat - first_clock_beat;
        part = with_played(song_.shown(), track, std::move(part), key.note, length, quantised);
      }
      return part;
    });
  }
  ++take_.number;
}

void NoteRecorder::turn(const edit::SetKnob& turn, const Position& position) {
  song_.apply(turn, take_);
  const double beat = beat_ahead(position);
  const double before = std::exchange(last_turns_.try_emplace(turn.knob, beat).first->second, beat);
  const double from = before <= beat && before > beat - gesture_beats ? before : beat;
  change_part(position.pattern, std::get<TrackId>(turn.knob.owner),
              [&](const Track& track, Part part, Beats length) {
                const std::size_t knob = turn.knob.index;
                return with_turn(std::move(part),
                                 {Target::Kind::parameter, static_cast<std::uint8_t>(knob)},
                                 track.voice->parameters[knob].position_of(track.settings[knob]),
                                 from - position.pattern_origin_beat,
                                 beat - position.pattern_origin_beat, length);
              });
}

void NoteRecorder::erase(std::optional<TrackId> track, const Position& position) {
  const double until = beat_ahead(position);
  const auto from = std::exchange(erased_until_, track ? std::optional(until) : std::nullopt);
  if (!track || !from || until - *from > gesture_beats) return;
  change_part(position.pattern, *track, [&](const Track& erased, Part part, Beats /*length*/) {
    return with_erased(erased, std::move(part), *from - position.pattern_origin_beat,
                       until - position.pattern_origin_beat);
  });
}

}  // namespace hexdrum
