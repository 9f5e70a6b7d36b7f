#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace hexdrum {

inline std::size_t or_end(std::size_t found, std::string_view text) {
  return std::min(found, text.size());
}

/// Past the string, the comment or else the one character that starts at `at`.
inline std::size_t skip_token(std::string_view text, std::size_t at) {
  const char opener = text[at];
  if (opener == '#') return or_end(text.find('\n', at), text);
  if (opener != '"' && opener != '\'') return at + 1;

  const std::string triple(3, opener);
  const std::string_view closer =
      std::string_view(triple).substr(0, text.substr(at, 3) == triple ? 3 : 1);
  at += closer.size();
  while (at < text.size() && !text.substr(at).starts_with(closer))
    at += opener == '"' && text[at] == '\\' ? 2U : 1U;
  return or_end(closer.size() == 1 ? at + 1 : text.find_first_not_of(opener, at), text);
}

}  // namespace hexdrum
