#pragma once

#include <optional>
#include <string>

#include "engine/base/input_error.hpp"
#include "ui/frame/frame.hpp"
#include "ui/frame/geometry.hpp"

namespace hexdrum::ui {

/// The text of one line. What is typed is a draft until Enter, or leaving the field, sends it. A
/// draft with a mistake stays here, marked, while the last good line plays on.
class LineField {
 public:
  /// Takes up the song's line, if that has changed.
  void take_line(const Line& line);

  /// The draft's last good reading, for the grid to preview.
  [[nodiscard]] const Line& preview() const { return preview_; }
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] bool has_error() const { return error_.has_value(); }
  [[nodiscard]] std::string_view error() const { return error_ ? error_->what() : ""; }
  [[nodiscard]] bool active() const { return active_; }
  /// Whether it shows something other than what is playing.
  [[nodiscard]] bool has_draft() const { return text_ != line_->text; }

  /// `playing` are the characters to light up.
  void draw(Frame& frame, Rect box, const LineAddress& address, Font font,
            std::optional<TextSpan> playing);
  /// The height of the wrapped text while a line that is too long for one row is being typed in,
  /// and otherwise 0.
  [[nodiscard]] float wrapped_height(const Frame& frame, float width) const;
  /// In a strip under the field, with a caret if it is an error.
  void draw_remark(const Frame& frame, Rect strip, std::string_view remark) const;

  /// Sends the draft, if it is good.
  void send(Frame& frame, const LineAddress& address);
  /// Takes the keys, with these characters selected.
  void focus(TextSpan selected) {
    to_select_ = selected;
    focusing_ = true;
  }

 private:
  static int on_edit(ImGuiInputTextCallbackData* data);
  void compile();
  void finish_typing(Frame& frame, const LineAddress& address);
  void draw_wrapped(const Frame& frame, Rect box, std::optional<TextSpan> lit, Colour colour);
  void show_whole(const Frame& frame, Rect box, std::optional<TextSpan> lit, Colour colour) const;
  void edit_text(const Frame& frame, Rect box, Font font);
  void paint_text(const Frame& frame, Rect box, Font font, std::optional<TextSpan> lit,
                  Colour colour);

  Line line_ = silent_line();
  Line preview_ = silent_line();
  std::string text_;
  std::optional<LineError> error_;
  bool active_ = false;
  /// The song's line has replaced `text_`. While the field has the keys Dear ImGui keeps its own
  /// copy of the text, which `on_edit` must then replace too.
  bool text_replaced_ = false;
  bool focusing_ = false;
  std::optional<TextSpan> to_select_;
  std::size_t caret_ = 0;
  TextSpan selected_;
  /// The text has been too long for one row at some time since the field got the keys.
  bool wrapped_ = false;
  /// Where a drag in the wrapped text began.
  std::optional<std::size_t> anchor_;
  float scroll_x_ = 0;
  float error_x_ = 0;
};

}  // namespace hexdrum::ui
