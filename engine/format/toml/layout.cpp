#include "engine/format/toml/layout.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <utility>

#include "engine/base/text.hpp"
#include "engine/format/toml/tokens.hpp"

namespace hexdrum {
namespace {

constexpr std::string_view bare_key_characters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";

/// The first of `stops` that is outside strings and brackets, less the spaces before it.
std::size_t end_before(std::string_view text, std::size_t at, std::string_view stops) {
  for (int depth = 0; at < text.size(); at = skip_token(text, at)) {
    if (depth == 0 && stops.find(text[at]) != std::string_view::npos) break;
    if (text[at] == '[' || text[at] == '{') ++depth;
    if (text[at] == ']' || text[at] == '}') --depth;
  }
  return text.find_last_not_of(" \t", at - 1) + 1;
}

KeyPath path_of(const std::string& key) {
  if (key.find_first_not_of(bare_key_characters) == std::string::npos) return {key};
  const toml::table parsed = toml::parse(key + "=0");
  KeyPath path;
  for (const toml::table* table = &parsed; table != nullptr;
       table = table->begin()->second.as_table()) {
    path.emplace_back(table->begin()->first.str());
  }
  return path;
}

/// Cuts text into pieces from left to right.
class Cutter {
 public:
  explicit Cutter(std::string_view text) : text_(text) {}

  [[nodiscard]] bool at_end() const { return at_ == text_.size(); }
  [[nodiscard]] char next() const { return text_[at_]; }

  std::string run_of(std::string_view characters) {
    return cut(text_.find_first_not_of(characters, at_));
  }
  std::string up_to(std::string_view stops) { return cut(end_before(text_, at_, stops)); }
  std::string rest_of_line() {
    const std::string line = cut(text_.find('\n', at_));
    cut(at_ + 1);
    return line + '\n';
  }
  std::string comments_and_blanks() {
    std::string text = run_of(" \t\n");
    while (!at_end() && next() == '#') {
      text += rest_of_line();
      text += run_of(" \t\n");
    }
    return text;
  }
  Statement key_and_value(std::string_view stops) {
    Statement statement;
    statement.key = up_to("=");
    statement.equals = run_of(" \t=");
    statement.value = up_to(stops);
    statement.path = path_of(statement.key);
    return statement;
  }

 private:
  std::string cut(std::size_t end) {
    const std::size_t begin = std::exchange(at_, or_end(end, text_));
    return std::string(text_.substr(begin, at_ - begin));
  }

  std::string_view text_;
  std::size_t at_ = 0;
};

/// How much of the text above a header is its table's `gap`: all up to the end of the last blank
/// line.
std::size_t gap_size(std::string_view before) {
  std::size_t size = 0;
  for (std::size_t start = 0, end = 0; (end = before.find('\n', start)) != std::string_view::npos;
       start = end + 1) {
    if (trimmed(before.substr(start, end - start)).empty()) size = end + 1;
  }
  return size;
}

}  // namespace

std::string TomlLayout::text() const {
  std::string text;
  for (const TableLayout& table : tables) {
    text += table.gap + table.header.text();
    for (const Statement& entry : table.entries) text += entry.text();
  }
  return text + end;
}

TomlLayout read_layout(std::string_view text) {
  TomlLayout layout;
  Cutter cutter(text);
  for (layout.end = cutter.comments_and_blanks(); !cutter.at_end();
       layout.end = cutter.comments_and_blanks()) {
    if (cutter.next() == '[') {
      TableLayout& table = layout.tables.emplace_back();
      table.gap = layout.end.substr(0, gap_size(layout.end));
      table.header.before = layout.end.substr(table.gap.size()) + cutter.run_of("[ \t");
      table.header.key = cutter.up_to("]");
      table.header.after = cutter.rest_of_line();
      table.header.path = path_of(table.header.key);
    } else {
      Statement& entry = layout.tables.back().entries.emplace_back(cutter.key_and_value("#\n"));
      entry.before = layout.end;
      entry.after = cutter.rest_of_line();
    }
  }
  return layout;
}

std::vector<Statement> inline_entries(std::string_view table) {
  std::vector<Statement> entries;
  Cutter cutter(table);
  for (cutter.run_of("{ \t"); cutter.next() != '}'; cutter.run_of(", \t")) {
    entries.push_back(cutter.key_and_value(",}"));
    entries.back().after = "\n";
  }
  return entries;
}

std::string toml_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    if (byte < ' ' || byte == 0x7f) {
      quoted += std::string("\\u00") + hex_character(byte / 16U) + hex_character(byte);
      continue;
    }
    if (character == '"' || character == '\\') quoted += '\\';
    quoted += character;
  }
  return quoted + '"';
}

std::string toml_key(const KeyPath& path) {
  std::string key;
  for (const std::string& name : path) {
    const bool bare =
        !name.empty() && name.find_first_not_of(bare_key_characters) == std::string::npos;
    key += (key.empty() ? "" : ".") + (bare ? name : toml_string(name));
  }
  return key;
}

}  // namespace hexdrum
