#pragma once

#include <map>
#include <optional>
#include <string>

#include "ui/frame/frame.hpp"

namespace hexdrum::ui {

/// The mute keys and the pads move through the tracks by this many at a time.
constexpr std::size_t tracks_per_key_bank = 8;
/// By their places on a US keyboard. With Alt, the digits go on to ten more tracks.
constexpr std::string_view switch_keys = "1234567890";
constexpr std::string_view pad_keys = "zxcvbnm,";
/// With Alt, these launch the patterns in order.
constexpr std::string_view pattern_keys = "qwertyuiopasdfghjklzxcvbnm";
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

/// The label of the key for the track or the pattern at this index, or empty if it has no key.
std::string mute_key_of(const Frame& frame, std::size_t track);
std::string pad_key_of(const Frame& frame, std::size_t track);
/// Without the Alt that goes with it.
std::string launch_key_of(const Frame& frame, std::size_t pattern);

}  // namespace hexdrum::ui
