#pragma once

#include <string>

#include "ui/dialogs/dialog.hpp"

/// The dialogs that remember nothing themselves.
namespace hexdrum::ui {

/// Something that went wrong, which stays on screen until it is dismissed.
struct Problem {
  std::string title;
  std::string detail;
};

Stays draw_problem(Frame& frame, const Problem& problem);
Stays draw_left_work(Frame& frame);
Stays draw_devices(Frame& frame);
/// The song's MIDI mappings and those of every song, to correct, limit and delete.
Stays draw_mappings(Frame& frame);
/// The keys and the notations, with examples that a click puts on the selected track.
Stays draw_help(Frame& frame);

}  // namespace hexdrum::ui
