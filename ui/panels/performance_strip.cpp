#include "ui/panels/performance_strip.hpp"

#include <algorithm>
#include <array>
#include "engine/song/morph.hpp"
#include "ui/keys/shortcuts.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/learnable.hpp"
#include "ui/widgets/paint.hpp"
#include "ui/widgets/time_text.hpp"

namespace hexdrum::ui {
namespace {

constexpr auto strip_groups =
    std::to_array<std::pair<StripGroup, const char*>>({{StripGroup::launch, "Launch"},
                                                       {StripGroup::holds, "While held"},
                                                       {StripGroup::tempo, "Tempo"},
                                                       {StripGroup::snapshot, "Snapshot"},
                                                       {StripGroup::recording, "Record"},
                                                       {StripGroup::effects, "Shimmer"}});
constexpr float caption_height = 17;
constexpr float button_gap = 3;
constexpr float group_gap = 8;
constexpr float least_morph_width = 120;

std::string label_of(const Frame& frame, const Shortcut& shortcut) {
  const Button button = std::get<Button>(shortcut.does);
  if (button == Button::quantum)
    return std::array{"at once", "on the beat", "on the bar",
                      "at the end"}[static_cast<std::size_t>(frame.view.performance.quantum)];
  if (button != Button::tape || !frame.view.tape.recording)
    return std::string(shortcut.strip.label);
  return minutes_and_seconds(static_cast<std::int64_t>(frame.view.tape.seconds));
}

/// The key to show on a button. One that needs Ctrl does not fit, and is left to the status bar.
std::string key_of(const Frame& frame, const Shortcut& shortcut) {
  return shortcut.press.command ? "" : shortcut.keys(frame.input.labels);
}

/// Goes by the label in the table, so that a button keeps its width when its label changes.
float width_of(const Frame& frame, const Shortcut& shortcut, bool with_key) {
  const float slack = std::get<Button>(shortcut.does) == Button::quantum ? 7 : 0;
  return std::round(text_width(frame, Font::small, shortcut.strip.label)) + frame.px(14 + slack) +
         (with_key && !shortcut.press.command ? frame.px(11) : 0);
}

void draw_strip_button(Frame& frame, Rect box, const Shortcut& shortcut, bool with_key) {
  const Button which = std::get<Button>(shortcut.does);
  const bool lit = frame.is_lit(which);
  const bool idle = (which == Button::restore && !frame.is_lit(Button::snapshot)) ||
                    (which == Button::chain && frame.song().chain.empty());
  control_button(frame, box, which, "", {.lit = lit_if(lit, shortcut.strip.lit)},
                 info_of(which).help);
  const std::optional<QueuedLaunch>& queued = frame.position().queued;
  if (which == Button::chain && queued && !queued->choice) outline(frame, box, colour::accent, 2);
  if (const std::string key = with_key ? key_of(frame, shortcut) : ""; !key.empty()) {
    const Rect place = Rect(box).cut_right(frame.px(16)).cut_left(frame.px(12));
    write(frame, place, Font::small_mono, lit ? colour::outline : colour::faint, key,
          Align::centre);
    if (frame.places != nullptr)
      frame.name_box("key", std::string(info_of(which).name) + ":" + key, place);
    box.cut_right(frame.px(11));
  }
  const Colour ink = idle ? colour::faint : colour::text;
  write(frame, box, Font::small, lit ? colour::ink : ink, label_of(frame, shortcut), Align::centre);
}

}  // namespace

void PerformanceStrip::draw(Frame& frame, Rect box) {
  float needed = frame.px(least_morph_width) + frame.px(group_gap) * strip_groups.size();
  for (const Shortcut& shortcut : shortcuts()) {
    if (shortcut.strip.group != StripGroup::none)
      needed += width_of(frame, shortcut, true) + frame.px(button_gap);
  }
  const bool with_keys = needed <= box.width();
  const float gap =
      frame.px(group_gap) + std::floor(std::clamp((box.width() - needed) / 16, 0.0F, frame.px(12)));
  const Rect captions = box.cut_top(frame.px(caption_height));
  const auto caption = [&](const char* name) {
    write(frame, {box.left + frame.px(2), captions.top, captions.right, captions.bottom},
          Font::small, colour::faint, name);
  };
  for (const auto& [group, name] : strip_groups) {
    caption(name);
    for (const Shortcut& shortcut : shortcuts()) {
      if (shortcut.strip.group != group) continue;
      draw_strip_button(frame, box.cut_left(width_of(frame, shortcut, with_keys)), shortcut,
                        with_keys);
      box.cut_left(frame.px(button_gap));
    }
    box.cut_left(gap);
  }
  caption("Morph");
  draw_morph(frame, box);
}

/// Storing overwrites a scene, so it is in a menu, where a click that misses the fader cannot do
/// it.
void PerformanceStrip::draw_morph(Frame& frame, Rect box) {
  const Rect more = box.cut_right(frame.px(26));
  const bool clicked = button(frame, "morph menu", more, "…", {.font = Font::small});
  frame.name_item("", "morph menu");
  frame.explain("Store all the sounds as A or as B. The fader then moves between the two.");
  if (begin_menu(frame, "scenes", clicked, more)) {
    for (const auto& [which, label] : {std::pair(Button::store_a, "Store the sounds as A"),
                                       {Button::store_b, "Store the sounds as B"}}) {
      if (labelled_item(frame, label, keys_of(which, frame.input.labels)))
        frame.ask(request::Press{which});
      learn_on_right_click(frame, which, info_of(which).help);
    }
    ImGui::EndPopup();
  }
  box.cut_right(frame.px(button_gap));
  fill(frame, box, colour::well);
  const auto end = [&](Rect at, Button which, const char* name) {
    write(frame, at, Font::small, frame.is_lit(which) ? colour::accent : colour::faint, name,
          Align::centre);
  };
  end(box.cut_left(frame.px(18)), Button::store_a, "A");
  end(box.cut_right(frame.px(18)), Button::store_b, "B");
  knobs_.fader(frame, box, morph_fader);
}

}  // namespace hexdrum::ui
