#pragma once

#include <functional>

#include "engine/sequencer/event.hpp"

namespace hexdrum {

using EventSink = std::function<void(const Event& event, double seconds)>;

/// Plays the song up to `beats` with no sound, and gives every event in order.
void list_events(const Song& song, Beats beats, const EventSink& sink);

}  // namespace hexdrum
