#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/format/toml/layout.hpp"

namespace hexdrum {

struct EntryContent {
  /// Stays the same when the key is renamed.
  std::string identity;
  std::string key;
  std::string value;  ///< As TOML.
  /// Leaving it out would mean the same, so it is written only where the file has it already.
  bool implied = false;
};

struct TableContent {
  /// Stays the same when the table is renamed.
  std::uint32_t identity = 0;
  /// Empty for the top of the file. Tables whose paths begin alike are kept in the order given.
  KeyPath path;
  std::vector<EntryContent> entries;
};

/// Changes `text`, which means `before`, as little as it takes to make it mean `after`. Comments,
/// spacing, order, and keys that neither mentions, all stay.
std::string patch_toml(std::string_view text, const std::vector<TableContent>& before,
                       const std::vector<TableContent>& after);

}  // namespace hexdrum
