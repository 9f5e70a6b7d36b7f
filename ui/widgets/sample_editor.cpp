#include "ui/widgets/sample_editor.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include "engine/base/text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {
namespace {

/// `share` is of the recording, from 0 to 1.
float x_of(Rect box, double share) {
  return std::round(box.left + box.width() * static_cast<float>(share));
}

double share_under_pointer(Rect box) {
  return std::clamp((ImGui::GetIO().MousePos.x - box.left) / box.width(), 0.0F, 1.0F);
}

Rect upright_line(Rect box, double share, float width) {
  return {x_of(box, share) - width / 2, box.top, x_of(box, share) + width / 2, box.bottom};
}

void draw_slices(Frame& frame, Rect box, const Track& track, const SampleCuts& cuts) {
  const double frames = track.sample.data->frames();
  for (std::size_t i = 0; i + 1 < cuts.edges.size(); ++i) {
    const Rect slice{x_of(box, cuts.edges[i] / frames), box.top,
                     x_of(box, cuts.edges[i + 1] / frames), box.bottom};
    if (slice.width() < 1) continue;
    const IdScope scope(i);
    const std::string digit(1, hex_character(static_cast<unsigned>(i)));
    if (touch_area("slice", slice)) {
      if (cuts.sliced)
        frame.edit(edit::SetKnob{{track.id, sample_knob::slice}, static_cast<double>(i)});
      const bool by_digit =
          track.options.value == Target{Target::Kind::parameter, sample_knob::slice};
      frame.perform(action::Audition{
          track.id,
          {.length = Beats(1),
           .value = by_digit ? std::optional(static_cast<Digit>(i)) : std::nullopt}});
    }
    frame.name_item("slice", digit);
    frame.explain(cuts.sliced ? "Click to hear slice " + digit +
                                    ". With digit: slice, a line plays the slices by these numbers."
                              : "Click to hear it.");
    if (!cuts.sliced) continue;
    if (i > 0)
      fill(frame, upright_line(box, cuts.edges[i] / frames, 2).cut_left(1), colour::muted, 0);
    if (slice.width() > frame.px(10))
      write(frame, Rect(slice).cut_bottom(frame.px(14)), Font::small_mono,
            i == cuts.slice ? colour::accent : colour::text, digit, Align::centre);
  }
}

struct Handle {
  sample_knob::Index knob;
  /// Where it stands, and how far it may go, as shares of the recording.
  double share = 0;
  double least = 0;
  double most = 1;
  const char* hint = "";
};

void take_drag(Frame& frame, Rect box, const Track& track, const Handle& handle, Rect grip) {
  const IdScope scope(handle.knob);
  touch_area("handle", grip);
  frame.name_item("handle", track.voice->parameters[handle.knob].name);
  frame.explain(handle.hint);
  if (ImGui::IsItemHovered() || ImGui::IsItemActive())
    ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
  if (!ImGui::IsItemActive() || !ImGui::IsMouseDragging(ImGuiMouseButton_Left, 1)) return;
  const double value =
      std::round(std::max(handle.least, std::min(share_under_pointer(box), handle.most)) * 1e4) /
      1e4;
  if (value != track.settings[handle.knob])
    frame.edit_in_gesture(edit::SetKnob{{track.id, handle.knob}, value});
}

}  // namespace

void SampleEditor::paint_wave(const Frame& frame, Rect box, const Track& track,
                              const SampleCuts& cuts) {
  const auto count = static_cast<std::size_t>(std::max(1.0F, box.width()));
  if (std::exchange(measured_, track.sample.data) != track.sample.data || columns_.size() != count)
    columns_ = waveform_columns(track.sample.data->left(), count);
  float loudest = 0.01F;
  for (const auto [lowest, highest] : columns_) loudest = std::max({loudest, -lowest, highest});
  const float reach = box.height() / 2 / loudest;
  const float middle = std::round(box.centre().y);
  // Played backwards it is drawn backwards, as `start` and `end` then count from its end.
  const bool mirrored = cuts.reversed && !cuts.sliced;
  const Colour colour = frame.colour_of(track.id);
  for (std::size_t i = 0; i < count; ++i) {
    const auto [lowest, highest] = columns_[mirrored ? count - 1 - i : i];
    const double at =
        (static_cast<double>(i) + 0.5) / static_cast<double>(count) * track.sample.data->frames();
    const float x = box.left + static_cast<float>(i);
    fill(frame, {x, middle - highest * reach, x + 1, middle - lowest * reach + 1},
         at >= cuts.whole.begin && at <= cuts.whole.end ? colour
                                                        : blend(colour::well, colour, 0.25F),
         0);
  }
}

void SampleEditor::draw(Frame& frame, Rect box, const Track& track) {
  const IdScope scope("sample");
  fill(frame, box, colour::well);
  box = box.inset(frame.px(8), frame.px(5));
  if (box.width() < frame.px(20)) return;
  const SampleCuts cuts(*track.sample.data, to_knobs(track.settings));
  const double frames = track.sample.data->frames();
  const double start = cuts.whole.begin / frames;
  const double end = cuts.whole.end / frames;
  paint_wave(frame, box, track, cuts);

  // Where items overlap, the first gets the pointer. The loop's handle comes first and covers only
  // the lower half, so that both can be dragged when it lies on the start's handle.
  const auto handle = [&](const Handle& one, Rect span, Colour colour) {
    take_drag(frame, box, track, one, upright_line(span, one.share, frame.px(12)));
    fill(frame, upright_line(span, one.share, 2), colour, 0);
    fill(frame, upright_line(span, one.share, frame.px(8)).cut_top(frame.px(10)), colour, 2);
  };
  if (cuts.loop && !cuts.sliced) {
    fill(frame,
         {x_of(box, cuts.loop->begin / frames), box.bottom - frame.px(3),
          x_of(box, cuts.loop->end / frames), box.bottom},
         colour::accent, 0);
    handle({sample_knob::loop_start, cuts.loop->begin / frames, start, end,
            "Drag where the loop goes back to."},
           Rect(box).cut_bottom(box.height() / 2), colour::accent);
  }
  constexpr double least_apart = 0.001;
  handle({sample_knob::start, start, 0, end - least_apart, "Drag where it starts."}, box,
         colour::text);
  handle({sample_knob::end, end, std::min(1.0, start + least_apart), 1, "Drag where it ends."}, box,
         colour::text);
  draw_slices(frame, box, track, cuts);
}

}  // namespace hexdrum::ui
