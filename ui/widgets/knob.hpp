#pragma once

#include <optional>

#include "ui/widgets/controls.hpp"
#include "ui/widgets/wheel_steps.hpp"

namespace hexdrum::ui {

/// A menu's item that adds a lane to the track in this pattern, or removes the one that it has.
void lane_item(Frame& frame, const Track& track, Target target, std::string_view label,
               std::string_view detail);

/// Draws and turns knobs: by dragging, Shift for fine, the wheel, a double click for the initial
/// value, and Ctrl-click to type. One of these serves all the knobs of a panel.
class KnobTurner {
 public:
  /// A dial, with its name and value beneath.
  void dial(Frame& frame, Rect box, KnobAddress knob, Colour colour);
  /// The same with only a label, which gives way to the value under the pointer.
  void small_dial(Frame& frame, Rect box, KnobAddress knob, Colour colour, std::string_view label);
  /// A mixer's fader, which shows its value in `value_box`.
  void upright_fader(Frame& frame, Rect box, Rect value_box, KnobAddress knob);
  /// A bar that is dragged sideways.
  void fader(Frame& frame, Rect box, KnobAddress knob);
  /// A large figure over a caption. A pixel of drag is worth `per_pixel` in the knob's own unit.
  void figure(Frame& frame, Rect box, KnobAddress knob, std::string_view caption, double per_pixel);

 private:
  /// Makes `box` an item, and turns the knob by what the pointer does there. `per_pixel` is a share
  /// of the knob's whole travel. `notch` is the step that the value is rounded to, in its own unit,
  /// or 0 for none.
  void turn(Frame& frame, Rect box, KnobAddress knob, double per_pixel, double notch);
  [[nodiscard]] bool is_typed_into(KnobAddress knob) const {
    return typed_into_ == knob && entry_.open();
  }
  static void draw_menu(Frame& frame, KnobAddress knob);
  void show_value(Frame& frame, Rect box, KnobAddress knob, Font font, Align align);

  /// The dragged knob's position from 0 to 1, before rounding, so that a slow drag still adds up.
  double position_ = 0;
  WheelSteps wheel_;
  std::optional<KnobAddress> typed_into_;
  Entry entry_;
};

}  // namespace hexdrum::ui
