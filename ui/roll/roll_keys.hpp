#pragma once

#include "ui/roll/roll.hpp"

namespace hexdrum::ui {

/// Edits the roll by keyboard, while it has the keys. Returns whether it has used one.
bool use_roll_keys(Roll& roll);

}  // namespace hexdrum::ui
