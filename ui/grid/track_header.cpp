#include "ui/grid/track_header.hpp"

#include <algorithm>

#include "ui/grid/row_menu.hpp"
#include "ui/keys/keyboard_player.hpp"
#include "ui/widgets/learnable.hpp"
#include "ui/widgets/scopes.hpp"

namespace hexdrum::ui {
namespace {

void draw_switch(Frame& frame, Rect& row, const Track& track, TrackSwitch::Kind kind) {
  const bool mute = kind == TrackSwitch::Kind::mute;
  ButtonLook look{.font = Font::small, .text = colour::muted};
  if (frame.is_on({track.id, kind})) look.lit = mute ? colour::warning : colour::accent;
  const Rect box = row.cut_right(frame.px(26)).with_height(frame.px(26));
  control_button(frame, box, TrackSwitch{track.id, kind}, mute ? "M" : "S", look,
                 mute ? "Mute this track (keys 1 to 0)"
                      : "Hear only the tracks that have this on (Shift and 1 to 0)");
  if (std::ranges::count(frame.view.performance.waiting_switches, TrackSwitch{track.id, kind}) > 0)
    outline(frame, box, colour::text, 2);
}

/// The track's colour, which lights up with its level.
void draw_stripe(const Frame& frame, Rect box, const Track& track) {
  const Colour colour = frame.audible(track.id) ? frame.colour_of(track.id) : colour::faint;
  const float level =
      meter_share(frame.view.playing.meters.tracks[frame.song().index_of(track.id).value_or(0)]);
  fill(frame, box, blend(colour::background, colour, 0.62F), 3);
  if (level > 0)
    fill(frame, box.cut_bottom(box.height() * level), blend(colour, colour::text, 0.35F), 3);
}

void draw_lane_name(Frame& frame, Rect box, Row& row) {
  const bool clicked = touch_area("name", box);
  frame.explain(std::string(target_help(row.target(), *row.track->voice)) +
                ". Click for the lane's menu.");
  const Colour ink = ImGui::IsItemHovered() ? colour::text : colour::muted;
  write(frame, box.inset(frame.px(24), 0), Font::small, ink,
        target_name(row.target(), *row.track->voice));
  if (begin_menu(frame, "menu", clicked || right_clicked())) {
    row_menu_items(frame, row);
    ImGui::EndPopup();
  }
}

}  // namespace

void TrackHeaders::draw(Frame& frame, Rect box, Row& row) {
  if (row.address.lane) {
    draw_lane_name(frame, box, row);
    return;
  }
  const Track& track = *row.track;
  const Rect stripe = box.cut_left(frame.px(5));
  draw_stripe(frame, stripe, track);
  touch_area("pad", stripe.inset(-frame.px(4), 0));
  frame.explain(
      "The track's pad. Keys Z X C V B N M , play eight tracks, and A W S E D… play the "
      "selected one as a piano.");
  frame.name_item("pad", track.name);
  if (ImGui::IsItemActivated()) frame.ask(request::PlayPad{{track.id}, Owner::pointer()});
  draw_switch(frame, box, track, TrackSwitch::Kind::solo);
  box.cut_right(frame.px(4));
  draw_switch(frame, box, track, TrackSwitch::Kind::mute);
  draw_name(frame, box.inset(frame.px(4), 0), row);
}

void TrackHeaders::draw_name(Frame& frame, Rect box, Row& row) {
  const Track& track = *row.track;
  if (renamed_ == track.id && name_.open()) {
    if (const auto name = name_.draw(frame, box.with_height(frame.px(28)), Font::label))
      frame.edit(edit::RenameTrack{track.id, *name});
    return;
  }
  touch_area("name", box);
  frame.name_item("name", track.name);
  frame.explain(
      track.name +
      ": click to see its sound, double-click to rename, drag to reorder, right-click for more.");
  if (ImGui::IsItemActivated() || right_clicked()) frame.selection.track = track.id;
  if (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) rename(track);
  if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) dragged_ = track.id;

  Rect text = box.inset(frame.px(5), 0).with_height(frame.px(36));
  write(frame, text.cut_top(frame.px(20)), Font::label,
        frame.audible(track.id) ? colour::text : colour::faint, track.name);
  const std::string keys =
      keys_of_track(frame.selection, frame.song().index_of(track.id).value_or(0));
  write(frame, text.cut_right(text_width(frame, Font::small_mono, keys)), Font::small_mono,
        colour::faint, keys);
  const bool missing = !track.sample.problem.empty();
  write(frame, text, Font::small, missing ? colour::error : colour::muted,
        missing ? "file missing" : track.voice->name);
  if (begin_menu(frame, "menu", right_clicked())) {
    menu_items(frame, row);
    ImGui::EndPopup();
  }
}

void TrackHeaders::menu_items(Frame& frame, Row& row) {
  const Track& track = *row.track;
  const std::size_t index = frame.song().index_of(track.id).value_or(0);
  if (labelled_item(frame, "Rename")) rename(track);
  if (labelled_item(frame, "Duplicate")) frame.edit(edit::DuplicateTrack{track.id});
  if (labelled_item_if(index > 0, frame, "Move up"))
    frame.edit(edit::MoveTrack{track.id, index - 1});
  if (labelled_item_if(index + 1 < frame.song().tracks.size(), frame, "Move down"))
    frame.edit(edit::MoveTrack{track.id, index + 1});
  if (labelled_item(frame, "Remove track")) frame.edit(edit::RemoveTrack{track.id});
  ImGui::Separator();
  row_menu_items(frame, row);
}

void TrackHeaders::rename(const Track& track) {
  renamed_ = track.id;
  name_.begin(track.name);
}

}  // namespace hexdrum::ui
