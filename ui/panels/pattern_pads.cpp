#include "ui/panels/pattern_pads.hpp"

#include <algorithm>
#include <utility>

#include "ui/keys/keyboard_player.hpp"
#include "ui/widgets/learnable.hpp"

namespace hexdrum::ui {
namespace {

float widest_pad(const Frame& frame) {
  float width = frame.px(92);
  for (const Pattern& pattern : frame.song().patterns)
    width = std::max(width, text_width(frame, Font::label, pattern.name) + frame.px(26));
  return std::min(width, frame.px(180));
}

void tempo_items(Frame& frame, const Pattern& pattern) {
  const bool own = pattern.tempo_bpm.has_value();
  if (labelled_item(frame, "Its own tempo", own ? "" : "now the song's", own,
                    ImGuiSelectableFlags_DontClosePopups))
    frame.edit(edit::SetPatternTempo{pattern.id,
                                     own ? std::nullopt : std::optional(frame.song().tempo_bpm())});
  if (!pattern.tempo_bpm) return;
  double tempo_bpm = *pattern.tempo_bpm;
  ImGui::SetNextItemWidth(frame.px(200));
  if (ImGui::DragScalar("##tempo", ImGuiDataType_Double, &tempo_bpm, 0.25F, nullptr, nullptr,
                        "%.1f BPM"))
    frame.edit_in_gesture(edit::SetPatternTempo{pattern.id, tempo_bpm});
  frame.name_item("tempo", pattern.name);
  frame.explain("Drag, or double-click to type.");
}

void draw_countdown(const Frame& frame, Rect box, const QueuedLaunch& queued) {
  outline(frame, box, colour::accent, 2);
  const double left =
      (queued.beat - frame.position().beat) / std::max(1e-3, queued.beat - queued.asked_beat);
  Rect strip = box.inset(frame.px(5), frame.px(4)).cut_bottom(frame.px(3));
  fill(frame, strip.cut_left(strip.width() * static_cast<float>(std::clamp(1 - left, 0.0, 1.0))),
       colour::accent, 1);
}

/// The pattern's name and launch key, and an outline if it is queued or is being edited unheard.
void paint_pad(const Frame& frame, Rect box, const Pattern& pattern, const std::string& key) {
  const Position& position = frame.position();
  const bool playing = position.pattern == pattern.id;
  write(frame,
        {box.left + frame.px(3), box.top + frame.px(key.empty() ? 0 : 7), box.right - frame.px(3),
         box.bottom},
        Font::label, playing ? colour::ink : colour::text, pattern.name, Align::centre);
  if (!key.empty())
    write(frame, box.inset(frame.px(4), 0).cut_top(frame.px(14)), Font::small_mono,
          playing ? blend(colour::accent, colour::ink, 0.55F)
                  : blend(colour::control, colour::faint, 0.8F),
          "Alt " + key);
  if (frame.selection.pattern == pattern.id && !playing) outline(frame, box, colour::warning, 2);
  if (position.queued && position.queued->pattern == pattern.id)
    draw_countdown(frame, box, *position.queued);
}

/// Moves the pattern one place if its pad, the last item, has been dragged well onto a neighbour.
/// Returns whether it has.
bool drag_pad(Frame& frame, Rect box, PatternId pattern) {
  const float x = ImGui::GetIO().MousePos.x;
  if (!ImGui::IsItemActive() || std::abs(x - box.centre().x) <= 0.7F * box.width()) return false;
  // With no chain the first pattern plays, so a move could otherwise change what is heard.
  if (frame.song().chain.empty()) frame.perform(action::Stay{});
  const std::size_t index = frame.index_of(pattern);
  frame.edit_in_gesture(
      edit::MovePattern{pattern, x > box.left ? index + 1 : std::max<std::size_t>(index, 1) - 1});
  return true;
}

}  // namespace

void PatternPads::draw_pad(Frame& frame, Rect box, const Pattern& pattern) {
  const IdScope scope(pattern.id);
  const bool playing = frame.position().pattern == pattern.id;
  if (button(frame, "pad", box, "", {.lit = lit_if(playing)}) && !dragged_) {
    frame.selection.show(pattern.id, frame.position());
    if (!ImGui::GetIO().KeyShift) {
      frame.ask(request::Press{pattern.id});
      frame.selection.pattern_pinned = false;
    }
  }
  const std::string key = launch_key_of(frame, frame.index_of(pattern.id));
  frame.explain(
      pattern.name + ": click" + (key.empty() ? "" : " or Alt+" + key) +
      " to launch it, Shift-click to edit it unheard, drag to reorder, right-click for more.");
  frame.name_item("button", pattern.name);
  paint_pad(frame, box, pattern, key);
  if (drag_pad(frame, box, pattern.id)) dragged_ = true;
  mark_mapping(frame, box, pattern.id);
  draw_pad_menu(frame, box, pattern);
}

void PatternPads::draw_pad_menu(Frame& frame, Rect box, const Pattern& pattern) {
  if (!begin_menu(frame, "menu", right_clicked(), box)) return;
  if (labelled_item(frame, "Edit without playing", "Shift-click"))
    frame.selection.show(pattern.id, frame.position());
  if (labelled_item(frame, "Rename")) rename(pattern);
  if (labelled_item(frame, "Duplicate")) frame.edit(edit::AddPattern{pattern.id});
  if (labelled_item(frame, "Copy")) {
    frame.selection.show(pattern.id, frame.position());
    frame.command = MenuItem::copy_pattern;
  }
  if (labelled_item(frame, "Paste")) frame.command = MenuItem::paste;
  if (labelled_item_if(frame.song().patterns.size() > 1, frame, "Delete"))
    frame.edit(edit::RemovePattern{pattern.id});
  tempo_items(frame, pattern);
  ImGui::Separator();
  learn_items(frame, pattern.id);
  ImGui::EndPopup();
}

void PatternPads::rename(const Pattern& pattern) {
  renamed_ = pattern.id;
  name_.begin(pattern.name);
}

void PatternPads::draw(Frame& frame, Rect box) {
  const SharedList<Pattern>& patterns = frame.song().patterns;

  // A pattern that has just been added is shown.
  if (std::exchange(count_, patterns.size()) == patterns.size() - 1)
    frame.selection.show(patterns.back().id, frame.position());
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Left)) dragged_ = false;
  if (name_.open()) {
    if (const auto name = name_.draw(frame, box, Font::label))
      frame.edit(edit::RenamePattern{renamed_, *name});
    return;
  }

  const float gap = frame.px(6);
  const float small = frame.px(32);
  const auto count = static_cast<float>(patterns.size());
  const float pitch =
      std::clamp(std::floor((box.width() - small) / count), frame.px(64), widest_pad(frame));
  const bool pages = pitch * count > box.width() - small;
  const auto room = static_cast<std::size_t>(
      std::max(1.0F, (box.width() - (pages ? 3.0F : 1.0F) * small) / pitch));

  const std::size_t selected = frame.index_of(frame.selection.pattern);
  if (std::exchange(followed_, frame.selection.pattern) != frame.selection.pattern) {
    first_shown_ = std::clamp(first_shown_, selected - std::min(selected, room - 1), selected);
  }
  const auto page_arrow = [&](const char* arrow) {
    const bool clicked = pages && button(frame, arrow, box.cut_left(small), arrow,
                                         {.bare = true, .text = colour::muted});
    if (pages) frame.explain("More patterns.");
    return clicked;
  };
  if (page_arrow("←")) first_shown_ -= std::min(first_shown_, room);
  first_shown_ = std::min(first_shown_, patterns.size() - std::min(room, patterns.size()));
  for (std::size_t i = first_shown_; i < std::min(patterns.size(), first_shown_ + room); ++i) {
    draw_pad(frame, box.cut_left(pitch).cut_left(pitch - gap), patterns[i]);
  }
  if (page_arrow("→")) first_shown_ += room;

  control_button(frame, box.cut_left(small), Button::add_pattern, "+", {},
                 info_of(Button::add_pattern).help);
}

}  // namespace hexdrum::ui
