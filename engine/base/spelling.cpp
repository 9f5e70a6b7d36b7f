#include "engine/base/spelling.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <vector>

#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

/// Optimal string alignment distance: insertions, deletions, substitutions and swaps.
std::size_t slips_between(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> last(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] =
          std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] != b[j - 1] ? 1 : 0)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

/// Some systems write é as e and then a combining accent, from U+0300 on.
bool has_separate_accent(std::string_view text) {
  return text.find('\xcc') != std::string_view::npos;
}

}  // namespace

Spelling nearest_name(std::string_view word, std::span<const std::string_view> names) {
  constexpr std::size_t longest_compared = 64;
  const std::string wanted = lower_case(word.substr(0, longest_compared));
  Spelling best;
  std::size_t fewest = std::numeric_limits<std::size_t>::max();
  for (const std::string_view name : names) {
    const std::size_t slips = slips_between(wanted, lower_case(name.substr(0, longest_compared)));
    if (slips >= fewest) continue;
    fewest = slips;
    best = {name, slips < name.size() && slips <= (name.size() > 5 ? 2U : 1U)};
  }
  return best;
}

std::string suggest_name(std::string_view word, std::span<const std::string_view> names) {
  if (names.empty()) return "There are none.";
  const Spelling nearest = nearest_name(word, names);
  const std::string accents =
      has_separate_accent(word) == has_separate_accent(nearest.name)
          ? ""
          : " One of the two has an accent as a separate character: copy the name to match it.";
  if (nearest.likely_meant) return "Did you mean " + in_quotes(nearest.name) + "?" + accents;
  return "The nearest is " + in_quotes(nearest.name) + ", of: " + joined(names) + "." + accents;
}

}  // namespace hexdrum
