#include "ui/grid/grid.hpp"

#include <algorithm>
#include <utility>

#include "engine/notation/line_edits.hpp"
#include "engine/notation/rule.hpp"
#include "engine/voices/registry.hpp"
#include "ui/grid/columns.hpp"
#include "ui/grid/row_menu.hpp"
#include "ui/grid/ruler.hpp"
#include "ui/grid/step_keys.hpp"
#include "ui/grid/step_painter.hpp"

namespace hexdrum::ui {
namespace {

constexpr float row_gap = 7;
constexpr float error_height = 17;

void draw_add_track(Frame& frame, Rect box) {
  const bool clicked =
      button(frame, "add", box, "+ add track", {.bare = true, .text = colour::muted});
  frame.explain("Add a track, and choose its voice.");
  if (!begin_menu(frame, "voices", clicked, box)) return;
  for (const VoiceKind* voice : voice_kinds()) {
    if (labelled_item(frame, voice->name, voice->description)) frame.edit(edit::AddTrack{voice});
  }
  ImGui::EndPopup();
}

std::string_view steps_hint(const Frame& frame, const Row& row) {
  if (row.line->notation == &notes_notation) return "Click a note to select its word in the text.";
  if (row.line->notation == &keys_notation)
    return "Click to clear a note or repeat the last, and drag up or down for its level. The Keys "
           "tab has the pitches.";
  if (row.line->stream)
    return "Click a step to flip the starting cell that it writes. The track's pad plays into the "
           "stream.";
  if (row.address.lane)
    return "Drag to draw the lane, or click a bar and type 0-f. Where it is clear, the knob's own "
           "setting plays.";
  if (frame.selection.cursor && !ImGui::IsAnyItemActive())
    return "0-f and . now edit the outlined step. Escape gives those keys back to playing.";
  return "Click a step to set it, drag up or down for its value, or type 0-f. Right-click for "
         "more.";
}

void scroll_into_view(Rect box) {
  const float top = ImGui::GetWindowPos().y;
  const float below = box.bottom - top - ImGui::GetWindowHeight();
  if (box.top < top || below > 0)
    ImGui::SetScrollY(ImGui::GetScrollY() + (box.top < top ? box.top - top : below));
}

void draw_selected(const Frame& frame, Rect box, const Row& row) {
  const float reach = row.address.lane ? frame.px(8) : 0;  // up over the corners of the row above
  ImDrawList& behind = *ImGui::GetBackgroundDrawList();
  behind.PushClipRect(ImGui::GetWindowDrawList()->GetClipRectMin(),
                      ImGui::GetWindowDrawList()->GetClipRectMax());
  behind.AddRectFilled({box.left + frame.px(8), box.top - reach},
                       {box.right - frame.px(8), box.bottom}, colour::panel, frame.px(8));
  behind.PopClipRect();
}

}  // namespace

Grid::RowState& Grid::state_of(const LineAddress& address) {
  const auto found = std::ranges::find(states_, address, &RowState::address);
  return found != states_.end() ? *found : states_.emplace_back(RowState{address});
}

Row Grid::make_row(const Frame& frame, const Track& track, std::optional<Target> lane,
                   const Line& line) {
  Row row{{frame.pattern().id, track.id, lane}, &track, {}, page_beats(frame.song())};
  RowState& state = state_of(row.address);
  state.field.take_line(line);
  row.line = with_steps_to_click(state.field.preview(), row.page_beats);

  const Position& position = frame.position();
  if (position.playing && position.pattern == row.address.pattern)
    row.play_at(position.beat - position.pattern_origin_beat);
  if (row.line->stream) {
    const double beats = row.playhead ? position.beat - position.pattern_origin_beat : 0;
    const auto pass = static_cast<std::int64_t>(beats / row.line->length.to_double());
    if (std::exchange(state.stream_pass, pass) != pass || !state.stream ||
        state.stream->stream != row.line->stream) {
      state.stream = stream_pass(row.line, pass);
    }
    row.line = state.stream;
  }
  state.pages.choose_page(row, state.field.active());
  const std::optional<Beats> roll_beat = frame.selection.roll_beat;
  if (roll_beat && frame.selection.roll_has_keys && !row.line->stream)
    row.page = floor_divide(*roll_beat, row.page_beats) % row.page_count();
  return row;
}

std::vector<Row> Grid::make_rows(const Frame& frame) {
  const Song& song = frame.song();
  std::vector<Row> rows;
  for (std::size_t i = 0; i < song.tracks.size(); ++i) {
    const Part& part = frame.pattern().parts[i];
    rows.push_back(make_row(frame, song.tracks[i], {}, part.line));
    for (const Lane& lane : part.lanes)
      rows.push_back(make_row(frame, song.tracks[i], lane.target, lane.line));
  }
  // A draft with a mistake waits in its pattern for the user to come back.
  states_.remove_if([&](const RowState& state) {
    if (state.address.pattern == frame.pattern().id)
      return std::ranges::count(rows, state.address, &Row::address) == 0;
    return !state.field.has_error() || !song.index_of(state.address.pattern) ||
           !song.index_of(state.address.track);
  });
  return rows;
}

void Grid::draw(Frame& frame, Rect box) {
  draw_ruler(frame, box.cut_top(frame.px(24)));
  std::vector<Row> rows = make_rows(frame);
  std::optional<StepCursor>& cursor = frame.selection.cursor;
  if (cursor && cursor->follows_pointer && !ImGui::IsAnyItemActive() &&
      !Columns(frame, box).steps.contains(ImGui::GetIO().MousePos))
    cursor.reset();
  const bool keys_used = use_step_keys(frame, rows);
  frame.keys_free = frame.keys_free && !keys_used;

  ImGui::SetCursorScreenPos(box.min());
  ImGui::BeginChild("rows", box.size(), false, ImGuiWindowFlags_NoScrollWithMouse);
  draw_rows(frame,
            {box.left, box.top - ImGui::GetScrollY(), box.right, box.bottom - ImGui::GetScrollY()},
            rows, keys_used);
  scroll(frame);
  ImGui::EndChild();
}

void Grid::draw_rows(Frame& frame, Rect box, std::vector<Row>& rows, bool show_cursor) {
  // Rows grow to fill the window, within reason.
  const auto weight = [](const Row& row) { return row.address.lane ? 0.7F : 1.0F; };
  float weights = 0;
  for (const Row& row : rows) weights += weight(row);
  const float pitch = std::clamp((box.height() - frame.px(38)) / std::max(1.0F, weights),
                                 frame.px(44), frame.px(68));

  const std::optional<TrackId> dragged = headers_.dragged();
  headers_.begin_frame();
  under_pointer_.reset();
  const bool show_track =
      std::exchange(shown_track_, frame.selection.track) != frame.selection.track;
  for (Row& row : rows) {
    RowState& state = state_of(row.address);
    const Rect strip = box.cut_top(std::floor(pitch * weight(row)));
    const Rect below = box.cut_top(state.field.has_remark() ? frame.px(error_height) : 0);
    if (strip.contains(ImGui::GetIO().MousePos) && ImGui::IsWindowHovered())
      under_pointer_ = row.track->id;
    const bool selected = row.track->id == frame.selection.track;
    if (selected) draw_selected(frame, {strip.left, strip.top, strip.right, below.bottom}, row);
    const std::optional<StepCursor>& cursor = frame.selection.cursor;
    if (show_cursor && cursor && cursor->line == row.address) {
      row.page = row.page_of(std::min(cursor->step, row.line->steps.size() - 1));
      state.pages.turn_to(row.page);
      scroll_into_view(strip);
    }
    if (show_track && selected && !row.address.lane && !ImGui::IsAnyItemActive())
      scroll_into_view(strip);
    if (dragged && dragged != row.track->id && !row.address.lane &&
        strip.contains({strip.left, ImGui::GetIO().MousePos.y})) {
      frame.edit_in_gesture(
          edit::MoveTrack{*dragged, frame.song().index_of(row.track->id).value_or(0)});
    }

    if (ImGui::IsRectVisible(strip.min(), below.max()) || state.field.active() || selected) {
      draw_row(frame, strip.inset(0, frame.px(row_gap) / 2), row);
      const Columns columns(frame, below);
      state.field.draw_error(
          frame, {columns.steps.left, below.top - frame.px(4), columns.text.right, below.bottom});
    }
  }
  draw_add_track(frame, Columns(frame, box.cut_top(frame.px(36)).inset(0, frame.px(3)))
                            .header.cut_left(frame.px(110)));
}

void Grid::draw_row(Frame& frame, Rect box, Row& row) {
  const IdScope pattern(row.address.pattern);
  const IdScope track(row.address.track);
  const IdScope lane(row.address.lane ? target_name(row.target(), *row.track->voice) : "");
  RowState& state = state_of(row.address);
  const Columns columns(frame, box);

  // The field comes first, so that a click which leaves it acts on the line that it has just sent.
  const auto playing =
      state.field.preview()->text == row.line->text ? row.playing_step() : std::nullopt;
  state.field.draw(frame, columns.text.with_height(std::min(box.height(), frame.px(36))),
                   row.address, row.address.lane ? Font::small_mono : Font::mono,
                   playing ? std::optional(row.line->steps[*playing].source) : std::nullopt);
  if (frame.places != nullptr) frame.name_item("line", row.name());
  headers_.draw(frame, columns.header, row);
  draw_steps(frame, columns.steps, row, state);
}

void Grid::draw_steps(Frame& frame, Rect box, Row& row, RowState& state) {
  if (row.page_count() > 1) state.pages.draw(frame, box.cut_bottom(frame.px(8)), row);
  const auto most_cells = static_cast<std::size_t>(box.size().x / 2) + 1;
  std::vector<Cell> cells = row.cells(most_cells);
  const Line before = row.line;

  touch_area("steps", box);
  frame.explain(steps_hint(frame, row));
  const auto hovered =
      pointer_.use(frame, box, row, cells, ImGui::GetTime() > scrolled_seconds_ + 0.5);
  if (hovered && ImGui::IsItemDeactivated() && row.line->notation == &notes_notation)
    state.field.focus(row.line->steps[*hovered].source);
  const bool opens_menu = hovered && right_clicked();
  if (opens_menu) state.menu_step = *hovered;
  if (ImGui::IsItemActive() || row.line != before || ImGui::IsPopupOpen("step")) {
    state.pages.hold();
  } else if (hovered && (ImGui::GetIO().MouseDelta.x != 0 || ImGui::GetIO().MouseDelta.y != 0)) {
    state.pages.hold(1);
  }
  if (row.line != before) cells = row.cells(most_cells);
  paint_steps(frame, box, row, cells, hovered);

  if (begin_menu(frame, "step", opens_menu)) {
    step_menu_items(frame, row, state.menu_step);
    row_menu_items(frame, row);
    ImGui::EndPopup();
  }
}

void Grid::scroll(Frame& frame) {
  const float wheel = ImGui::GetIO().MouseWheel;
  if (wheel == 0 || frame.wheel_taken || !ImGui::IsWindowHovered() || ImGui::GetScrollMaxY() == 0)
    return;
  ImGui::SetScrollY(ImGui::GetScrollY() - wheel * frame.px(45));
  scrolled_seconds_ = ImGui::GetTime();
}

void Grid::send_drafts(Frame& frame) {
  for (RowState& state : states_) state.field.send(frame, state.address);
}

std::vector<std::string> Grid::drafts() const {
  std::vector<std::string> texts;
  for (const RowState& state : states_) {
    if (state.field.has_draft()) texts.push_back(state.field.text());
  }
  return texts;
}

bool Grid::typing_draft() const {
  return std::ranges::any_of(states_, [](const RowState& state) {
    return state.field.active() && state.field.has_draft();
  });
}

}  // namespace hexdrum::ui
