#include "ui/grid/ruler.hpp"

#include "ui/grid/columns.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {

Beats page_beats(const Song& song) {
  return song.bar * ceil_divide(Beats(2), song.bar);
}

void draw_ruler(const Frame& frame, Rect box) {
  const Columns columns(frame, box);
  const double beats = page_beats(frame.song()).to_double();
  const int every = static_cast<int>(beats / 17) + 1;
  for (int beat = 0; beat < beats; beat += every) {
    Rect label = columns.steps;
    label.cut_left(static_cast<float>(beat / beats) * label.width() + frame.px(3));
    write(frame, label, Font::small_mono, colour::faint, std::to_string(beat + 1));
  }
  if (frame.selection.pattern != frame.position().pattern) {
    write(frame, columns.text, Font::small, colour::warning,
          "Another pattern plays. Editing: " + frame.pattern().name);
  }
}

}  // namespace hexdrum::ui
