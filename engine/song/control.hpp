#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <variant>

#include "engine/base/midi.hpp"
#include "engine/song/groups.hpp"

namespace hexdrum {

/// These follow a track or a pattern through renaming and reordering. They are not saved.
enum class TrackId : std::uint32_t {};
enum class PatternId : std::uint32_t {};

/// One knob: of a group or of a track, by its place in their table.
struct KnobAddress {
  std::variant<Group, TrackId> owner;
  std::size_t index = 0;

  friend auto operator<=>(const KnobAddress&, const KnobAddress&) = default;
};

struct TrackSwitch {
  enum class Kind : std::uint8_t { mute, solo };
  TrackId track{};
  Kind kind = Kind::mute;

  friend bool operator==(TrackSwitch, TrackSwitch) = default;
};

enum class Button : std::uint8_t {
  play,
  resume,
  stop,
  panic,
  previous,
  next,
  quantum,
  chain,
  add_pattern,
  duplicate_pattern,
  delete_pattern,
  pattern_earlier,
  pattern_later,
  hold,
  fill,
  repeat_beat,
  repeat_half,
  repeat_quarter,
  tap,
  slower,
  faster,
  record,
  metronome,
  snapshot,
  restore,
  store_a,
  store_b,
  towards_a,
  towards_b,
  freeze,
  tape,
  full_screen,
  /// From here on, only the window can answer them.
  show_previous,
  show_next,
  rename_pattern,
  edit_chain,
  export_song,
  cancel_export
};

constexpr bool is_for_window(Button button) {
  return button >= Button::show_previous;
}

struct ButtonInfo {
  Button button{};
  /// As the song file has it.
  std::string_view name;
  std::string_view help;
  /// It acts for as long as it is down.
  bool held = false;
};
/// In the order of Button.
std::span<const ButtonInfo> buttons();
inline const ButtonInfo& info_of(Button button) {
  return buttons()[static_cast<std::size_t>(button)];
}

/// Anything that a performer can turn or press, with the pointer, a key or a MIDI controller.
using Control = std::variant<KnobAddress, TrackSwitch, PatternId, Button>;

/// A knob, fader, key or pad on a MIDI controller.
struct MidiSource {
  bool is_note = false;
  std::uint8_t channel = 1;
  std::uint8_t number = 0;

  friend auto operator<=>(MidiSource, MidiSource) = default;
};

/// Of a note or a control change.
inline MidiSource source_of(const MidiMessage& message) {
  return {message.kind != MidiKind::control, message.channel, message.number};
}

struct Mapping {
  MidiSource source;
  Control control;

  friend bool operator==(const Mapping&, const Mapping&) = default;
};

}  // namespace hexdrum
