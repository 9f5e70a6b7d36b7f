#pragma once

#include <string_view>

namespace hexdrum {

/// Throws LineError if the text, which need not be valid TOML, has more nesting, tables or values
/// than toml++ can safely be given. That recurses for each level of nesting, and its time grows
/// with the square of the number of tables.
void require_within_toml_limits(std::string_view text);

}  // namespace hexdrum
