#include "engine/format/toml/reader.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "engine/base/spelling.hpp"
#include "engine/base/text.hpp"
#include "engine/format/toml/hints.hpp"
#include "engine/format/toml/limits.hpp"

namespace hexdrum {
namespace {

constexpr std::size_t max_warnings = 20;
/// Each is compared with every known key, in case it is a misspelling.
constexpr std::size_t max_unknown_keys = 10'000;

bool has_comma(const TomlEntry& entry) {
  return entry.value.value_or(std::string_view()).find(',') != std::string_view::npos;
}

std::size_t utf8_size(std::uint32_t code_point) {
  if (code_point < 0x80) return 1;
  if (code_point < 0x800) return 2;
  return code_point < 0x10000 ? 3 : 4;
}

}  // namespace

TomlReader::TomlReader(std::string_view file, std::string_view text) : file_(file), text_(text) {
  try {
    require_within_toml_limits(text);
    root_ = toml::parse(text);
  } catch (const LineError& error) {
    fail_at(error.offset(), error.what());
  } catch (const toml::parse_error& error) {
    Diagnostic diagnostic = Diagnostic::at(file_, text_, offset_of(error.source().begin), "");
    diagnostic.message = std::string(error.description()) + "." +
                         syntax_hint(diagnostic.source_line, error.description());
    throw InputError(diagnostic);
  }
}

std::vector<TomlEntry> TomlReader::entries(const toml::table& table) {
  std::vector<std::pair<const toml::key*, const toml::node*>> sorted;
  for (const auto& [key, value] : table) sorted.emplace_back(&key, &value);
  std::ranges::sort(sorted, [](const auto& a, const auto& b) {
    return a.first->source().begin < b.first->source().begin;
  });
  std::vector<TomlEntry> result;
  result.reserve(sorted.size());
  for (const auto& [key, value] : sorted) result.push_back({*key, *value});
  return result;
}

std::optional<TomlEntry> TomlReader::find(const toml::table& table, std::string_view name) {
  const auto found = table.find(name);
  if (found == table.end()) return std::nullopt;
  return TomlEntry{found->first, found->second};
}

const toml::table& TomlReader::table(const TomlEntry& entry) const {
  if (const toml::table* table = entry.value.as_table()) return *table;
  fail(entry.key.source(),
       in_quotes(entry.name()) +
           " must be a table, with its name in [brackets] on a line of its own.");
}

const std::string& TomlReader::text(const TomlEntry& entry) const {
  if (const auto* text = entry.value.as_string()) return text->get();
  fail(entry.value.source(), in_quotes(entry.name()) + " must be text in quotes.");
}

bool TomlReader::flag(const TomlEntry& entry) const {
  if (const auto* flag = entry.value.as_boolean()) return flag->get();
  const std::string word = lower_case(entry.value.value_or(std::string()));
  if (word == "true" || word == "false") return word == "true";
  fail(entry.value.source(), in_quotes(entry.name()) + " must be true or false.");
}

double TomlReader::any_number(const TomlEntry& entry) const {
  const std::string text = entry.value.value_or(std::string());
  const auto number =
      entry.value.is_number() ? entry.value.value<double>() : parse_number(trimmed(text));
  if (number && std::isfinite(*number)) return *number;
  fail(entry.value.source(),
       in_quotes(entry.name()) + " must be a number" +
           (has_comma(entry) ? ", with a point and not a decimal comma." : "."));
}

double TomlReader::number(const TomlEntry& entry, const Parameter& range) const {
  const bool whole = range.curve == Curve::whole;
  if (whole && range.maximum == 1 && entry.value.is_boolean()) return flag(entry) ? 1 : 0;
  const double value = any_number(entry);
  if (value < range.minimum || value > range.maximum || (whole && value != std::round(value))) {
    fail(entry.value.source(),
         in_quotes(entry.name()) + " must be " + (whole ? "a whole number " : "") + "from " +
             format_number(range.minimum) + " to " + format_number(range.maximum) + ".");
  }
  return value;
}

std::int64_t TomlReader::whole(const TomlEntry& entry, std::int64_t least,
                               std::int64_t most) const {
  const Parameter range{
      "", Unit::number, static_cast<double>(least), static_cast<double>(most), 0, Curve::whole, ""};
  return static_cast<std::int64_t>(number(entry, range));
}

Beats TomlReader::beats(const TomlEntry& entry, std::int64_t most) const {
  constexpr std::int64_t finest = 1'000'000;
  const auto* text = entry.value.as_string();
  const auto beats =
      Beats::parse(text != nullptr ? trimmed(text->get()) : format_number(any_number(entry)));
  if (!beats || *beats < Beats(1, 64) || *beats > Beats(most) || beats->denominator() > finest) {
    fail(entry.value.source(),
         in_quotes(entry.name()) + " must be from 1/64 to " + std::to_string(most) +
             " beats, written like 4, 2.5 or \"7/3\", with six decimals at most." +
             comma_hint(entry));
  }
  return *beats;
}

std::string TomlReader::comma_hint(const TomlEntry& entry) {
  return std::string(has_comma(entry) ? decimal_comma_hint : "");
}

void TomlReader::unknown_key(const TomlEntry& entry, std::span<const std::string_view> known,
                             std::span<const std::string_view> newer) {
  if (++unknown_keys_ > max_unknown_keys) {
    fail(entry.key.source(),
         "Too many unknown keys: the limit is " + std::to_string(max_unknown_keys) + ".");
  }
  const std::string complaint = "Unknown key " + in_quotes(entry.name());
  const Spelling nearest = nearest_name(entry.name(), known);
  if (nearest.likely_meant && std::ranges::count(newer, nearest.name) == 0) {
    fail(entry.key.source(), complaint + ". " + suggest_name(entry.name(), known));
  }
  warn(entry.key.source(),
       complaint + " is kept but has no effect. " + suggest_name(entry.name(), known));
}

void TomlReader::warn(const toml::source_region& place, const std::string& message) {
  if (warnings_.size() < max_warnings)
    warnings_.push_back(
        Diagnostic::at(file_, text_, offset_of(place.begin), "warning: " + message));
}

void TomlReader::fail(const toml::source_region& place, const std::string& message) const {
  fail_at(offset_of(place.begin), message);
}

void TomlReader::fail_at(std::size_t offset, const std::string& message) const {
  throw InputError(Diagnostic::at(file_, text_, offset, message));
}

std::size_t TomlReader::offset_of(toml::source_position position) const {
  std::size_t start = 0;
  for (toml::source_index line = 1; line < position.line; ++line) {
    start = std::min(text_.find('\n', start), text_.size() - 1) + 1;
  }
  return start + byte_offset(text_.substr(start), std::max(position.column, 1U) - 1);
}

std::size_t TomlReader::offset_in_string(const toml::node& string, std::size_t offset) const {
  std::size_t at = offset_of(string.source().begin);
  const bool escapes = text_[at] == '"';
  const bool triple = text_.substr(at, 3) == std::string(3, text_[at]);
  at += triple ? 3 : 1;
  if (triple && text_[at] == '\n') ++at;

  for (std::size_t decoded = 0; at + 1 < text_.size();) {
    const char escape = escapes && text_[at] == '\\' ? text_[at + 1] : '\0';
    if (escape == '\n' || escape == ' ' || escape == '\t') {  // a backslash that ends the line
      at = text_.find_first_not_of(" \t\n", at + 1);
      continue;
    }
    if (decoded >= offset) break;
    if (escape == 'u' || escape == 'U') {
      const std::string_view digits = text_.substr(at + 2, escape == 'u' ? 4 : 8);
      std::uint32_t code_point = 0;
      std::from_chars(digits.data(), digits.data() + digits.size(), code_point, 16);
      decoded += utf8_size(code_point);
      at += 2 + digits.size();
    } else {
      ++decoded;
      at += escape != '\0' ? 2 : 1;
    }
  }
  return at;
}

}  // namespace hexdrum
