#pragma once

#include <cstdint>
#include <string_view>

#include "ui/frame/frame.hpp"
#include "ui/frame/geometry.hpp"

/// Shapes and text. Text from the user goes through here or `labelled_item`, where `%` and `##`
/// are only characters.
namespace hexdrum::ui {

enum class Align : std::uint8_t { left, centre, right };

/// While one lives, what is painted goes over everything else.
class InFront {
 public:
  InFront();
  InFront(const InFront&) = delete;
  InFront& operator=(const InFront&) = delete;
  ~InFront();

 private:
  ImDrawList* behind_;
};

/// Radii and thicknesses are in layout units.
void fill(const Frame& frame, Rect box, Colour colour, float radius = 6);
void outline(const Frame& frame, Rect box, Colour colour, float thickness = 1, float radius = 6);

/// From clear at the left to `colour` at the right.
void fade_to_right(Rect box, Colour colour);

float text_width(const Frame& frame, Font font, std::string_view text);
/// One line, centred in height, and cut short with an ellipsis if it is wider than `box`.
void write(const Frame& frame, Rect box, Font font, Colour colour, std::string_view text,
           Align align = Align::left);

/// Wrapped text, at Dear ImGui's cursor.
void paragraph(const Frame& frame, Font font, Colour colour, std::string_view text);

}  // namespace hexdrum::ui
