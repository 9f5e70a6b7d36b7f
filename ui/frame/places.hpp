#pragma once

#include <map>
#include <string>

#include "ui/frame/geometry.hpp"

namespace hexdrum::ui {

/// Where each control is on screen, by a name such as `track.kick.mute`, `step:kick:3` or
/// `button:Save`. It lets tests and scripts work the window without knowing its layout.
using Places = std::map<std::string, Rect, std::less<>>;

}  // namespace hexdrum::ui
