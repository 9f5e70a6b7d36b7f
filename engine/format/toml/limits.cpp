#include "engine/format/toml/limits.hpp"

#include "engine/base/input_error.hpp"
#include "engine/format/toml/tokens.hpp"

namespace hexdrum {
namespace {

constexpr std::size_t max_nesting = 32;
constexpr std::size_t max_tables = 20'000;
constexpr std::size_t max_values = 100'000;

void require_at_most(std::size_t count, std::size_t most, std::size_t offset,
                     std::string_view complaint, std::string_view things) {
  if (count <= most) return;
  throw LineError(offset, std::string(complaint) + ": the limit is " + std::to_string(most) + " " +
                              std::string(things) + ".");
}

}  // namespace

void require_within_toml_limits(std::string_view text) {
  std::size_t brackets = 0;
  std::size_t dots = 0;
  std::size_t tables = 0;
  std::size_t values = 0;
  bool in_key = true;
  for (std::size_t at = 0; at < text.size(); at = skip_token(text, at)) {
    const char character = text[at];
    const bool opens = character == '[' || character == '{';
    const bool descends = character == '.' && in_key;
    if (opens) ++brackets;
    if ((character == ']' || character == '}') && brackets > 0) --brackets;
    if (descends) ++dots;
    if (opens || descends) ++tables;
    if (character == '=' || character == ',') ++values;
    if (std::string_view("=\n,{").find(character) != std::string_view::npos) {
      in_key = character != '=';
      dots = 0;
    }
    require_at_most(std::max(brackets, dots), max_nesting, at, "Nested too deeply", "levels");
    require_at_most(tables, max_tables, at, "Too many", "tables, lists and dots in keys");
    require_at_most(values, max_values, at, "Too many", "values");
  }
}

}  // namespace hexdrum
