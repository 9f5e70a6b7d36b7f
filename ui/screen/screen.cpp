#include "ui/screen/screen.hpp"

#include <imgui_internal.h>

#include <utility>

#include "ui/frame/imgui_input.hpp"
#include "ui/panels/menus.hpp"

namespace hexdrum::ui {

bool Screen::receive(std::span<const Message> messages, std::span<const Button> buttons) {
  for (const Message& message : messages) {
    if (message.title.empty()) {
      status_.announce(message.text, message.is_error ? colour::error : colour::accent);
    } else {
      problems_.push_back({message.title, message.text});
    }
  }
  to_answer_.insert(to_answer_.end(), buttons.begin(), buttons.end());
  return !messages.empty() || !buttons.empty();
}

std::vector<WindowRequest> Screen::draw(const View& view, const Input& input, const Theme& theme,
                                        Places* places) {
  // What was half typed belongs to the song that has gone.
  if (std::exchange(opening_, view.document.opening) != view.document.opening) pads_ = {};
  const bool in_menu = ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup);
  const bool typing =
      ImGui::GetInputTextState(ImGui::GetActiveID()) != nullptr && ImGui::IsAnyItemActive();
  guard_double_click(in_menu);
  count_gestures(input);
  selection_.keep_in_step(*view.document.song, view.playing.position,
                          ImGui::IsAnyItemActive() || in_menu);
  Frame frame{view,  input, theme, selection_, gesture_, !typing && !in_menu && !in_dialog(),
              places};
  if (places != nullptr) places->clear();

  const ImVec2 size = ImGui::GetIO().DisplaySize;
  ImGui::GetBackgroundDrawList()->AddRectFilled({}, size, colour::background);
  ImGui::SetNextWindowPos({});
  ImGui::SetNextWindowSize(size);
  ImGui::Begin("hexdrum", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground |
                   ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollWithMouse |
                   ImGuiWindowFlags_NoBringToFrontOnFocus);
  ImGui::PushClipRect({}, size, false);
  for (const Button button : std::exchange(to_answer_, {})) answer(frame, button);
  draw_panels(frame, {0, 0, size.x, size.y});
  if (const request::Focus focus{selection_.pattern, selection_.track};
      std::exchange(focused_, focus) != focus)
    frame.ask(focus);
  if (frame.command) run(frame, *frame.command);
  take_input(frame, typing);
  draw_dialogs(frame);
  // Keys and menu commands run after the status bar is drawn, and can be refused too.
  if (!frame.refusal.empty()) status_.announce(frame.refusal, colour::error);
  changed_under_pointer_ = changed_under_pointer_ || frame.changed_under_pointer;
  // The control that the pointer held down may have left the screen, so the hold is ended here.
  if (ImGui::IsMouseReleased(ImGuiMouseButton_Left)) frame.ask(request::LetGo{Owner::pointer()});
  ImGui::PopClipRect();
  ImGui::End();
  return std::move(frame.requests);
}

/// When a click closes a menu or opens a folder, the second half of a double click is not for
/// whatever has come to lie under the pointer.
void Screen::guard_double_click(bool in_menu) {
  if (std::exchange(was_in_menu_, in_menu) && !in_menu) changed_under_pointer_ = true;
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Left) &&
      std::exchange(changed_under_pointer_, false) &&
      ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left))
    imgui_input::swallow_click();
}

void Screen::count_gestures(const Input& input) {
  constexpr double wheel_pause_seconds = 0.7;
  const bool wheel_turned = ImGui::GetIO().MouseWheel != 0;
  const bool wheel_began = wheel_turned && ImGui::GetTime() > wheel_seconds_ + wheel_pause_seconds;
  if (wheel_turned) wheel_seconds_ = ImGui::GetTime();
  const bool keyed = !ImGui::IsAnyMouseDown() && (!input.keys.empty() || !input.characters.empty());
  if (wheel_began || keyed || ImGui::IsMouseClicked(ImGuiMouseButton_Left) ||
      ImGui::IsMouseClicked(ImGuiMouseButton_Right))
    ++gesture_.number;
}

void Screen::draw_panels(Frame& frame, Rect box) {
  Rect bar = box.cut_top(frame.px(56));
  fill(frame, bar, colour::panel, 0);
  bar = bar.inset(frame.px(16), 0);
  if (transport_.draw(frame, bar)) run(frame, MenuItem::devices);
  draw_master_meters(frame, bar.cut_right(frame.px(64)));
  bar.cut_right(frame.px(8));
  if (const auto command = draw_menus(frame, bar)) run(frame, *command);
  bar.cut_right(frame.px(8));
  draw_next_song(frame, bar);
  pads_.draw(frame, bar.inset(frame.px(10), 0).with_height(frame.px(40)));
  strip_.draw(frame, box.cut_top(frame.px(49)).inset(frame.px(16), frame.px(3)));
  notices_.draw(frame, box);

  const Rect foot = box.cut_bottom(frame.px(28));
  browser_.draw(frame, box);
  const Rect panel = panel_.cut_from(frame, box);
  box.cut_bottom(frame.px(4));
  grid_.draw(frame, box);
  panel_.draw(frame, panel, grid_);
  if (status_.draw(frame, foot)) run(frame, MenuItem::devices);
}

void Screen::take_input(Frame& frame, bool typing) {
  if (frame.view.midi_activity.learning && frame.pressed(Key::escape)) frame.ask(request::Learn{});
  if (frame.input.close_requested) discard_for(frame, request::Quit{});
  if (!frame.input.dropped_files.empty())
    files_.take_dropped(frame, frame.input.dropped_files, grid_.track_under_pointer(),
                        has_unsaved_edits(frame));
  for (const KeyPress& press : frame.input.keys) take_key(frame, press, typing);
}

void Screen::take_key(Frame& frame, const KeyPress& press, bool typing) {
  if (!keyboard_.take(frame, press)) return;
  const auto shortcut = shortcut_for(press);
  if (typing && !(shortcut && shortcut->while_typing)) return;
  if (const auto* command = shortcut ? std::get_if<MenuItem>(&shortcut->does) : nullptr) {
    // The piano roll may have used the key for its own notes.
    const bool is_used =
        !frame.keys_free && (*command == MenuItem::copy_row || *command == MenuItem::paste);
    if (!in_dialog() && !is_used) run(frame, *command);
    return;
  }
  // The music can be played from behind any dialog, but a key that has just edited a step is used
  // up.
  if (frame.keys_free || in_dialog() || press.command || press.place == ' ') {
    KeyboardPlayer::press(
        frame, press, shortcut ? std::optional(std::get<Button>(shortcut->does)) : std::nullopt);
  }
}

void Screen::switch_key_bank(Frame& frame, Button button) {
  if (button == Button::next_tracks) {
    std::size_t& first = selection_.first_keyed_track;
    first =
        first + tracks_per_key_bank < frame.song().tracks.size() ? first + tracks_per_key_bank : 0;
    if (first < frame.song().tracks.size()) selection_.track = frame.song().tracks[first].id;
    status_.announce("The mute keys and the pads start at track " + std::to_string(first + 1) + ".",
                     colour::accent);
  }
  if (button == Button::octave_down || button == Button::octave_up) {
    int& octave = selection_.piano_octave;
    octave = std::clamp(octave + (button == Button::octave_up ? 1 : -1), -most_piano_octaves,
                        most_piano_octaves);
    status_.announce("The computer's piano: octave " + std::string(octave > 0 ? "+" : "") +
                         std::to_string(octave) + ".",
                     colour::accent);
  }
  if (button == Button::next_patterns) {
    std::size_t& first = selection_.first_keyed_pattern;
    first = first + pattern_keys.size() < frame.song().patterns.size() ? first + pattern_keys.size()
                                                                       : 0;
    status_.announce("The launch keys start at " + frame.song().patterns[first].name + ".",
                     colour::accent);
  }
}

void Screen::copy(Frame& frame, Clipping::Kind kind) {
  if (std::string news = clipboard_.copy(frame, kind); !news.empty())
    status_.announce(std::move(news), colour::accent);
}

void Screen::answer(Frame& frame, Button button) {
  if (button == Button::cancel_export) frame.ask(request::CancelExport{});
  if (button == Button::full_screen) selection_.full_screen = !selection_.full_screen;
  switch_key_bank(frame, button);
  if (in_dialog()) return;
  panel_.answer(button, selection_);
  if (button == Button::show_previous)
    selection_.show_neighbour(frame.song(), frame.position(), -1);
  if (button == Button::show_next) selection_.show_neighbour(frame.song(), frame.position(), 1);
  if (button == Button::rename_pattern) pads_.rename(frame.pattern());
  if (button == Button::edit_chain) panel_.edit_chain(frame);
  if (button == Button::export_song) dialog_ = Dialog::exporting;
}

void Screen::run(Frame& frame, MenuItem command) {
  switch (command) {
    case MenuItem::browse: browser_.show(frame); break;
    case MenuItem::browse_songs: browser_.show(frame, Shelf::songs); break;
    case MenuItem::add_song_to_set: files_.add_song_to_set(frame); break;
    case MenuItem::add_file_to_set: files_.add_file_to_set(frame); break;
    case MenuItem::save_set_as: files_.save_set_as(frame); break;
    case MenuItem::copy_row: copy(frame, Clipping::Kind::row); break;
    case MenuItem::copy_bar: copy(frame, Clipping::Kind::bar); break;
    case MenuItem::copy_pattern: copy(frame, Clipping::Kind::pattern); break;
    case MenuItem::paste: clipboard_.paste(frame); break;
    case MenuItem::collect: frame.ask(request::Collect{}); break;
    case MenuItem::choose_sample: files_.choose_sample(frame); break;

    case MenuItem::new_song: discard_for(frame, request::NewSong{}); break;
    case MenuItem::open: files_.open(frame); break;
    case MenuItem::save:
      grid_.send_drafts(frame);
      files_.save(frame);
      break;
    case MenuItem::save_as:
      grid_.send_drafts(frame);
      files_.save_as(frame);
      break;
    case MenuItem::quit: discard_for(frame, request::Quit{}); break;
    case MenuItem::undo:
    case MenuItem::redo:
      // Typing that has not been sent is undone by its field.
      if (grid_.typing_draft()) break;
      ImGui::ClearActiveID();
      frame.ask(command == MenuItem::undo ? Request(request::Undo{}) : request::Redo{});
      break;
    case MenuItem::zoom_in: frame.ask(request::Zoom{1}); break;
    case MenuItem::zoom_out: frame.ask(request::Zoom{-1}); break;
    case MenuItem::zoom_reset: frame.ask(request::Zoom{0}); break;
    case MenuItem::devices: dialog_ = Dialog::devices; break;
    case MenuItem::mappings: dialog_ = Dialog::mappings; break;
    case MenuItem::help: dialog_ = Dialog::help; break;
  }
}

void Screen::discard_for(Frame& frame, HostRequest request) {
  grid_.send_drafts(frame);
  files_.discard_for(frame, std::move(request), has_unsaved_edits(frame));
}

void Screen::draw_dialogs(Frame& frame) {
  if (!problems_.empty()) {
    if (draw_problem(frame, problems_.front()) == Stays::no) problems_.pop_front();
  } else if (files_.asking()) {
    files_.draw(frame, has_unsaved_edits(frame));
  } else if (draw_open_dialog(frame) == Stays::no) {
    dialog_ = Dialog::none;
  }
}

Stays Screen::draw_open_dialog(Frame& frame) {
  switch (dialog_) {
    case Dialog::left_work: return draw_left_work(frame);
    case Dialog::exporting: return export_.draw(frame);
    case Dialog::devices: return draw_devices(frame);
    case Dialog::mappings: return draw_mappings(frame);
    case Dialog::help: return draw_help(frame);
    case Dialog::none: break;
  }
  return Stays::no;
}

bool Screen::restless() const {
  return status_.announcing() || dialog_ == Dialog::devices || dialog_ == Dialog::mappings ||
         dialog_ == Dialog::exporting || ImGui::GetIO().WantTextInput;
}

}  // namespace hexdrum::ui
