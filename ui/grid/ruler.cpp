#include "ui/grid/ruler.hpp"

#include <algorithm>
#include "engine/voices/registry.hpp"
#include "ui/grid/columns.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/paint.hpp"
#include "ui/widgets/time_text.hpp"

namespace hexdrum::ui {
namespace {

void draw_add_track(Frame& frame, Rect box) {
  const bool clicked = button(frame, "add", box, "+ track", {.font = Font::small});
  frame.explain("Add a track, and choose its voice.");
  if (!begin_menu(frame, "voices", clicked, box)) return;
  for (const VoiceKind* voice : voice_kinds()) {
    if (labelled_item(frame, voice->name, voice->description)) frame.edit(edit::AddTrack{voice});
  }
  ImGui::EndPopup();
}

std::string length_text(Beats length, Beats bar) {
  if ((length / bar).denominator() == 1) return bars_text(length / bar);
  return length.to_string() + (length == Beats(1) ? " beat" : " beats");
}

void draw_pattern_length(Frame& frame, Rect box) {
  const Pattern& pattern = frame.pattern();
  const Beats bar = frame.song().bar;
  const Beats length = frame.song().length_of(pattern);
  const bool clicked =
      button(frame, "length", box, length_text(length, bar) + " ↓", {.font = Font::small});
  frame.name_item("", "pattern length");
  frame.explain(
      "The pattern's length. A longer one repeats its bars for you to change, and a shorter one "
      "cuts its lines.");
  if (!begin_menu(frame, "lengths", clicked, box)) return;
  const auto set = [&](std::optional<Beats> wanted) {
    frame.edit(edit::SetPatternLength{pattern.id, wanted});
  };
  menu_heading(frame, "Bars in " + pattern.name);
  for (const int bars : {1, 2, 3, 4, 6, 8, 12, 16, 32}) {
    if (!chip(frame, std::to_string(bars), bars == 1, bar * bars == length)) continue;
    set(bar * bars);
    ImGui::CloseCurrentPopup();
  }
  if (chip(frame, "- bar", true) && length > bar) set(length - bar);
  if (chip(frame, "+ bar", false)) set(length + bar);
  if (chip(frame, "- beat", false) && length > Beats(1)) set(length - Beats(1));
  if (chip(frame, "+ beat", false)) set(length + Beats(1));
  if (labelled_item(frame, "As long as its longest line", {}, !pattern.beats)) set({});
  ImGui::EndPopup();
}

void draw_bar_selector(Frame& frame, Rect box, std::optional<std::int64_t> playing) {
  Pages& pages = frame.selection.pages;
  const auto count = static_cast<float>(pages.count());
  const float width = std::min(frame.px(32), box.width() / count);
  box = box.cut_left(width * count);
  touch_area("bars", box);
  frame.explain(
      "Click to show another bar. It follows the playhead again when you stop editing. Right-click "
      "to copy or paste it.");
  const bool opens_menu = right_clicked();
  if (ImGui::IsItemActive() || opens_menu)
    pages.turn_to(static_cast<std::int64_t>(
        std::clamp((ImGui::GetIO().MousePos.x - box.left) / width, 0.0F, count - 1)));

  const auto mark = [&](std::int64_t page, Colour ground, Colour ink) {
    const float left = box.left + width * static_cast<float>(page);
    const Rect at{left, box.top, left + std::max(width - frame.px(3), 2.0F), box.bottom};
    const std::string number =
        std::to_string(floor_divide(frame.page_beats() * page, frame.song().bar) + 1);
    fill(frame, at, ground, 4);
    frame.name_box("bar", number, at);
    if (text_width(frame, Font::small_mono, number) <= at.width())
      write(frame, at, Font::small_mono, ink, number, Align::centre);
  };
  if (width < frame.px(6)) fill(frame, box, colour::control, 4);
  for (std::int64_t page = 0; page < pages.count() && width >= frame.px(6); ++page)
    mark(page, colour::control, colour::muted);
  if (playing) mark(*playing, blend(colour::control, colour::accent, 0.45F), colour::text);
  mark(pages.shown(), colour::text, colour::ink);

  if (!begin_menu(frame, "bar", opens_menu)) return;
  pages.hold();
  if (labelled_item(frame, "Copy bar")) frame.command = MenuItem::copy_bar;
  if (labelled_item(frame, "Paste")) frame.command = MenuItem::paste;
  ImGui::EndPopup();
}

void draw_beat_numbers(const Frame& frame, Rect box) {
  const double beats = frame.page_beats().to_double();
  const double first = beats * static_cast<double>(frame.selection.pages.shown());
  const int every = static_cast<int>(beats / 17) + 1;
  for (int beat = 0; beat < beats; beat += every) {
    Rect label = box;
    label.cut_left(static_cast<float>(beat / beats) * label.width() + frame.px(3));
    write(frame, label, Font::small_mono, colour::faint,
          bar_and_beat(first + beat + 1e-9, frame.song().bar));
  }
}

}  // namespace

void draw_ruler(Frame& frame, Rect box, std::optional<std::int64_t> playing) {
  const IdScope scope("ruler");
  Columns columns(frame, box.with_height(frame.px(21)));
  draw_add_track(frame, columns.header.cut_right(frame.px(56)));
  const bool unheard = frame.selection.pattern != frame.position().pattern;
  write(frame, columns.header, Font::small, unheard ? colour::warning : colour::muted,
        (unheard ? "editing " : "") + frame.pattern().name);
  draw_beat_numbers(frame, columns.steps);
  draw_pattern_length(frame, columns.text.cut_left(frame.px(80)));
  columns.text.cut_left(frame.px(8));
  draw_bar_selector(frame, columns.text, playing);
}

}  // namespace hexdrum::ui
