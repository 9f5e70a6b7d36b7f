#pragma once

#include <map>
#include <optional>

#include "ui/frame/frame.hpp"

namespace hexdrum::ui {

/// The keys that play: pads, a piano, mutes and solos, and the buttons' own keys. They go by their
/// place on the keyboard. Whatever a key has pressed is let go with it, wherever the focus has
/// gone.
class KeyboardPlayer {
 public:
  /// `button` is what the key stands for in the table of shortcuts, if anything.
  void press(Frame& frame, const KeyPress& key, std::optional<Button> button);
  void release(Frame& frame, const KeyPress& key);

 private:
  /// By place.
  std::map<char, Request> releases_;
};

}  // namespace hexdrum::ui
