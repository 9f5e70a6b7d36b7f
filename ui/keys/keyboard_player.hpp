#pragma once

#include <map>
#include <optional>
#include <string>

#include "ui/frame/frame.hpp"

namespace hexdrum::ui {

/// The mute keys and the pads move through the tracks by this many at a time.
constexpr std::size_t tracks_per_key_bank = 8;
constexpr int most_piano_octaves = 4;

/// The keys that play: pads, a piano, mutes and solos, and the buttons' own keys. They go by their
/// place on the keyboard. Whatever a key has pressed is let go with it, wherever the focus has
/// gone.
class KeyboardPlayer {
 public:
  /// Call it for every event of a key. Returns whether that is a press to act on: a key that
  /// repeats under other modifiers than it went down with is not.
  bool take(Frame& frame, const KeyPress& key);
  /// `button` is what the key stands for in the table of shortcuts, if anything.
  static void press(Frame& frame, const KeyPress& key, std::optional<Button> button);

 private:
  std::map<Owner, KeyPress> down_;
};

/// Its mute key and its pad, such as `1 Z`, where it has them.
std::string keys_of_track(const Selection& selection, std::size_t track);

}  // namespace hexdrum::ui
