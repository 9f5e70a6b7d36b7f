#include "ui/keys/keyboard_player.hpp"

#include <string_view>

namespace hexdrum::ui {
namespace {

constexpr std::string_view switch_keys = "1234567890";
constexpr std::string_view pad_keys = "zxcvbnm,";
constexpr std::string_view piano_keys = "awsedftgyhujk";

}  // namespace

void KeyboardPlayer::press(Frame& frame, const KeyPress& key, std::optional<Button> button) {
  if (button) {
    frame.ask(request::Press{*button});
    releases_[key.place] = request::Press{*button, false};
    return;
  }
  if (key.command || key.repeat || key.place == 0) return;
  const SharedList<Track>& tracks = frame.song().tracks;
  if (const std::size_t track = switch_keys.find(key.place); track < tracks.size()) {
    frame.ask(request::Press{TrackSwitch{
        tracks[track].id, key.shift ? TrackSwitch::Kind::solo : TrackSwitch::Kind::mute}});
    return;
  }

  action::Pad pad;
  if (const std::size_t track = pad_keys.find(key.place); track < tracks.size()) {
    pad = {tracks[track].id};
  } else if (const std::size_t semitones = piano_keys.find(key.place);
             semitones < piano_keys.size() && frame.selection.track) {
    pad = {*frame.selection.track, static_cast<int>(semitones)};
  } else {
    return;
  }
  pad.velocity = key.shift ? 0.5F : 1;
  frame.perform(pad);
  pad.velocity = 0;
  releases_[key.place] = Action(pad);
}

void KeyboardPlayer::release(Frame& frame, const KeyPress& key) {
  if (auto held = releases_.extract(key.place)) frame.ask(std::move(held.mapped()));
}

}  // namespace hexdrum::ui
