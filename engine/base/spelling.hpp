#pragma once

#include <span>
#include <string>
#include <string_view>

namespace hexdrum {

struct Spelling {
  std::string_view name;
  /// Close enough that the word was probably meant to be this name.
  bool likely_meant = false;
};
/// The name fewest slips of the keyboard away from `word`.
Spelling nearest_name(std::string_view word, std::span<const std::string_view> names);
/// A sentence for an error message, which offers the nearest name and lists the rest.
std::string suggest_name(std::string_view word, std::span<const std::string_view> names);

}  // namespace hexdrum
