#pragma once

#include <string>
#include <string_view>
#include <vector>

/// A TOML file as it was typed. toml++ knows what a file means, but forgets its comments and
/// spacing.
namespace hexdrum {

using KeyPath = std::vector<std::string>;

/// `key = value`, or a table's `[key]`. Its strings, end to end, are its text.
struct Statement {
  std::string before;  ///< Comment lines and indentation, and a header's opening bracket.
  std::string key;
  std::string equals;  ///< With the spaces around it.
  std::string value;
  std::string after;  ///< The rest of the line.
  KeyPath path;       ///< What `key` means.

  [[nodiscard]] std::string text() const { return before + key + equals + value + after; }
};

struct TableLayout {
  /// Blank lines, and comments that a blank line parts from the header. They stay where they are
  /// when the table moves.
  std::string gap;
  Statement header;
  std::vector<Statement> entries;
};

struct TomlLayout {
  /// The first has no header.
  std::vector<TableLayout> tables{1};
  std::string end;

  [[nodiscard]] std::string text() const;
};

/// The text must be valid TOML.
TomlLayout read_layout(std::string_view text);
/// The statements between the braces of a valid inline table, as lines.
std::vector<Statement> inline_entries(std::string_view table);

std::string toml_string(std::string_view text);
/// Quoted only where it has to be.
std::string toml_key(const KeyPath& path);

}  // namespace hexdrum
