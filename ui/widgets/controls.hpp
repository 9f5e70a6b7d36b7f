#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

#include "ui/widgets/paint.hpp"

namespace hexdrum::ui {

/// Keeps the ids of the items in its scope apart from those in others.
class IdScope {
 public:
  explicit IdScope(std::string_view name) { ImGui::PushID(std::string(name).c_str()); }
  template <class Number>
    requires(!std::is_convertible_v<Number, std::string_view>)
  explicit IdScope(Number number) {
    ImGui::PushID(static_cast<int>(number));
  }
  IdScope(const IdScope&) = delete;
  IdScope& operator=(const IdScope&) = delete;
  ~IdScope() { ImGui::PopID(); }
};

/// An unseen item that takes the pointer. Returns true when it has been clicked.
bool touch_area(const char* id, Rect box, ImGuiButtonFlags flags = 0);

struct ButtonLook {
  /// Filled with this colour, to show that it is on.
  std::optional<Colour> lit;
  /// With no box until the pointer is on it.
  bool bare = false;
  Font font = Font::label;
  Colour text = colour::text;
};
/// For `ButtonLook::lit`.
constexpr std::optional<Colour> lit_if(bool on, Colour lit = colour::accent) {
  return on ? std::optional(lit) : std::nullopt;
}
bool button(Frame& frame, const char* id, Rect box, std::string_view label,
            const ButtonLook& look = {});

/// At Dear ImGui's cursor, for dialogs. `is_default` lights it as the usual answer.
bool dialog_button(Frame& frame, const char* label, bool is_default = false);

/// One of a line of small buttons, at Dear ImGui's cursor. `first` starts a new line.
bool chip(Frame& frame, const std::string& label, bool first, bool lit = false);

/// A row of a menu or a list, at Dear ImGui's cursor. `detail` stands dimmed at the right.
bool labelled_item(Frame& frame, std::string_view label, std::string_view detail = {},
                   bool chosen = false, ImGuiSelectableFlags flags = 0);
bool labelled_item_if(bool enabled, Frame& frame, std::string_view label,
                      std::string_view detail = {});
void menu_heading(const Frame& frame, std::string_view text);

/// Begins a popup, opening it first under `anchor` if `open`. Escape closes it.
bool begin_menu(const Frame& frame, const char* id, bool open, std::optional<Rect> anchor = {});
/// Whether the last item was right-clicked, even while another menu is open.
bool right_clicked();

/// A text field that appears for one entry. Enter or a click elsewhere ends it, and Escape drops
/// it.
class Entry {
 public:
  /// Opens the field. `caret` is a byte offset, and without one all the text is selected.
  void begin(std::string text, std::optional<std::size_t> caret = {});
  [[nodiscard]] bool open() const { return text_.has_value(); }
  /// Returns the text when it is entered.
  std::optional<std::string> draw(const Frame& frame, Rect box, Font font, const char* hint = "");

 private:
  std::optional<std::string> text_;
  std::optional<std::size_t> caret_;
  int frames_ = 0;
};

}  // namespace hexdrum::ui
