#pragma once

#include <memory>

#include "engine/instrument/link_bridge.hpp"

namespace hexdrum {

/// False if the build leaves Ableton Link out.
bool has_link();
/// Null if it does. Nothing of Link exists before this is called, and so no socket.
std::unique_ptr<LinkPeer> make_link_peer();

}  // namespace hexdrum
