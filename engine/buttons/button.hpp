#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace hexdrum {

/// Every action that has a key, a button and MIDI learn. A song file stores one only by its name in
/// `buttons`, where a controller is mapped to it, so the order here is free to change.
enum class Button : std::uint8_t {
  play,
  resume,
  stop,
  panic,
  previous,
  next,
  previous_song,
  next_song,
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
  feel,
  replace,
  erase,
  keep,
  octave_down,
  octave_up,
  show_sound,
  show_keys,
  show_mixer,
  show_song,
  show_effects,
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
  next_tracks,
  next_patterns,
  show_previous,
  show_next,
  rename_pattern,
  edit_chain,
  export_song,
  cancel_export
};

enum class ButtonKind : std::uint8_t {
  /// The instrument acts when it goes down.
  pressed,
  /// The same, and each press turns it on or off.
  switched,
  /// The instrument acts for as long as anything holds it down.
  held,
  /// The instrument passes it on to the window, and knows no more of it.
  window
};

struct ButtonInfo {
  Button button{};
  /// As the song file has it.
  std::string_view name;
  std::string_view help;
  ButtonKind kind = ButtonKind::pressed;
};

inline constexpr auto buttons = std::to_array<ButtonInfo>({
    {Button::play, "play", "Play from the top, or stop"},
    {Button::resume, "resume", "Go on from where it stopped, or stop"},
    {Button::stop, "stop", "Stop"},
    {Button::panic, "panic", "Silence every note, here and on MIDI outputs"},
    {Button::previous, "previous", "Launch the pattern before"},
    {Button::next, "next", "Launch the next pattern"},
    {Button::previous_song, "previous_song", "Bring in the set's previous song on the bar"},
    {Button::next_song, "next_song", "Bring in the set's next song on the bar"},
    {Button::quantum, "quantum",
     "When a pattern is launched: at once, on the beat, on the bar, or at the pattern's end"},
    {Button::chain, "chain", "Stay on this pattern, or follow the chain again"},
    {Button::add_pattern, "add_pattern", "Add an empty pattern"},
    {Button::duplicate_pattern, "duplicate_pattern", "Duplicate the pattern"},
    {Button::delete_pattern, "delete_pattern", "Delete the pattern"},
    {Button::pattern_earlier, "pattern_earlier", "Move the pattern to the left"},
    {Button::pattern_later, "pattern_later", "Move the pattern to the right"},
    {Button::hold, "hold",
     "Mutes and solos made while this is held act together, on the bar after it is let go",
     ButtonKind::held},
    {Button::fill, "fill", "Hold for the hits that a fill lane marks. Add one with + lane",
     ButtonKind::held},
    {Button::repeat_beat, "repeat_beat", "Hold to repeat this beat", ButtonKind::held},
    {Button::repeat_half, "repeat_half", "Hold to repeat this half beat", ButtonKind::held},
    {Button::repeat_quarter, "repeat_quarter", "Hold to repeat this quarter beat",
     ButtonKind::held},
    {Button::tap, "tap", "Tap the tempo"},
    {Button::slower, "slower", "Hold to fall back, to match another player by ear",
     ButtonKind::held},
    {Button::faster, "faster", "Hold to catch up, to match another player by ear",
     ButtonKind::held},
    {Button::record, "record",
     "Record pads, keys and knobs. Playing from the top counts in, and while stopped each note is "
     "a step",
     ButtonKind::switched},
    {Button::feel, "feel", "Record without quantising: the timing goes into a nudge lane",
     ButtonKind::switched},
    {Button::replace, "replace",
     "The first note recorded on a track clears its line, instead of adding to it",
     ButtonKind::switched},
    {Button::erase, "erase",
     "While recording, hold to erase the selected track's notes as they come up", ButtonKind::held},
    {Button::keep, "keep", "Keep the last bars that were played with recording off"},
    {Button::octave_down, "octave_down", "The computer's piano an octave down", ButtonKind::window},
    {Button::octave_up, "octave_up", "The computer's piano an octave up", ButtonKind::window},
    {Button::show_sound, "show_sound", "The selected track's knobs. Again to fold the panel away",
     ButtonKind::window},
    {Button::show_keys, "show_keys",
     "The selected track's line as a piano roll. Again to fold the panel away", ButtonKind::window},
    {Button::show_mixer, "show_mixer",
     "Every track's level, pan and sends. Again to fold the panel away", ButtonKind::window},
    {Button::show_song, "show_song",
     "The order of the patterns, and the set list. Again to fold the panel away",
     ButtonKind::window},
    {Button::show_effects, "show_effects",
     "The shimmer, the delay and the master. Again to fold the panel away", ButtonKind::window},
    {Button::metronome, "metronome", "The metronome", ButtonKind::switched},
    {Button::snapshot, "snapshot", "Remember the song as it is now"},
    {Button::restore, "restore", "Return to the snapshot on the next bar"},
    {Button::store_a, "store_a", "Store all the sounds as the morph's left end"},
    {Button::store_b, "store_b", "Store all the sounds as the morph's right end"},
    {Button::towards_a, "towards_a", "Morph a little towards A"},
    {Button::towards_b, "towards_b", "Morph a little towards B"},
    {Button::freeze, "freeze", "Hold the shimmer's tail for ever", ButtonKind::switched},
    {Button::tape, "tape", "Record the output to a file beside the song", ButtonKind::switched},
    {Button::full_screen, "full_screen", "Full screen", ButtonKind::window},
    {Button::next_tracks, "next_tracks", "Move the mute keys and the pads on by eight tracks",
     ButtonKind::window},
    {Button::next_patterns, "next_patterns", "Move the launch keys on to the next patterns",
     ButtonKind::window},
    {Button::show_previous, "show_previous", "Edit the pattern before, without launching it",
     ButtonKind::window},
    {Button::show_next, "show_next", "Edit the next pattern, without launching it",
     ButtonKind::window},
    {Button::rename_pattern, "rename_pattern", "Rename the pattern", ButtonKind::window},
    {Button::edit_chain, "edit_chain", "Edit the order of the patterns", ButtonKind::window},
    {Button::export_song, "export", "Export the song as audio, stems or a MIDI file",
     ButtonKind::window},
    {Button::cancel_export, "cancel_export", "Stop the export that is running", ButtonKind::window},
});

constexpr const ButtonInfo& info_of(Button button) {
  return *std::ranges::find(buttons, button, &ButtonInfo::button);
}

}  // namespace hexdrum
