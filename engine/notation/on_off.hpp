#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "engine/notation/dseq_writer.hpp"
#include "engine/notation/phrase.hpp"
#include "engine/notation/phrase_builder.hpp"

/// Shared by the notations whose steps are only on or off.
namespace hexdrum {

inline std::optional<Digit> on_off_value(bool on) {
  return on ? std::optional(full_digit) : std::nullopt;
}

inline bool is_on_or_off(std::optional<Digit> value) {
  return !value || *value == full_digit;
}

/// The keyword and resolution that begin such a line, if the steps are all alike in length and
/// are all on or off.
inline std::optional<std::string> on_off_heading(std::string_view keyword,
                                                 std::span<const Step> steps) {
  const Beats length = steps.empty() ? sixteenth() : steps.front().length;
  const auto resolution = length == sixteenth() ? std::string() : resolution_text(length);
  const bool sayable = std::ranges::all_of(
      steps, [&](const Step& step) { return step.length == length && is_on_or_off(step.value); });
  if (!sayable || !is_plain(steps) || !resolution) return std::nullopt;
  return std::string(keyword) + " " + *resolution;
}

}  // namespace hexdrum
