#pragma once

#include "ui/frame/frame.hpp"

namespace hexdrum::ui {

/// The part of the devices dialog that says where the beat comes from, and where it goes.
void draw_sync_settings(Frame& frame);

}  // namespace hexdrum::ui
