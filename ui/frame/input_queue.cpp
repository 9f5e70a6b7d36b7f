#include "ui/frame/input_queue.hpp"

#include <algorithm>

#include "engine/base/overloaded.hpp"

namespace hexdrum::ui {
namespace {

void deliver(const InputEvent& event, Input& input) {
  std::visit(
      Overloaded{
          [](const event::Moved& moved) {
            imgui_input::pointer(moved.position.x, moved.position.y);
          },
          [](const event::Clicked& button) {
            imgui_input::modifiers(button.modifiers);
            imgui_input::button(button.button, button.down);
          },
          [](const event::Scrolled& scrolled) { imgui_input::wheel(scrolled.turns); },
          [&](const event::Keyed& keyed) {
            imgui_input::modifiers(keyed.modifiers);
            imgui_input::key(keyed.press);
            input.keys.push_back(keyed.press);
          },
          [&](const event::Typed& typed) {
            ImGui::GetIO().AddInputCharacter(typed.character);
            input.characters.push_back(typed.character);
          },
          [&](const event::Dropped& dropped) { input.dropped_files.push_back(dropped.path); },
          [&](event::Closed) { input.close_requested = true; }, [](event::Exposed) {}},
      event);
}

}  // namespace

Input InputQueue::next_frame() {
  // A frame takes one button; or any moves and then any turns of the wheel; or one key going down
  // with its character, or any keys coming up.
  Input input;
  const auto take_while = [&](auto wanted) {
    bool taken = false;
    for (; !queue_.empty() && wanted(queue_.front()); taken = true) {
      deliver(queue_.front(), input);
      queue_.pop_front();
    }
    return taken;
  };
  const auto is_release = [](const InputEvent& event) {
    return std::holds_alternative<event::Keyed>(event) && !std::get<event::Keyed>(event).press.down;
  };
  if (frames_to_wait_ > 0) {
    --frames_to_wait_;
    take_while(is_release);  // or, if these frames are slow, Dear ImGui would repeat the key
    return input;
  }
  const auto is_motion = [](const InputEvent& event) {
    return std::holds_alternative<event::Moved>(event) ||
           std::holds_alternative<event::Exposed>(event);
  };
  const auto is_scroll = [](const InputEvent& event) {
    return std::holds_alternative<event::Scrolled>(event);
  };
  const bool moved = take_while(is_motion);
  if (take_while(is_scroll) || moved || queue_.empty() || take_while(is_release)) return input;
  const auto* button = std::get_if<event::Clicked>(&queue_.front());
  const bool clicked = button != nullptr && !button->down;
  deliver(queue_.front(), input);
  queue_.pop_front();
  take_while([&](const InputEvent& event) {
    return !input.keys.empty() && input.characters.empty() &&
           std::holds_alternative<event::Typed>(event);
  });
  const auto may_open_a_field = [](const KeyPress& press) {
    return press.command || press.key == Key::enter;
  };
  if (clicked || std::ranges::any_of(input.keys, may_open_a_field))
    frames_to_wait_ = field_focus_frames + 1;
  return input;
}

}  // namespace hexdrum::ui
