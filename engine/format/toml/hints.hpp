#pragma once

#include <string>
#include <string_view>

/// Sentences to add to an error in a TOML file. Each begins with a space.
namespace hexdrum {

constexpr std::string_view decimal_comma_hint =
    " This number has a decimal comma: write it with a point, as in 0.5.";

/// Why a line that looks right is not TOML, given the parser's `description` of the error. Empty if
/// it is none of the usual mistakes.
std::string syntax_hint(std::string_view line, std::string_view description);

}  // namespace hexdrum
