#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "engine/instrument/view.hpp"

namespace hexdrum {

/// The user's presets from the `sounds` and `kits` of `user_folder`, and then the built-in ones.
/// One that cannot be read is listed with its problem.
std::vector<Preset> load_library(const std::filesystem::path& user_folder);

/// Returns where it went, which is never over another. Throws InputError.
std::filesystem::path save_preset(const std::filesystem::path& user_folder, Preset::Kind kind,
                                  const std::string& name, const Song& preset);

}  // namespace hexdrum
