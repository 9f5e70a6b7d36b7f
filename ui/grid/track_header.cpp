#include "ui/grid/track_header.hpp"

#include <algorithm>

#include "ui/grid/row_menu.hpp"
#include "ui/keys/keyboard_player.hpp"
#include "ui/widgets/learnable.hpp"
#include "ui/widgets/scopes.hpp"

namespace hexdrum::ui {
namespace {

/// The track's colour, which lights up with its level.
void draw_stripe(const Frame& frame, Rect box, const Track& track) {
  const Colour colour = frame.colour_if_audible(track.id);
  const float level = meter_share(frame.view.playing.meters.tracks[frame.index_of(track.id)]);
  fill(frame, box, blend(colour::background, colour, 0.62F), 3);
  if (level > 0)
    fill(frame, box.cut_bottom(box.height() * level), blend(colour, colour::text, 0.35F), 3);
}

/// The track's name, between its mute key and its pad key. Its voice goes underneath if there is
/// room and the name does not already say it.
void paint_name(const Frame& frame, Rect box, const Track& track) {
  const std::size_t index = frame.index_of(track.id);
  const std::string mute_key = mute_key_of(frame, index);
  const Rect before = box.cut_left(frame.px(18));
  if (mute_key.size() == 1)
    write(frame, before, Font::small_mono, colour::faint, mute_key, Align::centre);
  const std::string after = mute_key.size() > 1 ? mute_key : pad_key_of(frame, index);
  write(frame, box.cut_right(text_width(frame, Font::small_mono, after) + frame.px(2)),
        Font::small_mono, colour::faint, after);

  const bool missing = !track.sample.problem.empty();
  const std::string_view detail = missing ? "file missing" : track.voice->name;
  if (box.height() >= frame.px(36) && !track.name.starts_with(detail)) {
    box = box.with_height(frame.px(36));
    write(frame, box.cut_bottom(frame.px(16)), Font::small, missing ? colour::error : colour::muted,
          detail);
  }
  const Colour ink = frame.audible(track.id) ? colour::text : colour::faint;
  write(frame, box, Font::label, missing ? colour::error : ink, track.name);
}

void draw_lane_name(Frame& frame, Rect box, Row& row) {
  const bool clicked = touch_area("name", box);
  if (frame.places != nullptr) frame.name_item("name", row.name());
  frame.explain(std::string(target_help(row.target(), *row.track->voice)) +
                ". Click for the lane's menu.");
  const Colour ink = ImGui::IsItemHovered() ? colour::text : colour::muted;
  write(frame, box.inset(frame.px(34), 0), Font::small, ink,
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
  if (ImGui::IsItemHovered())
    frame.explain("The track's pad. Keys " + frame.input.labels.of(pad_keys) +
                  " play eight tracks, and " + frame.input.labels.of("awsed") +
                  "… play the selected one as a piano.");
  frame.name_item("pad", track.name);
  if (ImGui::IsItemActivated()) frame.ask(request::PlayPad{{track.id}, Owner::pointer()});
  draw_switches(
      frame,
      box.cut_right(frame.px(54)).with_height(std::min(frame.px(26), box.height() - frame.px(2))),
      track.id);
  draw_name(frame, box.inset(frame.px(4), 0), row);
}

void TrackHeaders::draw_name(Frame& frame, Rect box, Row& row) {
  const Track& track = *row.track;
  if (renamed_ == track.id && name_.open()) {
    if (const auto name =
            name_.draw(frame, box.with_height(std::min(box.height(), frame.px(28))), Font::label))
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

  paint_name(frame, box, track);
  if (begin_menu(frame, "menu", right_clicked())) {
    menu_items(frame, row);
    ImGui::EndPopup();
  }
}

void TrackHeaders::menu_items(Frame& frame, Row& row) {
  const Track& track = *row.track;
  const std::size_t index = frame.index_of(track.id);
  if (labelled_item(frame, "Rename")) rename(track);
  if (labelled_item(frame, "Duplicate")) frame.edit(edit::DuplicateTrack{track.id});
  if (labelled_item_if(frame.pattern().parts[index].has_hits(), frame, "Render to a sample"))
    frame.ask(request::RenderTrack{track.id, frame.pattern().id});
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
