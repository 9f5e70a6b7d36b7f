#include "engine/format/score/arrange.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "engine/base/text.hpp"
#include "engine/format/imported_song.hpp"
#include "engine/format/score/cuts.hpp"
#include "engine/format/score/splice.hpp"
#include "engine/notation/line_edits.hpp"
#include "engine/notation/line_pool.hpp"

namespace hexdrum::csound {
namespace {

/// Drops the closing rests of a phrase that run into the next one of its setup, so that a dot too
/// many does not cost a track.
std::vector<Cue> without_overhanging_rests(std::vector<Cue> cues) {
  std::map<Setup, Cue*> previous;
  for (Cue& cue : cues) {
    Cue* earlier = std::exchange(previous[cue.setup], &cue);
    if (earlier == nullptr || earlier->end() <= cue.start) continue;
    const std::span<const Step> steps = earlier->line->steps;
    const std::size_t kept = earlier->line->index_at(cue.start - earlier->start);
    if (!any_hit(steps.subspan(kept))) earlier->line = with_step_count(earlier->line, kept);
  }
  return cues;
}

/// a to z, then aa, ab and so on.
std::string letters(std::size_t index) {
  constexpr std::size_t alphabet = 26;
  return (index < alphabet ? "" : letters(index / alphabet - 1)) +
         static_cast<char>('a' + index % alphabet);
}

/// What a pattern holds, before it has a name.
struct Passage {
  Beats length;
  double tempo_bpm = 0;
  std::map<std::size_t, std::string> lines;  ///< By track.

  friend auto operator<=>(const Passage&, const Passage&) = default;
};

class Arranger {
 public:
  Arranger(const TempoMap& tempos, std::int64_t bar, const ImportLog& report)
      : report_(&report), tempos_(&tempos) {
    song_.bar = Beats(bar);
    song_.patterns.clear();
  }

  /// Adds the cues between two cuts to the chain. Returns false if that takes too many patterns.
  bool add(std::span<const Cue> cues, Beats begin, Beats end) {
    const Parameter& range = *song_.parameter(tempo_knob);
    const double mean_bpm = tempos_->mean_bpm(begin.to_double(), end.to_double());
    const double tempo_bpm = std::clamp(mean_bpm, range.minimum, range.maximum);
    if (begin == Beats()) song_.set_value(tempo_knob, tempo_bpm);
    evened_ = evened_ || !tempos_->is_steady(begin.to_double(), end.to_double());
    if (tempo_bpm != mean_bpm) clamped_bpm_ = {mean_bpm, tempo_bpm};

    CuesByTrack by_track;
    for (const Cue& cue : cues) by_track[free_track(cue, by_track)].push_back(&cue);
    Passage passage{end - begin, tempo_bpm, {}};
    bool repeatable = true;
    for (const auto& [track, own] : by_track) {
      SplicedLine line = splice(own, begin, end);
      repeatable = repeatable && line.exact;
      passage.lines[track] = std::move(line.text);
    }

    // Lines do not restart when a pattern repeats, so one that is longer than its pattern would
    // drift. Such a pattern alternates with an identical twin, since a change of pattern restarts
    // them.
    std::vector<PatternId>& alike = patterns_[passage];
    const std::size_t twin =
        !repeatable && !alike.empty() && chain_ends_with(song_, alike[0]) ? 1 : 0;
    if (twin == alike.size()) {
      if (song_.patterns.size() == max_patterns) return false;
      alike.push_back(new_pattern(passage, by_track));
    }
    append_to_chain(song_, alike[twin]);
    return true;
  }

  [[nodiscard]] const Song& song() const { return song_; }

  void warn_of_tempos(std::size_t offset, ImportLog& report) const {
    if (evened_)
      report.warn(offset, "The tempo changes inside a pattern, which plays at its mean tempo.");
    if (clamped_bpm_)
      report.warn(offset, "Skipped a tempo of " + format_number(clamped_bpm_->first) +
                              ": the song plays at " + format_number(clamped_bpm_->second) + ".");
  }

 private:
  using CuesByTrack = std::map<std::size_t, std::vector<const Cue*>>;

  /// A line plays one thing at a time, so phrases that overlap need a track each.
  std::size_t free_track(const Cue& cue, const CuesByTrack& busy) {
    std::vector<std::size_t>& tracks = tracks_[cue.setup];
    for (const std::size_t track : tracks) {
      const auto found = busy.find(track);
      if (found == busy.end()) return track;
      const Beats gap = cue.start - found->second.back()->end();
      if (gap >= Beats() && rests_can_fill(gap)) return track;
    }
    if (song_.tracks.size() == max_tracks) {
      report_->fail(cue.offset,
                    "Too many instruments, settings and overlapping phrases: the limit is " +
                        std::to_string(max_tracks) + " tracks.");
    }
    const auto is_taken = [&](const std::string& name) {
      return song_.track_named(name) || !can_name_imported_track(name);
    };
    add_instrument_track(song_, unused_name(cue.setup.name, "-", is_taken), cue.setup);
    return tracks.emplace_back(song_.tracks.size() - 1);
  }

  PatternId new_pattern(const Passage& passage, const CuesByTrack& cues) {
    const auto is_taken = [&](const std::string& name) {
      return song_.pattern_named(name).has_value();
    };
    Pattern& pattern = add_pattern(
        song_, passage.lines.empty() ? unused_name("rest", "-", is_taken) : letters(lettered_++));
    for (const auto& [track, text] : passage.lines) {
      try {
        pattern.parts[track].line = lines_.compile(text);
      } catch (const LineError& error) {
        report_->fail(
            cues.at(track).front()->offset,
            error.what() + std::string(" This phrase shares a line with those after it."));
      }
    }
    set_length_and_tempo(song_, pattern, passage.length, passage.tempo_bpm);
    return pattern.id;
  }

  const ImportLog* report_;
  const TempoMap* tempos_;
  bool evened_ = false;
  /// A tempo that is out of range, as written and as played.
  std::optional<std::pair<double, double>> clamped_bpm_;
  Song song_;
  LinePool lines_;
  std::map<Setup, std::vector<std::size_t>> tracks_;
  std::map<Passage, std::vector<PatternId>> patterns_;
  std::size_t lettered_ = 0;
};

bool add_all(Arranger& arranger, std::span<const Cue> cues, std::span<const std::int64_t> cuts) {
  Beats begin;
  for (const std::int64_t cut : cuts) {
    const auto later = std::ranges::lower_bound(cues, Beats(cut), {}, &Cue::start);
    if (!arranger.add({cues.begin(), later}, begin, Beats(cut))) return false;
    cues = {later, cues.end()};
    begin = Beats(cut);
  }
  return true;
}

}  // namespace

Song arrange(const Playthrough& playthrough, ImportLog& report) {
  const std::vector<Cue> cues = without_overhanging_rests(playthrough.cues);
  const std::int64_t bar = beats_per_bar(cues);
  // With more unlike bars than a song has patterns, each pattern takes several.
  for (std::int64_t span = bar;; span *= 2) {
    Arranger arranger(playthrough.tempos, bar, report);
    if (!add_all(arranger, cues, find_cuts(cues, playthrough.end, span))) continue;
    arranger.warn_of_tempos(playthrough.tempo_offset, report);
    return arranger.song();
  }
}

}  // namespace hexdrum::csound
