#include "engine/format/smf/fit.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "engine/notation/dseq_writer.hpp"
#include "engine/notation/keys/reader.hpp"
#include "engine/notation/keys/writer.hpp"
#include "engine/notation/phrase_builder.hpp"
#include "engine/song/target.hpp"

namespace hexdrum::smf {
namespace {

/// A note this near a step counts as on it, and needs no nudge.
constexpr double exact_seconds = 0.003;
/// How far a nudged note may be from its time in the file.
constexpr double near_seconds = 0.009;

struct Resolution {
  int steps_per_four_beats = 16;
  bool nudges = false;
};

/// In the order of trying. The last does for any notes at any tempo.
constexpr auto resolutions = std::to_array<Resolution>(
    {{4},        {8},         {12},        {16},        {20},         {24},        {32},
     {48},       {16, true},  {12, true},  {24, true},  {32, true},   {48, true},  {64, true},
     {96, true}, {128, true}, {256, true}, {512, true}, {1024, true}, {2048, true}});

/// The notes that start on one step.
struct Onset {
  std::span<const TimedNote> notes;
  int nudge = nudge_on_time;
};

struct FittedBar {
  Beats step;
  std::map<std::int64_t, Onset> onsets;
  /// How many notes it holds. That leaves out any at its end that go on the next bar's first step.
  std::size_t count = 0;
};

/// Puts the notes that start before the bar ends on steps of one resolution. Empty if some note
/// would be too far off. With `passes_on`, notes that are nearest to the next bar line are left for
/// that bar.
std::optional<FittedBar> fit_at(std::span<const TimedNote> notes, const Bar& bar,
                                Resolution resolution, bool passes_on) {
  FittedBar fitted{Beats(4, resolution.steps_per_four_beats)};
  const Beats steps = bar.length / fitted.step;
  if (steps.denominator() != 1) return std::nullopt;
  const double step_seconds = fitted.step.to_double() * bar.beat_seconds();
  const auto place_of = [&](const TimedNote& note) {
    return (note.start_seconds - bar.start_seconds) / step_seconds;
  };
  for (const TimedNote& note : notes) {
    const std::int64_t nearest = std::llround(place_of(note));
    if (passes_on && nearest >= steps.numerator()) break;
    Onset& onset = fitted.onsets[std::clamp<std::int64_t>(nearest, 0, steps.numerator() - 1)];
    onset.notes = {onset.notes.empty() ? &note : onset.notes.data(), &note + 1};
    ++fitted.count;
  }
  for (auto& [index, onset] : fitted.onsets) {
    const double first = place_of(onset.notes.front()) - static_cast<double>(index);
    const double last = place_of(onset.notes.back()) - static_cast<double>(index);
    const bool exact = std::max(-first, last) * step_seconds <= exact_seconds;
    if (!exact)
      onset.nudge = std::clamp(nudge_on_time + static_cast<int>(std::lround(8 * (first + last))), 0,
                               int{full_digit});
    const double heard = (onset.nudge - nudge_on_time) / 16.0;
    if (!exact &&
        (!resolution.nudges || std::max(heard - first, last - heard) * step_seconds > near_seconds))
      return std::nullopt;
  }
  return fitted;
}

std::span<const TimedNote> before_end_of(std::span<const TimedNote> notes, const Bar& bar) {
  return {notes.begin(),
          std::ranges::lower_bound(notes, bar.end_seconds(), {}, &TimedNote::start_seconds)};
}

std::optional<FittedBar> fit_bar(std::span<const TimedNote> notes, const Bar& bar, bool passes_on) {
  for (const Resolution resolution : resolutions) {
    if (auto fitted = fit_at(before_end_of(notes, bar), bar, resolution, passes_on)) return fitted;
  }
  return std::nullopt;
}

/// Fits the first of `bars`. It passes its last notes on only if the next bar can then be fitted
/// too.
FittedBar fit_first_bar(std::span<const TimedNote> notes, std::span<const Bar> bars) {
  if (auto fitted = fit_bar(notes, bars[0], bars.size() > 1)) {
    if (fitted->count == before_end_of(notes, bars[0]).size() ||
        fit_bar(notes.subspan(fitted->count), bars[1], false))
      return std::move(*fitted);
  }
  return fit_bar(notes, bars[0], false)
      .value_or(FittedBar{common_unit(bars[0].length, sixteenth())});
}

/// A note's length in whole steps if it is close to that, as when it is held nearly to the next
/// note. Otherwise it is rounded to a quarter of a step, or to an eighth of a long one.
Beats written_length(double beats, Beats step) {
  const double steps = beats / step.to_double();
  const double whole = std::ceil(steps - 0.05);
  if (whole >= 1 && (whole - steps) * step.to_double() <= std::min(0.21, 0.2 * beats))
    return step * static_cast<std::int64_t>(std::min(whole, 65'536.0));
  const std::int64_t parts = step > Beats(1, 2) ? 8 : 4;
  return step * Beats(std::clamp<std::int64_t>(std::llround(static_cast<double>(parts) * steps), 1,
                                               65'536 * parts),
                      parts);
}

/// Gathers the bars of one pattern.
class PartWriter {
 public:
  void add(const FittedBar& fitted, const Bar& bar) {
    const std::size_t first = steps_.size();
    const Beats start = steps_.empty() ? Beats() : steps_.back().end();
    for (Beats at; at < bar.length && steps_.size() <= max_steps; at += fitted.step)
      steps_.push_back({start + at, fitted.step});
    nudges_.insert(nudges_.end(), steps_.begin() + static_cast<std::ptrdiff_t>(first),
                   steps_.end());
    for (const auto& [index, onset] : fitted.onsets) {
      const std::size_t place =
          std::min(first + static_cast<std::size_t>(index), steps_.size() - 1);
      steps_[place].value = std::ranges::max(onset.notes, {}, &TimedNote::level).level;
      if (std::cmp_not_equal(onset.nudge, nudge_on_time))
        nudges_[place].value = static_cast<Digit>(onset.nudge);
      std::map<int, MelodyNote> chord;
      for (const TimedNote& note : onset.notes) {
        chord[note.pitch] = {
            steps_[place].start, note.pitch,
            written_length((note.end_seconds - note.start_seconds) / bar.beat_seconds(),
                           fitted.step),
            note.level};
      }
      for (const auto& [pitch, note] : chord) notes_.push_back(note);
    }
  }

  [[nodiscard]] WrittenPart written(bool is_drum) const {
    if (notes_.empty()) return {};
    std::vector<Beats> lengths;
    lengths.reserve(steps_.size());
    for (const Step& step : steps_) lengths.push_back(step.length);
    return {is_drum ? write_dseq(steps_, sixteenth()).text : keys::write(notes_, lengths),
            any_hit(nudges_) ? write_dseq(nudges_, sixteenth()).text : ""};
  }

 private:
  std::vector<Step> steps_;
  std::vector<Step> nudges_;
  std::vector<MelodyNote> notes_;
};

}  // namespace

std::vector<WrittenPart> fit_notes(std::span<const TimedNote> notes, std::span<const Bar> bars,
                                   bool is_drum) {
  std::vector<WrittenPart> parts;
  while (!bars.empty()) {
    const auto count = static_cast<std::size_t>(
        std::ranges::find_if(bars.subspan(1), &Bar::starts_pattern) - bars.begin());
    PartWriter writer;
    const bool silent = before_end_of(notes, bars[count - 1]).empty();
    for (std::size_t i = 0; i < count && !silent; ++i) {
      const FittedBar fitted = fit_first_bar(notes, bars.subspan(i));
      writer.add(fitted, bars[i]);
      notes = notes.subspan(fitted.count);
    }
    parts.push_back(writer.written(is_drum));
    bars = bars.subspan(count);
  }
  return parts;
}

}  // namespace hexdrum::smf
