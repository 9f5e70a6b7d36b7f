#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "engine/format/score/import_log.hpp"
#include "engine/notation/phrase.hpp"

namespace hexdrum::csound {

/// Counts every macro's body each time it is used, so it bounds time as well as size.
constexpr std::size_t max_expanded_bytes = 4'000'000;

struct Macro {
  std::vector<std::string> parameters;
  std::string body;
};
using Macros = std::map<std::string, Macro, std::less<>>;

/// Text without its comments and directives, and with its macros replaced. It ends with `\n`.
struct Expanded {
  std::string text;
  /// For each byte, its offset in the file, or that of the `$` which it came from.
  std::vector<std::size_t> origins;
};

/// Does the work of Csound's preprocessor on a part of the score's text, but includes nothing.
/// A macro that is not defined stays as `$name`. Throws InputError past a limit.
Expanded expand(TextSpan part, Macros& macros, ImportLog& report);

}  // namespace hexdrum::csound
