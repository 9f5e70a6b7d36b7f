#pragma once

#include "ui/roll/roll.hpp"
#include "ui/widgets/wheel_steps.hpp"

namespace hexdrum::ui {

/// What the pointer does in the piano roll.
class RollPointer {
 public:
  void use_rows(Roll& roll);
  static void use_levels(Roll& roll, Rect box);
  /// The rectangle that is being dragged round notes to select them, if any.
  [[nodiscard]] std::optional<Rect> selection_box() const;

 private:
  enum class Drag : std::uint8_t { none, drawing, moving, lengthening, selecting };

  void press(Roll& roll);
  void drag(Roll& roll);
  void scroll(Roll& roll);

  Drag drag_ = Drag::none;
  /// As they were when the button went down.
  LineAddress address_;
  Line line_;
  Notes notes_;
  ImVec2 from_;
  int pitch_ = 0;
  int heard_rows_ = 0;
  WheelSteps wheel_;
};

}  // namespace hexdrum::ui
