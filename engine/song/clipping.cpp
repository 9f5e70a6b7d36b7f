#include "engine/song/clipping.hpp"

#include <algorithm>

#include "engine/notation/notation.hpp"
#include "engine/notation/splice.hpp"

namespace hexdrum {
namespace {

Song with_only(const Song& song, const Pattern& pattern) {
  Song copied;
  copied.bar = song.bar;
  copied.tracks = song.tracks;
  copied.patterns = {pattern};
  return copied;
}

/// Calls `change(line, meaning)` for the part's line and each lane's.
template <class Change>
void change_lines(Part& part, const Track& track, Change change) {
  part.line = change(part.line, track.digit_meaning());
  for (Lane& lane : part.lanes) lane.line = change(lane.line, DigitMeaning());
}

}  // namespace

Clipping copy_row(const Song& song, const Pattern& pattern, std::size_t track) {
  Song copied = with_only(song, {.id = pattern.id, .parts = {pattern.parts[track]}});
  copied.tracks = {song.tracks[track]};
  return {Clipping::Kind::row, std::make_shared<const Song>(std::move(copied))};
}

Clipping copy_bar(const Song& song, const Pattern& pattern, Beats from, Beats length) {
  Pattern bar = pattern;
  bar.beats = length;
  for (std::size_t track = 0; track < bar.parts.size(); ++track) {
    change_lines(bar.parts[track], song.tracks[track],
                 [&](const Line& line, const DigitMeaning& meaning) {
                   return excerpt(line, from, length, meaning);
                 });
  }
  return {Clipping::Kind::bar, std::make_shared<const Song>(with_only(song, bar))};
}

Clipping copy_pattern(const Song& song, const Pattern& pattern) {
  return {Clipping::Kind::pattern, std::make_shared<const Song>(with_only(song, pattern))};
}

Part carried_over(const Part& part, const Track& from, const Track& to) {
  Part carried{part.line, {}};
  for (const Lane& lane : part.lanes) {
    const auto target =
        find_target(lane_targets(*to.voice), *to.voice, target_name(lane.target, *from.voice));
    if (target) carried.lanes.push_back({*target, lane.line});
  }
  return carried;
}

void splice_part(Part& part, const Track& track, Beats pattern_length, Beats at, Beats length,
                 const Part& clip) {
  part.line = spliced(part.line, pattern_length, at, length, clip.line, track.digit_meaning());
  for (const Lane& lane : clip.lanes) {
    if (part.lane(lane.target) == nullptr) part.lanes.push_back({lane.target, silent_line()});
  }
  for (Lane& lane : part.lanes) {
    const auto copied = std::ranges::find(clip.lanes, lane.target, &Lane::target);
    lane.line = spliced(lane.line, pattern_length, at, length,
                        copied != clip.lanes.end() ? copied->line : silent_line(), {});
  }
}

void set_pattern_length(Song& song, std::size_t pattern, Beats length) {
  Pattern& changed = song.patterns.edit(pattern);
  changed.beats = length;
  for (std::size_t track = 0; track < changed.parts.size(); ++track) {
    change_lines(changed.parts[track], song.tracks[track],
                 [&](const Line& line, const DigitMeaning& meaning) {
                   const bool is_spelt_out =
                       line->notation == &dseq_notation || line->notation == &keys_notation;
                   const bool resizes =
                       line->length > length ||
                       (is_spelt_out && (line->length / song.bar).denominator() == 1);
                   return resizes ? with_length(line, length, meaning) : line;
                 });
  }
}

}  // namespace hexdrum
