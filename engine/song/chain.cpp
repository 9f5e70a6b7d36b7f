#include "engine/song/chain.hpp"

#include <algorithm>

#include "engine/base/input_error.hpp"
#include "engine/base/spelling.hpp"
#include "engine/base/text.hpp"
#include "engine/notation/scanner.hpp"

namespace hexdrum {
namespace {

/// A name with no quotes ends at a space, or at the `*` of its repeats.
void skip_bare_name(Scanner& scanner) {
  while (!scanner.at_end() && scanner.peek() != ' ' && scanner.peek() != '*') scanner.advance();
}

/// A bare word, or a name in single quotes, inside which a quote is doubled.
std::string read_name(Scanner& scanner, std::string_view text) {
  const std::size_t begin = scanner.offset();
  if (!scanner.take("'")) {
    skip_bare_name(scanner);
    if (scanner.offset() == begin) scanner.expected("a pattern's name");
    return std::string(text.substr(begin, scanner.offset() - begin));
  }
  std::string name;
  while (!scanner.at_end()) {
    const std::size_t at = scanner.offset();
    if (scanner.take("''")) {
      name += '\'';
    } else if (scanner.take("'")) {
      return name;
    } else {
      scanner.advance();
      name += text.substr(at, scanner.offset() - at);
    }
  }
  scanner.expected("a closing '");
}

std::string written_name(const std::string& name) {
  Scanner scanner(name);
  skip_bare_name(scanner);
  if (scanner.at_end() && !name.starts_with('\'')) return name;
  std::string quoted = "'";
  for (const char character : name) quoted.append(character == '\'' ? 2 : 1, character);
  return quoted + "'";
}

}  // namespace

std::vector<ChainEntry> read_chain(std::string_view text, const Song& song) {
  std::vector<ChainEntry> chain;
  Scanner scanner(text);
  for (scanner.skip_spaces(); !scanner.at_end(); scanner.skip_spaces()) {
    const std::size_t begin = scanner.offset();
    if (chain.size() == max_chain_entries) {
      throw LineError(begin, "Too long: the limit for a chain is " +
                                 std::to_string(max_chain_entries) + " names.");
    }
    const std::string name = read_name(scanner, text);
    const auto index = song.pattern_named(name);
    if (!index) {
      const auto begins_so = [&](const Pattern& pattern) {
        return pattern.name.starts_with(name.substr(name.starts_with('"') ? 1 : 0) + " ");
      };
      if (std::ranges::any_of(song.patterns, begins_so))
        throw LineError(begin, "Put 'single quotes' round a name that has spaces in it.");
      throw LineError(begin, "There is no pattern " + in_quotes(name) + ". " +
                                 suggest_name(name, names_of(song.patterns)));
    }
    chain.push_back({song.patterns[*index].id});

    scanner.skip_spaces();
    if (!scanner.take("*")) continue;
    scanner.skip_spaces();
    const std::size_t count_begin = scanner.offset();
    chain.back().repeats = scanner.number();
    if (chain.back().repeats < 1 || chain.back().repeats > max_chain_repeats) {
      throw LineError(count_begin,
                      "Expects 1 to " + std::to_string(max_chain_repeats) + " repeats here.");
    }
  }
  return chain;
}

std::string entry_text(const Song& song, ChainEntry entry) {
  return written_name(song.patterns[song.index_of(entry.pattern).value_or(0)].name) +
         (entry.repeats > 1 ? "*" + std::to_string(entry.repeats) : "");
}

std::string chain_text(const Song& song) {
  std::string text;
  for (const ChainEntry entry : song.chain)
    text += (text.empty() ? "" : " ") + entry_text(song, entry);
  return text;
}

}  // namespace hexdrum
