#pragma once

#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {

/// An automaton's ring, generation after generation from left to right: the latest while it plays,
/// and otherwise the first.
void draw_generations(const Frame& frame, Rect box, const Automaton& automaton, Colour colour);

}  // namespace hexdrum::ui
