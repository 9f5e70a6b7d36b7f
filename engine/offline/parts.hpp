#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "engine/offline/render.hpp"

namespace hexdrum {

struct PartOptions {
  /// Exactly the asked length, as it sounds when it has been playing round and round.
  bool loop = false;
  bool stems = false;
};

/// Output 0 is the mix. With stems, each track follows in order and then each bus: those are taken
/// before the master, and add up to what goes into it.
using PartSink = std::function<void(std::size_t output, std::span<const float> interleaved)>;

/// For the renders that have to reach in ahead of the master.
void render_parts(const Song& song, const RenderOptions& options, PartOptions parts,
                  const PartSink& sink);

}  // namespace hexdrum
