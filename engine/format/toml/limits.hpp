#pragma once

#include <string_view>

namespace hexdrum {

/// Throws LineError where any text has more nesting, tables or values than the parser should be
/// given. It recurses on the first, and takes time by the square of the second.
void require_within_toml_limits(std::string_view text);

}  // namespace hexdrum
