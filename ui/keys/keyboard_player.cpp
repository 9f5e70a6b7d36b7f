#include "ui/keys/keyboard_player.hpp"

#include <cctype>
#include <string_view>

namespace hexdrum::ui {
namespace {

constexpr std::string_view switch_keys = "1234567890";
constexpr std::string_view pad_keys = "zxcvbnm,";
constexpr std::string_view piano_keys = "awsedftgyhujk";
constexpr std::string_view white_keys = "asdfghjk";

Owner owner_of(const KeyPress& key) {
  return Owner::of_key(key.place != 0 ? key.place : -static_cast<int>(key.key));
}

/// Keeping to a scale, the white keys are its degrees and the black ones are silent.
std::optional<int> piano_semitones(const Selection& selection, const Track& track, char place) {
  const bool by_degree = selection.keeps_to_scale && track.options.scale != scales.front();
  const std::size_t index = (by_degree ? white_keys : piano_keys).find(place);
  if (index == std::string_view::npos) return std::nullopt;
  return (by_degree ? track.options.scale : scales.front()).moved(0, static_cast<int>(index)) +
         (track.plays_pitches() ? 12 * selection.piano_octave : 0);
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
  } else if (const auto index = frame.selected_index()) {
    const Track& track = frame.song().tracks[*index];
    if (const auto semitones = piano_semitones(frame.selection, track, key.place))
      frame.ask(request::PlayPad{{track.id, *semitones, velocity, true}, owner_of(key)});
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
