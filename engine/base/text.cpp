#include "engine/base/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <numeric>
#include <vector>

namespace hexdrum {
namespace {

bool starts_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xc0U) != 0x80U;
}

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

template <class... Format>
std::string printed(double value, Format... format) {
  std::array<char, 400> buffer{};
  return {buffer.data(),
          std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format...).ptr};
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& character : result) {
    if (character >= 'A' && character <= 'Z') character = static_cast<char>(character - 'A' + 'a');
  }
  return result;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string in_quotes(std::string_view text) {
  return '"' + std::string(text) + '"';
}

std::string joined(std::span<const std::string_view> words, std::string_view separator) {
  std::string result;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) result += separator;
    result += words[i];
  }
  return result;
}

std::size_t character_count(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, starts_character));
}

std::size_t byte_offset(std::string_view text, std::size_t character_index) {
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    if (starts_character(text[offset]) && character_index-- == 0) return offset;
  }
  return text.size();
}

std::optional<std::uint8_t> hex_value(char character) {
  std::uint8_t value = 0;
  if (std::from_chars(&character, &character + 1, value, 16).ec != std::errc()) return std::nullopt;
  return value;
}

char hex_character(unsigned value) {
  return std::string_view("0123456789abcdef")[value % 16];
}

std::optional<std::int64_t> parse_count(std::string_view text) {
  if (text.empty() || text.size() > 18) return std::nullopt;
  std::int64_t value = 0;
  for (const char digit : text) {
    if (digit < '0' || digit > '9') return std::nullopt;
    value = value * 10 + (digit - '0');
  }
  return value;
}

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || stop != text.data() + text.size() || !std::isfinite(value))
    return std::nullopt;
  return value;
}

std::string format_number(double value) {
  return printed(value == 0 ? 0.0 : value, std::chars_format::fixed);
}

std::string format_fixed(double value, int decimals) {
  std::string text = printed(value, std::chars_format::fixed, decimals);
  if (text.starts_with('-') && text.find_first_not_of("-0.") == std::string::npos) text.erase(0, 1);
  return text;
}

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
