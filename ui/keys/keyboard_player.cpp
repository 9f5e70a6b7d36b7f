#include "ui/keys/keyboard_player.hpp"

#include <string_view>

namespace hexdrum::ui {
namespace {

constexpr std::string_view piano_keys = "awsedftgyhujk";
constexpr std::string_view white_keys = "asdfghjk";

Owner owner_of(const KeyPress& key) {
  return Owner::of_key(key.place != 0 ? key.place : -static_cast<int>(key.key));
}

/// Keeping to a scale, the white keys are its degrees and the black ones are silent.
std::optional<int> piano_semitones(const Selection& selection, const Track& track, char place) {
  const bool by_degree = selection.keeps_to_scale && track.options.scale != chromatic_scale;
  const std::size_t index = (by_degree ? white_keys : piano_keys).find(place);
  if (index == std::string_view::npos) return std::nullopt;
  return (by_degree ? track.options.scale : chromatic_scale).moved(0, static_cast<int>(index)) +
         (track.plays_pitches() ? 12 * selection.piano_octave : 0);
}

/// The key for `index`, in a row whose first key is for `first`.
std::string label_in(const Frame& frame, std::string_view row, std::size_t first,
                     std::size_t index) {
  return index >= first && index - first < row.size() ? frame.input.labels.of(row[index - first])
                                                      : "";
}

/// The track that a key of this row stands for.
std::optional<TrackId> keyed_track(const Frame& frame, std::string_view row, char place,
                                   std::size_t skipped = 0) {
  const std::size_t column = row.find(place);
  const std::size_t index = frame.selection.first_keyed_track + skipped + column;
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
  return first != down_.end() && !key.alt_graph && first->second.alt == key.alt &&
         first->second.shift == key.shift && first->second.command == key.command;
}

void KeyboardPlayer::press(Frame& frame, const KeyPress& key, std::optional<Button> button) {
  if (button) {
    frame.ask(request::Press{*button, owner_of(key)});
    return;
  }
  if (key.command || key.repeat || key.place == 0) return;
  const float velocity = key.shift ? 0.5F : 1;
  if (const auto switched =
          keyed_track(frame, switch_keys, key.place, key.alt ? switch_keys.size() : 0)) {
    frame.ask(request::Press{
        TrackSwitch{*switched, key.shift ? TrackSwitch::Kind::solo : TrackSwitch::Kind::mute}});
  } else if (key.alt) {
    const std::size_t column = pattern_keys.find(key.place);
    const std::size_t index = frame.selection.first_keyed_pattern + column;
    if (column != std::string_view::npos && index < frame.song().patterns.size())
      frame.ask(request::Press{frame.song().patterns[index].id});
  } else if (const auto struck = keyed_track(frame, pad_keys, key.place)) {
    frame.ask(request::PlayPad{{*struck, 0, velocity}, owner_of(key)});
  } else if (const auto index = frame.selected_index()) {
    const Track& track = frame.song().tracks[*index];
    if (const auto semitones = piano_semitones(frame.selection, track, key.place))
      frame.ask(request::PlayPad{{track.id, *semitones, velocity, true}, owner_of(key)});
  }
}

std::string mute_key_of(const Frame& frame, std::size_t track) {
  const std::size_t first = frame.selection.first_keyed_track;
  const std::string plain = label_in(frame, switch_keys, first, track);
  const std::string with_alt = label_in(frame, switch_keys, first + switch_keys.size(), track);
  return with_alt.empty() ? plain : "Alt" + with_alt;
}

std::string pad_key_of(const Frame& frame, std::size_t track) {
  return label_in(frame, pad_keys, frame.selection.first_keyed_track, track);
}

std::string launch_key_of(const Frame& frame, std::size_t pattern) {
  return label_in(frame, pattern_keys, frame.selection.first_keyed_pattern, pattern);
}

}  // namespace hexdrum::ui
