#include "ui/grid/grid.hpp"

#include <algorithm>
#include <utility>

#include "engine/notation/line_edits.hpp"
#include "engine/notation/rule.hpp"
#include "engine/song/silence.hpp"
#include "ui/grid/columns.hpp"
#include "ui/grid/row_menu.hpp"
#include "ui/grid/ruler.hpp"
#include "ui/grid/step_keys.hpp"
#include "ui/grid/step_painter.hpp"

namespace hexdrum::ui {
namespace {

constexpr float ruler_height = 27;
constexpr float least_row_height = 30;
constexpr float most_row_height = 58;
constexpr float lane_share = 0.8F;
constexpr float remark_height = 17;

float rows_in(const Pattern& pattern) {
  float rows = 0;
  for (const Part& part : pattern.parts)
    rows += 1 + lane_share * static_cast<float>(part.lanes.size());
  return rows;
}

std::string_view steps_hint(const Frame& frame, const Row& row) {
  if (row.line->notation == &notes_notation)
    return "Click a note to light its word in the text. The Keys tab edits it.";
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

void draw_selected(const Frame& frame, Rect box, TrackId track) {
  const Colour colour = frame.colour_of(track);
  box = box.inset(frame.px(8), 0);
  ImDrawList& behind = *ImGui::GetBackgroundDrawList();
  behind.PushClipRect(ImGui::GetWindowDrawList()->GetClipRectMin(),
                      ImGui::GetWindowDrawList()->GetClipRectMax());
  behind.AddRectFilled(box.min(), box.max(), blend(colour::background, colour, 0.16F), frame.px(8));
  behind.AddRect(box.min(), box.max(), blend(colour::background, colour, 0.8F), frame.px(8), 0,
                 frame.px(1));
  behind.PopClipRect();
}

void scroll_rows(const Frame& frame) {
  const float wheel = ImGui::GetIO().MouseWheel;
  if (wheel != 0 && !frame.wheel_taken && ImGui::IsWindowHovered())
    ImGui::SetScrollY(ImGui::GetScrollY() - wheel * frame.px(45));
}

/// A mistake in what is typed, or why the line is not what was meant.
std::string_view remark_on(const Frame& frame, const Row& row, const LineField& field) {
  if (field.has_error()) return field.error();
  if (!field.preview()->advice.empty()) return field.preview()->advice;
  if (row.address.lane || field.active()) return "";
  return why_silent(*row.track, frame.part_of(row.track->id));
}

/// The characters of the step that plays, or else of the one that has the cursor.
std::optional<TextSpan> lit_text(const Frame& frame, const Row& row, const LineField& field) {
  if (field.preview()->text != row.line->text) return std::nullopt;
  const std::optional<StepCursor>& cursor = frame.selection.cursor;
  const bool has_cursor =
      cursor && cursor->line == row.address && cursor->step < row.line->steps.size();
  const auto step = has_cursor ? cursor->step : row.playing_step();
  return step ? std::optional(row.line->steps[*step].source) : std::nullopt;
}

}  // namespace

Grid::RowState& Grid::state_of(const LineAddress& address) {
  const auto found = std::ranges::find(states_, address, &RowState::address);
  return found != states_.end() ? *found : states_.emplace_back(RowState{address});
}

Row Grid::make_row(const Frame& frame, const Track& track, std::optional<Target> lane,
                   const Line& line) {
  Row row{{frame.pattern().id, track.id, lane}, &track, {}, frame.page_beats()};
  RowState& state = state_of(row.address);
  state.field.take_line(line);
  row.line = state.field.preview()->steps.empty() ? rests_ : state.field.preview();
  if (row.line->stream) {
    const auto pass =
        static_cast<std::int64_t>(frame.pattern_beat().value_or(0) / row.line->length.to_double());
    if (std::exchange(state.stream_pass, pass) != pass || !state.stream ||
        state.stream->stream != row.line->stream) {
      state.stream = stream_pass(row.line, pass);
    }
    row.line = state.stream;
  }
  return row;
}

std::vector<Row> Grid::make_rows(const Frame& frame) {
  const Song& song = frame.song();
  // In a pattern that has been given its length, a first click makes a line that long.
  constexpr std::int64_t most_empty_pages = 32;
  const Beats length = std::clamp(frame.pattern().beats.value_or(Beats()), frame.page_beats(),
                                  frame.page_beats() * most_empty_pages);
  if (rests_->length != length) rests_ = with_steps_to_click(silent_line(), length);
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

float Grid::least_height(const Frame& frame) {
  return frame.px(ruler_height + 4) + frame.px(least_row_height) * rows_in(frame.pattern());
}

std::optional<std::int64_t> Grid::turn_pages(Frame& frame, std::vector<Row>& rows) {
  Beats span = frame.song().length_of(frame.pattern());
  for (const Row& row : rows) span = std::max(span, row.line->length);
  const std::optional<double> beat = frame.pattern_beat();
  const auto playing =
      beat ? std::optional(static_cast<std::int64_t>(std::fmod(*beat, span.to_double()) /
                                                     frame.page_beats().to_double()))
           : std::nullopt;

  // The cursor for notes can be one page past the end, to go on from there.
  Selection& selection = frame.selection;
  const Beats entry_beat = frame.view.performance.entry.beat;
  const std::int64_t entry_page = floor_divide(entry_beat, frame.page_beats());
  const bool enters = selection.roll_has_keys || (frame.is_lit(Button::record) && !beat);
  if (std::exchange(entry_beat_, entry_beat) != entry_beat && enters)
    selection.pages.turn_to(entry_page);
  const bool edits =
      selection.edits_at_cursor() ||
      std::ranges::any_of(states_, [](const RowState& state) { return state.field.active(); });
  selection.pages.follow(
      edits ? std::nullopt : playing,
      std::max(ceil_divide(span, frame.page_beats()), enters ? entry_page + 1 : 1));
  for (Row& row : rows) {
    row.page = selection.pages.shown();
    if (beat) row.play_at(*beat, span);
  }
  return playing;
}

void Grid::draw(Frame& frame, Rect box) {
  std::vector<Row> rows = make_rows(frame);
  draw_ruler(frame, box.cut_top(frame.px(ruler_height)), turn_pages(frame, rows));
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
  scroll_rows(frame);
  ImGui::EndChild();
}

/// Scrolls and turns the page to keep in sight the cursor, a newly selected track, and a field that
/// is being typed in.
void Grid::keep_in_sight(Frame& frame, Rect strip, Row& row, bool show_cursor, bool show_track) {
  const std::optional<StepCursor>& cursor = frame.selection.cursor;
  if (show_cursor && cursor && cursor->line == row.address) {
    row.page = row.page_of(std::min(cursor->step, row.line->steps.size() - 1));
    frame.selection.pages.turn_to(row.page);
    scroll_into_view(strip);
  }
  if (show_track && row.track->id == frame.selection.track && !row.address.lane &&
      !(ImGui::IsAnyItemActive() &&
        ImGui::IsWindowHovered(ImGuiHoveredFlags_AllowWhenBlockedByActiveItem)))
    scroll_into_view(strip);
  if (state_of(row.address).field.active() && !frame.input.keys.empty()) scroll_into_view(strip);
}

void Grid::draw_rows(Frame& frame, Rect box, std::vector<Row>& rows, bool show_cursor) {
  // Rows grow to fill the window, within reason.
  const float room = box.height();
  const float pitch = std::clamp((room - frame.px(2)) / std::max(1.0F, rows_in(frame.pattern())),
                                 frame.px(least_row_height), frame.px(most_row_height));
  const float gap = frame.px(pitch < frame.px(40) ? 4 : 7);
  const std::optional<TrackId> dragged = headers_.dragged();
  headers_.begin_frame();
  under_pointer_.reset();
  const std::pair shown(frame.selection.track, room);
  const bool show_track = std::exchange(scrolled_for_, shown) != shown;
  std::optional<Rect> selected;
  for (Row& row : rows) {
    LineField& field = state_of(row.address).field;
    const Rect strip = box.cut_top(std::floor(pitch * (row.address.lane ? lane_share : 1)));
    const float wrapped =
        std::min(room - frame.px(remark_height),
                 field.wrapped_height(frame, Columns(frame, strip).text.width()) + gap);
    const Rect opened = box.cut_top(std::max(0.0F, wrapped - strip.height()));
    const std::string remark(remark_on(frame, row, field));
    const Rect below = box.cut_top(remark.empty() ? 0 : frame.px(remark_height));
    const Rect whole{strip.left, strip.top, strip.right, below.bottom};
    if (strip.contains(ImGui::GetIO().MousePos) && ImGui::IsWindowHovered())
      under_pointer_ = row.track->id;
    if (row.track->id == frame.selection.track)
      selected = {whole.left, selected.value_or(whole).top, whole.right, whole.bottom};
    keep_in_sight(frame, whole, row, show_cursor, show_track);
    if (dragged && dragged != row.track->id && !row.address.lane &&
        strip.contains({strip.left, ImGui::GetIO().MousePos.y}))
      frame.edit_in_gesture(edit::MoveTrack{*dragged, frame.index_of(row.track->id)});
    if (ImGui::IsRectVisible(whole.min(), whole.max()) || field.active() ||
        row.track->id == frame.selection.track) {
      draw_row(frame, strip.inset(0, gap / 2), opened.height(), row);
      const Columns columns(frame, below);
      field.draw_remark(
          frame, {columns.steps.left, below.top - frame.px(2), columns.text.right, below.bottom},
          remark);
    }
  }
  if (selected && frame.selection.track) draw_selected(frame, *selected, *frame.selection.track);
  ImGui::SetCursorScreenPos({box.left, box.top - 1});
  ImGui::Dummy({1, 1});
}

void Grid::draw_row(Frame& frame, Rect box, float opened_height, Row& row) {
  const IdScope pattern(row.address.pattern);
  const IdScope track(row.address.track);
  const IdScope lane(row.address.lane ? target_name(row.target(), *row.track->voice) : "");
  RowState& state = state_of(row.address);
  const Columns columns(frame, box);
  // The field comes first, so that a click which leaves it acts on the line that it has just sent.
  Rect text = opened_height > 0 ? columns.text
                                : columns.text.with_height(std::min(box.height(), frame.px(36)));
  text.bottom += opened_height;
  state.field.draw(frame, text, row.address,
                   box.height() < frame.px(32) ? Font::small_mono : Font::mono,
                   lit_text(frame, row, state.field));
  if (frame.places != nullptr) frame.name_item("line", row.name());
  headers_.draw(frame, columns.header, row);
  draw_steps(frame, columns.steps, row, state);
}

void Grid::draw_steps(Frame& frame, Rect box, Row& row, RowState& state) {
  const auto most_cells = static_cast<std::size_t>(box.size().x / 2) + 1;
  std::vector<Cell> cells = row.cells(most_cells);
  const Line before = row.line;
  touch_area("steps", box);
  frame.explain(steps_hint(frame, row));
  const auto hovered = pointer_.use(frame, box, row, cells);
  const bool opens_menu = hovered && right_clicked();
  if (opens_menu) state.menu_step = *hovered;
  if (ImGui::IsItemActive() || row.line != before || ImGui::IsPopupOpen("step")) {
    frame.selection.pages.hold();
  } else if (hovered && (ImGui::GetIO().MouseDelta.x != 0 || ImGui::GetIO().MouseDelta.y != 0)) {
    frame.selection.pages.hold(1);
  }

  if (row.line != before) cells = row.cells(most_cells);
  paint_steps(frame, box, row, cells, hovered);
  if (hovered) paint_value_tooltip(frame, row, *hovered);
  if (begin_menu(frame, "step", opens_menu)) {
    step_menu_items(frame, row, state.menu_step);
    row_menu_items(frame, row);
    ImGui::EndPopup();
  }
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
