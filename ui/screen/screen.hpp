#pragma once

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "ui/browser/browser.hpp"
#include "ui/dialogs/export_dialog.hpp"
#include "ui/dialogs/file_flow.hpp"
#include "ui/dialogs/simple_dialogs.hpp"
#include "ui/grid/clipboard.hpp"
#include "ui/grid/grid.hpp"
#include "ui/keys/keyboard_player.hpp"
#include "ui/keys/shortcuts.hpp"
#include "ui/panels/notices.hpp"
#include "ui/panels/pattern_pads.hpp"
#include "ui/panels/performance_strip.hpp"
#include "ui/panels/status_bar.hpp"
#include "ui/panels/transport.hpp"
#include "ui/screen/bottom_panel.hpp"

namespace hexdrum::ui {

/// The layout is made for this size at a scale of 1, and still works at `smallest_layout`.
constexpr Rect usual_layout{0, 0, 1280, 720};
constexpr Rect smallest_layout{0, 0, 1120, 600};

/// The whole window: lays out the panels, and turns keys and menus into requests.
class Screen {
 public:
  /// Call it inside a frame of Dear ImGui. With `places`, it also says where each control is.
  std::vector<WindowRequest> draw(const View& view, const Input& input, const Theme& theme,
                                  Places* places = nullptr);
  /// Takes messages to show, and presses of the window's own buttons to act on, in the next frame.
  /// Returns whether there were any.
  bool receive(std::span<const Message> messages, std::span<const Button> buttons);

  [[nodiscard]] bool wants_full_screen() const { return selection_.full_screen; }
  /// Lines that are being typed, and are not in the song yet.
  [[nodiscard]] std::vector<std::string> unsent() const { return grid_.drafts(); }
  /// Whether it will change by itself, though nothing is playing and nobody touches it.
  [[nodiscard]] bool restless() const;

 private:
  enum class Dialog : std::uint8_t { none, left_work, exporting, devices, mappings, help };

  void count_gestures(const Input& input);
  void guard_double_click(bool in_menu);
  /// Moves the mute keys and pads, the launch keys or the piano on, if the button is for that.
  void switch_key_bank(Frame& frame, Button button);
  void copy(Frame& frame, Clipping::Kind kind);
  [[nodiscard]] bool has_unsaved_edits(const Frame& frame) const {
    return frame.view.document.modified || grid_.has_draft();
  }
  void draw_panels(Frame& frame, Rect box);
  /// One at a time: a problem comes before a question about files, and that before any other.
  void draw_dialogs(Frame& frame);
  Stays draw_open_dialog(Frame& frame);
  void take_input(Frame& frame, bool typing);
  void take_key(Frame& frame, const KeyPress& press, bool typing);
  void answer(Frame& frame, Button button);
  void run(Frame& frame, MenuItem command);
  void discard_for(Frame& frame, HostRequest request);
  [[nodiscard]] bool in_dialog() const {
    return !problems_.empty() || files_.asking() || dialog_ != Dialog::none;
  }

  Selection selection_;
  KeyboardPlayer keyboard_;
  Gesture gesture_{Gesture::Source::window};
  double wheel_seconds_ = 0;
  std::vector<Button> to_answer_;
  /// As of the last frame.
  request::Focus focused_;
  Opening opening_{};
  bool was_in_menu_ = false;
  /// A menu has closed, or a folder has opened, since the last click began.
  bool changed_under_pointer_ = false;

  Transport transport_;
  PatternPads pads_;
  PerformanceStrip strip_;
  Notices notices_;
  Grid grid_;
  Clipboard clipboard_;
  BottomPanel panel_;
  StatusBar status_;

  std::deque<Problem> problems_;
  FileFlow files_;
  ExportDialog export_;
  Browser browser_;
  /// It starts with the offer to recover work, which closes at once if there is none.
  Dialog dialog_ = Dialog::left_work;
};

}  // namespace hexdrum::ui
