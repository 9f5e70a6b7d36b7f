#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/song/song.hpp"

namespace hexdrum {

constexpr std::size_t max_chain_entries = 65'536;
constexpr std::int64_t max_chain_repeats = 100'000;

/// Reads `intro main*4 'the end'`. Throws LineError.
std::vector<ChainEntry> read_chain(std::string_view text, const Song& song);
std::string entry_text(const Song& song, ChainEntry entry);
std::string chain_text(const Song& song);

}  // namespace hexdrum
