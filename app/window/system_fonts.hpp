#pragma once

#include <optional>
#include "ui/frame/theme.hpp"

namespace hexdrum {

/// A font of the system's that has this character. Empty if there is none, or no way to ask.
std::optional<ui::FontFile> system_font_with(char32_t character);

}  // namespace hexdrum
