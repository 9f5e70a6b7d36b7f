#pragma once

#include <cstdint>
#include <span>

#include "ui/frame/geometry.hpp"
#include "ui/grid/row.hpp"
#include "ui/widgets/wheel_steps.hpp"

namespace hexdrum::ui {

/// What the pointer does on a row of steps. A click sets or clears, a drag sideways paints, and a
/// drag up or down sets the value, as the wheel does on the step that has the cursor. In a lane, a
/// drag draws the heights.
class StepPointer {
 public:
  /// For the item just made over `box`. Returns the step under the pointer.
  std::optional<std::size_t> use(Frame& frame, Rect box, Row& row, std::span<const Cell> cells);

 private:
  enum class Drag : std::uint8_t { undecided, painting, setting_value };

  void press(Frame& frame, Row& row, std::size_t step);
  void drag(Frame& frame, Rect box, Row& row, std::span<const Cell> cells);
  void scroll(Frame& frame, Row& row, std::size_t step);

  /// Where the button went down, while it is down.
  std::optional<std::size_t> pressed_step_;
  std::optional<Digit> value_before_;
  Drag drag_ = Drag::undecided;
  float painted_to_x_ = 0;
  WheelSteps wheel_;
};

}  // namespace hexdrum::ui
