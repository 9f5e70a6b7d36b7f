#include "ui/grid/line_field.hpp"

#include <imgui_internal.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <utility>

#include "ui/grid/wrapped_text.hpp"
#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {

void LineField::take_line(const Line& line) {
  if (line == line_) return;
  const bool sent_from_here = line == preview_;
  line_ = line;
  if (sent_from_here) return;
  preview_ = line;
  text_ = line->text;
  text_replaced_ = true;
  error_.reset();
}

void LineField::compile() {
  try {
    preview_ = text_ == line_->text ? line_ : compile_line(text_);
    error_.reset();
  } catch (const LineError& error) {
    error_ = error;
  }
}

void LineField::send(Frame& frame, const LineAddress& address) {
  if (has_draft() && !error_) frame.edit(edit::SetLine{address, preview_});
}

int LineField::on_edit(ImGuiInputTextCallbackData* data) {
  auto& field = *static_cast<LineField*>(data->UserData);
  if (std::exchange(field.text_replaced_, false)) {
    data->DeleteChars(0, data->BufTextLen);
    data->InsertChars(0, field.line_->text.c_str());
  }
  if (const auto selected = std::exchange(field.to_select_, std::nullopt)) {
    data->SelectionStart = std::min(static_cast<int>(selected->begin), data->BufTextLen);
    data->SelectionEnd = data->CursorPos =
        std::min(static_cast<int>(selected->end), data->BufTextLen);
  }
  field.caret_ = static_cast<std::size_t>(data->CursorPos);
  field.selected_ = {static_cast<std::size_t>(std::min(data->SelectionStart, data->SelectionEnd)),
                     static_cast<std::size_t>(std::max(data->SelectionStart, data->SelectionEnd))};
  return 0;
}

void LineField::edit_text(const Frame& frame, Rect box, Font font) {
  ImGui::PushFont(frame.theme.font(font));
  ImGui::PushStyleVar(ImGuiStyleVar_FramePadding,
                      {frame.px(10), (box.height() - ImGui::GetFontSize()) / 2});
  ImGui::PushStyleColor(ImGuiCol_FrameBg, IM_COL32_BLACK_TRANS);
  ImGui::PushStyleColor(ImGuiCol_Text, active_ && !wrapped_ ? colour::text : IM_COL32_BLACK_TRANS);
  ImGui::PushStyleColor(ImGuiCol_TextSelectedBg, wrapped_
                                                     ? IM_COL32_BLACK_TRANS
                                                     : ImGui::GetColorU32(ImGuiCol_TextSelectedBg));
  ImGui::SetCursorScreenPos(box.min());
  ImGui::SetNextItemWidth(box.width());
  if (std::exchange(focusing_, false)) ImGui::SetKeyboardFocusHere();
  if (!active_) text_replaced_ = false;
  const bool changed =
      ImGui::InputText("##line", &text_, ImGuiInputTextFlags_CallbackAlways, on_edit, this);
  ImGui::PopStyleColor(3);
  ImGui::PopStyleVar();
  ImGui::PopFont();

  active_ = ImGui::IsItemActive();
  if (active_) scroll_x_ = ImGui::GetInputTextState(ImGui::GetItemID())->ScrollX;
  if (changed) compile();
}

/// While the field has the keys Dear ImGui draws the text, and this only lights the playing step.
void LineField::paint_text(const Frame& frame, Rect box, Font font, std::optional<TextSpan> lit,
                           Colour colour) {
  const Rect inside = box.inset(frame.px(10), 0);
  const auto x_of = [&](std::size_t offset) {
    return text_width(frame, font, std::string_view(text_).substr(0, offset));
  };
  if (!active_) {
    // A long line scrolls a page at a time to keep its mistake or its playhead in view, but stays
    // at its start under the pointer, so that a click lands where it is aimed.
    const std::size_t followed = error_ ? error_->offset() : lit.value_or(TextSpan()).begin;
    const float page = std::floor(inside.width() * 0.8F);
    const bool overflows = x_of(text_.size()) > inside.width();
    const bool pointed_at = box.contains(ImGui::GetIO().MousePos) && !error_;
    scroll_x_ = overflows && !pointed_at ? std::min(std::floor(x_of(followed) / page) * page,
                                                    x_of(text_.size()) - inside.width())
                                         : 0;
  }
  const float left = inside.left - scroll_x_;
  if (error_) error_x_ = std::clamp(left + x_of(error_->offset()), inside.left, inside.right);

  ImGui::PushClipRect(box.inset(frame.px(4), 0).min(), box.inset(frame.px(4), 0).max(), true);
  if (lit) {
    const Rect letters = Rect{left + x_of(lit->begin), box.top, left + x_of(lit->end), box.bottom};
    fill(frame, letters.with_height(frame.theme.font(font)->FontSize + frame.px(2)),
         blend(colour::well, colour, 0.5F), 3);
  }
  if (!active_ && text_.empty())
    write(frame, inside, font, blend(colour::outline, colour::faint, 0.5F), "type a line");
  if (!active_) write(frame, {left, box.top, FLT_MAX, box.bottom}, font, colour::text, text_);
  // Text that does not fit fades out, since an ellipsis would look like three rests.
  if (!active_ && left + x_of(text_.size()) > inside.right + 1)
    fade_to_right(box.inset(frame.px(4), frame.px(2)).cut_right(frame.px(36)), colour::well);
  ImGui::PopClipRect();
}

float LineField::wrapped_height(const Frame& frame, float width) const {
  return wrapped_ ? WrappedText(frame, text_, *preview_, width).height() : 0;
}

/// Dear ImGui's one-row field goes on taking the typing, unseen. This draws the text, and moves the
/// caret for the pointer and for the up and down arrows.
void LineField::draw_wrapped(const Frame& frame, Rect box, std::optional<TextSpan> lit,
                             Colour colour) {
  WrappedText wrapped(frame, text_, *preview_, box.width());
  caret_ = std::min(caret_, text_.size());
  wrapped.place(box, caret_);
  const ImVec2 caret = wrapped.point_of(frame, caret_);
  const ImVec2 pointer = ImGui::GetIO().MousePos;
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Left) && box.contains(pointer))
    anchor_ = wrapped.offset_at(frame, pointer);
  if (anchor_) to_select_ = {*anchor_, wrapped.offset_at(frame, pointer)};
  if (!ImGui::IsMouseDown(ImGuiMouseButton_Left)) anchor_.reset();
  if (frame.pressed(Key::up) || frame.pressed(Key::down)) {
    const std::size_t offset = wrapped.offset_at(
        frame, {caret.x, caret.y + wrapped.row_height() * (frame.pressed(Key::up) ? -0.5F : 1.5F)});
    to_select_ = {offset, offset};
  }

  if (lit) wrapped.light(frame, *lit, blend(colour::well, colour, 0.5F));
  wrapped.light(frame, selected_, ImGui::GetColorU32(ImGuiCol_TextSelectedBg));
  if (error_) {
    const std::size_t offset = std::min(error_->offset(), text_.size());
    wrapped.light(frame, {offset, offset + 1}, blend(colour::well, colour::error, 0.6F));
    error_x_ = wrapped.point_of(frame, offset).x;
  }
  wrapped.paint(frame);
  fill(frame, {caret.x, caret.y, caret.x + frame.px(1), caret.y + wrapped.row_height()},
       colour::text, 0);
}

/// Under the pointer, a long line unfolds over the rows below it.
void LineField::show_whole(const Frame& frame, Rect box, std::optional<TextSpan> lit,
                           Colour colour) const {
  WrappedText wrapped(frame, text_, *preview_, box.width());
  const float screen = ImGui::GetIO().DisplaySize.y;
  const float height = std::min(wrapped.height(), screen);
  const float top = std::min(box.top, screen - height);
  box = {box.left, top, box.right, top + std::max(height, box.height())};
  wrapped.place(box, 0);
  frame.name_box("", "whole line", box);
  const InFront in_front;
  fill(frame, box, colour::well);
  outline(frame, box, colour::faint);
  if (lit) wrapped.light(frame, *lit, blend(colour::well, colour, 0.5F));
  wrapped.paint(frame);
}

void LineField::draw(Frame& frame, Rect box, const LineAddress& address, Font font,
                     std::optional<TextSpan> playing) {
  const Colour colour = frame.colour_of(address.track);
  if (error_) playing.reset();
  frame.theme.notice_letters(text_);
  fill(frame, box, colour::well);
  if (wrapped_) {
    draw_wrapped(frame, box, playing, colour);
  } else {
    paint_text(frame, box, font, playing, colour);
  }
  const bool was_active = active_;
  edit_text(frame, box, font);
  const bool overflows = text_width(frame, font, text_) > box.width() - frame.px(20);
  wrapped_ = active_ && (wrapped_ || (overflows && !ImGui::IsMouseDown(ImGuiMouseButton_Left)));
  constexpr float unfold_seconds = 0.3F;
  if (overflows && !active_ && ImGui::IsItemHovered() &&
      ImGui::GetCurrentContext()->HoveredIdTimer > unfold_seconds)
    show_whole(frame, box, playing, colour);
  frame.explain(
      "Type a line. Enter sends it, Shift+Enter sends it and stays, Escape puts it back. F1 has "
      "examples.");

  const Colour calm = active_ ? colour::accent : colour::outline;
  outline(frame, box, error_ ? colour::error : calm);
  if (active_) {
    frame.selection.track = address.track;
    frame.selection.cursor.reset();
  }
  if (was_active && !active_) finish_typing(frame, address);
}

/// Escape drops the draft, and any other way of leaving the field sends it. After Enter the field
/// takes the keys again if the draft has a mistake or Shift is held.
void LineField::finish_typing(Frame& frame, const LineAddress& address) {
  if (frame.pressed(Key::escape)) {
    text_ = line_->text;
    compile();
    return;
  }
  if (error_) preview_ = line_;
  send(frame, address);
  if (frame.pressed(Key::enter) && (error_ || ImGui::GetIO().KeyShift)) focus({caret_, caret_});
}

void LineField::draw_remark(const Frame& frame, Rect strip, std::string_view remark) const {
  if (remark.empty()) return;
  frame.name_box("remark", remark, strip);
  if (!error_) {
    write(frame, strip, Font::small, colour::warning, remark, Align::right);
    return;
  }
  const Rect caret{error_x_, strip.top, error_x_ + frame.px(10), strip.bottom};
  if (!wrapped_) write(frame, caret, Font::mono, colour::error, "^", Align::centre);
  const Rect after{caret.right + frame.px(6), strip.top, strip.right, strip.bottom};
  const Rect before{strip.left, strip.top, caret.left - frame.px(6), strip.bottom};
  const bool fits = text_width(frame, Font::small, error_->what()) <= after.width();
  write(frame, fits ? after : before, Font::small, colour::error, error_->what(),
        fits ? Align::left : Align::right);
}

}  // namespace hexdrum::ui
