#pragma once

#include "ui/frame/frame.hpp"

namespace hexdrum::ui {

/// The MIDI part of the devices dialog: ports, what they carry, and what is arriving.
void draw_midi_settings(Frame& frame);

}  // namespace hexdrum::ui
