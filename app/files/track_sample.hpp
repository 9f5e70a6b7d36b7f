#pragma once

#include <filesystem>
#include "engine/song/song.hpp"

namespace hexdrum {

/// Renders one pass of a track in a pattern, with its sends and its tail, to a new file in a
/// folder. Returns a sampler that plays it as loud. Throws InputError.
Track render_to_sample(const Song& song, TrackId track, PatternId pattern,
                       const std::filesystem::path& folder);

}  // namespace hexdrum
