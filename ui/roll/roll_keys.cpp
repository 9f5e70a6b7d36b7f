#include "ui/roll/roll_keys.hpp"

#include <algorithm>
#include <utility>

namespace hexdrum::ui {
namespace {

Notes under_cursor(const Roll& roll) {
  Notes notes;
  for (const MelodyNote& note : roll.melody.notes) {
    if (note.pitch == roll.state.cursor_pitch && note.start <= roll.cursor.beat &&
        note.end() > roll.cursor.beat)
      notes = {note};
  }
  return notes;
}

/// The selected notes, or else the one under the cursor.
Notes notes_to_edit(const Roll& roll) {
  return roll.state.selected.empty() ? under_cursor(roll) : roll.state.selected;
}

void go_to_pitch(Roll& roll, int pitch) {
  RollState& state = roll.state;
  const int before = std::exchange(state.cursor_pitch, std::clamp(pitch, 0, highest_pitch));
  if (roll.row_of(state.cursor_pitch)) return;
  state.middle_pitch =
      roll.row_of(before)
          ? roll.moved(state.middle_pitch + state.cursor_pitch - before, pitch > before ? 1 : -1)
          : state.cursor_pitch;
}

/// How far a key goes, in steps, rows and octaves.
struct Way {
  int later = 0;
  int up = 0;
  int octaves = 0;
};

std::optional<Way> way_of(const KeyPress& press) {
  switch (press.key) {
    case Key::left: return Way{.later = -1};
    case Key::right: return Way{.later = 1};
    case Key::up: return Way{.up = 1};
    case Key::down: return Way{.up = -1};
    case Key::page_up: return press.shift ? std::optional(Way{.octaves = 1}) : std::nullopt;
    case Key::page_down: return press.shift ? std::optional(Way{.octaves = -1}) : std::nullopt;
    default: return std::nullopt;
  }
}

void change_length_or_level(Roll& roll, Way way) {
  const Notes notes = notes_to_edit(roll);
  if (notes.empty()) return;
  Notes changed = with_length_added(notes, roll.cursor.step * way.later, roll.cursor.step);
  for (MelodyNote& note : changed)
    note.level = static_cast<Digit>(std::clamp(note.level + way.up, 1, int{full_digit}));
  roll.state.length = changed.front().length;
  roll.replace(notes, changed);
}

/// Moves the cursor, and if `with_notes` the notes that are being edited along with it.
void move_by(Roll& roll, Way way, bool with_notes) {
  const Beats step = roll.cursor.step;
  if (with_notes) {
    const Notes notes = notes_to_edit(roll);
    const auto moved = roll.shifted(notes, step * way.later, way.up, way.octaves);
    if (!moved || notes.empty()) return;
    roll.replace(notes, *moved);
    if (way.later == 0) roll.hear(*moved);
  } else if (!roll.state.selects_by_key) {
    roll.state.selected.clear();
  }
  roll.move_cursor(way.later == 0
                       ? roll.cursor.beat
                       : step * (way.later > 0 ? floor_divide(roll.cursor.beat, step) + 1
                                               : ceil_divide(roll.cursor.beat, step) - 1));
  go_to_pitch(roll, roll.moved(roll.state.cursor_pitch, way.up) + 12 * way.octaves);
}

/// Draws or removes the note at the cursor, or if `selects` adds it to the selection or takes it
/// out.
void toggle_note_at_cursor(Roll& roll, bool selects) {
  const Notes there = under_cursor(roll);
  if (selects) {
    if (!std::exchange(roll.state.selects_by_key, true)) roll.state.selected.clear();
    for (const MelodyNote& note : there) {
      if (std::erase(roll.state.selected, note) == 0) roll.state.selected.push_back(note);
    }
    return;
  }
  roll.state.selects_by_key = false;
  const Notes drawn =
      there.empty() ? roll.drawn_at(roll.cursor.beat, roll.state.cursor_pitch) : Notes();
  roll.replace(there, drawn);
  roll.hear(drawn);
}

bool use_command(Roll& roll, char label) {
  if (label == 'a') roll.state.selected = roll.melody.notes;
  if (label == 'c' || label == 'x') {
    roll.state.selected = notes_to_edit(roll);
    roll.copy();
  }
  if (label == 'x') roll.replace(notes_to_edit(roll), {});
  if (label == 'v') roll.paste();
  return std::string_view("acxv").find(label) != std::string_view::npos;
}

bool use_key(Roll& roll, const KeyPress& press) {
  const auto way = way_of(press);
  if (way && press.command) {
    if (press.shift) change_length_or_level(roll, *way);
    return press.shift;
  }
  if (press.command) return use_command(roll, press.label);
  if (way) {
    move_by(roll, *way, press.shift);
  } else if (press.key == Key::home || press.key == Key::end) {
    const Beats bar = roll.frame.song().bar;
    roll.move_cursor(bar * (press.key == Key::end ? floor_divide(roll.cursor.beat, bar) + 1
                                                  : ceil_divide(roll.cursor.beat, bar) - 1));
  } else if (press.key == Key::enter && !press.repeat) {
    toggle_note_at_cursor(roll, press.shift);
  } else if (press.key == Key::erase) {
    roll.replace(notes_to_edit(roll), {});
  } else if (press.key == Key::escape) {
    roll.frame.selection.roll_has_keys = !std::exchange(roll.state.selected, {}).empty();
    roll.state.selects_by_key = false;
  } else {
    return false;
  }
  return true;
}

}  // namespace

bool use_roll_keys(Roll& roll) {
  Frame& frame = roll.frame;
  if (!frame.selection.roll_has_keys || !frame.keys_free) return false;
  if (frame.hint.empty())
    frame.hint =
        "Arrows: cursor. Enter: note. Shift+arrows: move it. Ctrl+Shift+arrows: length and level. "
        "Escape leaves.";
  bool used = false;
  for (const KeyPress& press : frame.input.keys)
    used = (press.down && use_key(roll, press)) || used;
  return used;
}

}  // namespace hexdrum::ui
