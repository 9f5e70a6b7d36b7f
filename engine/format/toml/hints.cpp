#include "engine/format/toml/hints.hpp"

#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// What a word processor or a web page adds to text.
std::string pasted_text_hint(std::string_view line, std::string_view description) {
  if (contains(description, "\\u00A0") || contains(description, "\\u202F"))
    return " This is a no-break space: use an ordinary one.";
  if (line.starts_with("```")) return " This is a Markdown fence: delete it, and the closing one.";
  for (const std::string_view curly : {"“", "”", "„", "‘", "’"}) {
    if (contains(line, curly)) return " These quotes are curly: use straight ones (\").";
  }
  return "";
}

}  // namespace

std::string syntax_hint(std::string_view line, std::string_view description) {
  if (std::string hint = pasted_text_hint(line, description); !hint.empty()) return hint;
  const std::size_t equals = line.find('=');
  if (equals == std::string_view::npos) return "";
  const std::string_view key = trimmed(line.substr(0, equals));
  const std::string_view value = trimmed(line.substr(equals + 1));
  const bool quoted = value.starts_with('"') || value.starts_with('\'');
  if (contains(description, "redefine")) {
    const bool lane = contains(key, ".") && !key.starts_with('"');
    return lane ? " For a lane, quote the key: " + in_quotes(key) + "." : "";
  }
  if (quoted) return "";
  const std::size_t comma = value.find(',');
  if (comma != std::string_view::npos && parse_number(value.substr(0, comma)))
    return std::string(decimal_comma_hint);
  if (value.starts_with('.') && parse_number(value))
    return " A number needs a digit before its point.";
  return value.empty() || value[0] == '[' || value[0] == '{' ? "" : " Text needs quotes around it.";
}

}  // namespace hexdrum
