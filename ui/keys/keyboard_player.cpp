#include "ui/keys/keyboard_player.hpp"

#include <cctype>
#include <string_view>

namespace hexdrum::ui {
namespace {

constexpr std::string_view switch_keys = "1234567890";
constexpr std::string_view pad_keys = "zxcvbnm,";
constexpr std::string_view piano_keys = "awsedftgyhujk";

Owner owner_of(const KeyPress& key) {
  return Owner::of_key(key.place != 0 ? key.place : -static_cast<int>(key.key));
}

/// The track that a key of this row stands for.
std::optional<TrackId> keyed_track(const Frame& frame, std::string_view row, char place) {
  const std::size_t column = row.find(place);
  const std::size_t index = frame.selection.first_keyed_track + column;
  if (column == std::string_view::npos || index >= frame.song().tracks.size()) return std::nullopt;
  return frame.song().tracks[index].id;
}

}  // namespace

bool KeyboardPlayer::take(Frame& frame, const KeyPress& key) {
  const Owner owner = owner_of(key);
  if (!key.down) {
    down_.erase(owner);
    frame.ask(request::LetGo{owner});
    return false;
  }
  if (!key.repeat) down_[owner] = key;
  const auto first = down_.find(owner);
  return first != down_.end() && first->second.shift == key.shift &&
         first->second.command == key.command;
}

void KeyboardPlayer::press(Frame& frame, const KeyPress& key, std::optional<Button> button) {
  if (button) {
    frame.ask(request::Press{*button, owner_of(key)});
    return;
  }
  if (key.command || key.repeat || key.place == 0) return;
  const float velocity = key.shift ? 0.5F : 1;
  if (const auto switched = keyed_track(frame, switch_keys, key.place)) {
    frame.ask(request::Press{
        TrackSwitch{*switched, key.shift ? TrackSwitch::Kind::solo : TrackSwitch::Kind::mute}});
  } else if (const auto struck = keyed_track(frame, pad_keys, key.place)) {
    frame.ask(request::PlayPad{{*struck, 0, velocity}, owner_of(key)});
  } else if (const std::size_t semitones = piano_keys.find(key.place);
             semitones < piano_keys.size() && frame.selection.track) {
    frame.ask(request::PlayPad{{*frame.selection.track, static_cast<int>(semitones), velocity},
                               owner_of(key)});
  }
}

std::string keys_of_track(const Selection& selection, std::size_t track) {
  if (track < selection.first_keyed_track) return "";
  const std::size_t column = track - selection.first_keyed_track;
  if (column >= switch_keys.size()) return "";
  return {switch_keys[column], ' ',
          column < pad_keys.size() ? static_cast<char>(std::toupper(pad_keys[column])) : ' '};
}

}  // namespace hexdrum::ui
