#include "engine/format/smf/import.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/base/text.hpp"
#include "engine/format/imported_song.hpp"
#include "engine/format/smf/fit.hpp"
#include "engine/format/smf/general_midi.hpp"
#include "engine/format/song_writer.hpp"
#include "engine/notation/line_pool.hpp"

namespace hexdrum {
namespace smf {
namespace {

using Notes = std::vector<TimedNote>;

TimedNote timed(const Note& note, const Clock& clock) {
  return {clock.seconds_at(note.start), clock.seconds_at(note.end), note.pitch,
          static_cast<Digit>(std::max(1L, std::lround(note.velocity * full_digit / 127.0)))};
}

/// Returns the notes of each track that it adds.
std::vector<Notes> add_tracks(Song& song, const File& file, const Clock& clock, const Song& kit) {
  std::vector<Notes> tracks;
  const Channel& percussion = file.channels[drum_channel - 1];
  std::map<int, Notes> by_drum;
  for (const Note& note : percussion.notes) by_drum[note.pitch].push_back(timed(note, clock));
  const auto pitched_count = std::ranges::count_if(file.channels, [&](const Channel& channel) {
    return &channel != &percussion && !channel.notes.empty();
  });
  for (auto& [note, hits] : by_drum) {
    if (std::cmp_equal(std::ssize(tracks) + pitched_count, max_tracks)) break;
    add_drum_track(song, note, percussion, kit);
    tracks.push_back(std::move(hits));
  }
  for (const Channel& channel : file.channels) {
    if (&channel == &percussion || channel.notes.empty()) continue;
    add_pitched_track(song, channel);
    Notes& notes = tracks.emplace_back();
    for (const Note& note : channel.notes) notes.push_back(timed(note, clock));
  }
  return tracks;
}

/// What a pattern holds, before it has a name.
struct Passage {
  Beats length;
  double tempo_bpm = 0;
  std::vector<WrittenPart> parts;

  friend auto operator<=>(const Passage&, const Passage&) = default;
};

Part compiled(const WrittenPart& written, LinePool& lines) {
  Part part{lines.compile(written.line), {}};
  if (!written.nudge.empty())
    part.lanes.push_back({{Target::Kind::nudge}, lines.compile(written.nudge)});
  return part;
}

/// The song with patterns and a chain. Empty if that takes too many patterns. Throws LineError.
std::optional<Song> arranged(Song song, const std::vector<Notes>& tracks,
                             const std::vector<Bar>& bars) {
  std::vector<Passage> passages;
  std::vector<std::size_t> first_bars;
  for (std::size_t i = 0; i < bars.size(); ++i) {
    if (bars[i].starts_pattern) {
      passages.push_back({{}, bars[i].tempo_bpm});
      first_bars.push_back(i + 1);
    }
    passages.back().length += bars[i].length;
  }
  for (std::size_t track = 0; track < tracks.size(); ++track) {
    std::vector<WrittenPart> parts =
        fit_notes(tracks[track], bars, !song.tracks[track].voice->pitched);
    for (std::size_t i = 0; i < passages.size(); ++i)
      passages[i].parts.push_back(std::move(parts[i]));
  }
  if (std::set(passages.begin(), passages.end()).size() > max_patterns) return std::nullopt;

  song.settings[Group::song][song_knob::tempo] = bars.front().tempo_bpm;
  song.bar = std::min(bars[bars.size() / 2].length, Beats(64));
  song.patterns.clear();
  LinePool lines;
  std::map<Passage, PatternId> known;
  for (std::size_t i = 0; i < passages.size(); ++i) {
    const Passage& passage = passages[i];
    const auto [entry, fresh] = known.try_emplace(passage);
    if (fresh) {
      Pattern& pattern = add_pattern(song, "bar" + std::to_string(first_bars[i]));
      entry->second = pattern.id;
      std::ranges::transform(passage.parts, pattern.parts.begin(),
                             [&](const WrittenPart& part) { return compiled(part, lines); });
      set_length_and_tempo(song, pattern, passage.length, passage.tempo_bpm);
    }
    append_to_chain(song, entry->second);
  }
  return song;
}

/// With more unlike bars than a song has patterns, each pattern takes several.
Song arranged_to_fit(const Song& song, const std::vector<Notes>& tracks,
                     const std::vector<Beats>& lengths, const Clock& clock, std::size_t span) {
  for (;; span *= 2) {
    for (const bool splits_at_tempo : {true, false}) {
      if (span == 1 && !splits_at_tempo) continue;
      if (auto result = arranged(song, tracks, timed_bars(lengths, clock, span, splits_at_tempo)))
        return std::move(*result);
    }
  }
}

/// Adds to `file.left_out` each drum for which the song had no track to spare.
void list_drums_left_out(const Song& song, File& file) {
  for (const Note& note : file.channels[drum_channel - 1].notes) {
    if (std::ranges::none_of(song.tracks, [&](const Track& track) {
          return !track.voice->pitched && track.note() == note.pitch;
        }))
      file.left_out.insert("the drum of note " + std::to_string(note.pitch) + ", as a song has " +
                           std::to_string(max_tracks) + " tracks");
  }
}

void require_playable_tempos(std::string_view name, const File& file) {
  constexpr double slowest_bpm = 2.5;
  constexpr double fastest_bpm = 3200;
  for (const auto& [at, tempo_bpm] : file.tempos_bpm) {
    if (tempo_bpm < slowest_bpm || tempo_bpm > fastest_bpm)
      throw InputError(name, "This MIDI file has a tempo of " + format_fixed(tempo_bpm, 1) +
                                 " BPM, which makes no sense.");
  }
}

}  // namespace
}  // namespace smf

SongSource import_midi_file(std::string_view name, std::string_view bytes, const Song& kit,
                            std::optional<double> one_tempo_bpm) {
  smf::File file = smf::read_file(name, bytes);
  if (one_tempo_bpm) {
    if (file.tempos_bpm.size() > 1) file.left_out.insert("changes of tempo");
    file.tempos_bpm = {{0, *one_tempo_bpm}};
  }
  smf::require_playable_tempos(name, file);
  const std::vector<Beats> lengths = smf::bar_lengths(name, file);
  const smf::Clock clock(file);
  Song song;
  const std::vector<smf::Notes> tracks = smf::add_tracks(song, file, clock, kit);
  smf::list_drums_left_out(song, file);
  try {
    song = smf::arranged_to_fit(
        song, tracks, lengths, clock,
        one_tempo_bpm ? lengths.size() : std::max<std::size_t>(1, lengths.size() / 2048));
  } catch (const LineError& error) {
    throw InputError(name, std::string("This MIDI file is too much for a song. ") + error.what());
  }
  SongSource source = read_song(name, write_song(song));
  for (const std::string& what : file.left_out)
    source.warnings.push_back(Diagnostic::about(name, "warning: Left out " + what + "."));
  return source;
}

}  // namespace hexdrum
