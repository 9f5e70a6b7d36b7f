#include "engine/notation/dseq_writer.hpp"

#include <algorithm>
#include <bit>

#include "engine/base/text.hpp"
#include "engine/notation/phrase_builder.hpp"

namespace hexdrum {
namespace {

std::optional<std::int64_t> times_in(Beats whole, Beats length) {
  const Beats count = whole / length;
  return count.denominator() == 1 ? std::optional(count.numerator()) : std::nullopt;
}

bool is_power_of_two(std::optional<std::int64_t> count) {
  return count && std::has_single_bit(static_cast<std::uint64_t>(*count));
}

}  // namespace

char dseq_character(std::optional<Digit> value) {
  return value ? hex_character(*value) : '.';
}

std::optional<std::string> resolution_text(Beats length) {
  const auto plain = times_in(Beats(4), length);
  const auto triplet = times_in(Beats(8, 3), length);
  const auto in_beat = times_in(Beats(1), length);
  const auto dotted = times_in(Beats(6), length);
  if (triplet && is_power_of_two(triplet)) return "r" + std::to_string(*triplet) + "t ";
  if (in_beat && !is_power_of_two(in_beat)) return "r4d" + std::to_string(*in_beat) + " ";
  if (plain) return "r" + std::to_string(*plain) + " ";
  if (dotted) return "r" + std::to_string(*dotted) + ". ";
  if (triplet) return "r" + std::to_string(*triplet) + "t ";
  return std::nullopt;
}

Beats writable_unit(Beats length) {
  return resolution_text(length) ? length : common_unit(length, Beats(4));
}

bool starts_group(Beats start, Beats length) {
  return start.denominator() == 1 && (length < Beats(1, 2) || start.numerator() % 4 == 0);
}

bool is_plain(std::span<const Step> steps) {
  const auto special = [](const Step& step) { return step.pitch || step.tempo_bpm; };
  const auto overlap = [](const Step& step, const Step& next) { return step.end() > next.start; };
  return std::ranges::none_of(steps, special) &&
         std::ranges::adjacent_find(steps, overlap) == steps.end();
}

WrittenDseq write_dseq(std::span<const Step> steps, Beats resolution) {
  std::string text;
  std::size_t padding = 0;
  for (const Step& step : steps) {
    const Beats unit = step.length == resolution ? step.length : writable_unit(step.length);
    if (!text.empty() && (starts_group(step.start, unit) || unit != resolution)) text += ' ';
    if (unit != resolution) text += resolution_text(unit).value_or("");
    resolution = unit;
    text += dseq_character(step.value);
    if (step.length == unit) continue;
    // The padding stops at a line's limit of steps. That bounds the text, and `compile_line` still
    // refuses it as too long.
    const auto rests = static_cast<std::size_t>(floor_divide(step.length, unit) - 1);
    text.append(std::min(rests, max_steps - padding), '.');
    padding = std::min(padding + rests, max_steps);
  }
  return {text, resolution};
}

std::string text_to_last_step(const Phrase& line) {
  return line.text.substr(0, line.steps.back().source.end);
}

std::string dseq_to_append(const Phrase& line, Beats resolution) {
  const bool sets_own = line.text.find_first_of("rR") < line.steps.front().source.begin;
  return (sets_own || resolution == sixteenth() ? "" : "r16 ") + text_to_last_step(line);
}

}  // namespace hexdrum
