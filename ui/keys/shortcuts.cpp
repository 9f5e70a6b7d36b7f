#include "ui/keys/shortcuts.hpp"

#include <array>

namespace hexdrum::ui {
namespace {

/// Ctrl and the key that has this printed on it.
constexpr KeyPress with_command(char label, bool shift = false) {
  return {.label = label, .command = true, .shift = shift};
}

constexpr KeyPress with_command(Key key) {
  return {.key = key, .command = true};
}

/// The key that is where a US keyboard has this character.
constexpr KeyPress at(char place, bool shift = false) {
  return {.place = place, .shift = shift};
}

constexpr KeyPress command_at(char place) {
  return {.place = place, .command = true};
}

constexpr Shortcut begins_group(Shortcut shortcut) {
  shortcut.begins_group = true;
  return shortcut;
}

constexpr Shortcut while_typing(Shortcut shortcut) {
  shortcut.while_typing = true;
  return shortcut;
}

constexpr auto table = std::to_array<Shortcut>({
    {Button::play, "", "Play from the top, or stop", at(' ')},
    {Button::resume, "", "Go on from here", at(' ', true)},

    {Button::quantum, "", "When patterns launch", at('\\'), {StripGroup::launch, "on the bar"}},
    {Button::chain, "", "Leave or rejoin the chain", at('`'), {StripGroup::launch, "follow song"}},
    {Button::hold,
     "",
     "Hold: gather mutes for the bar",
     at('q'),
     {StripGroup::holds, "queue mutes", colour::warning}},
    {Button::fill, "", "Hold: fill", at('r'), {StripGroup::holds, "fill"}},
    {Button::repeat_beat, "", "Hold: repeat a beat", at('i'), {StripGroup::holds, "loop 1"}},
    {Button::repeat_half, "", "Hold: repeat a half", at('o'), {StripGroup::holds, "½"}},
    {Button::repeat_quarter, "", "Hold: repeat a quarter", at('p'), {StripGroup::holds, "¼"}},
    {Button::tap, "", "Tap tempo", at('l'), {StripGroup::tempo, "tap"}},
    {Button::slower, "", "Hold: nudge slower", at('-'), {StripGroup::tempo, "slow"}},
    {Button::faster, "", "Hold: nudge faster", at('='), {StripGroup::tempo, "fast"}},
    {Button::snapshot, "", "Take a snapshot", at(';'), {StripGroup::snapshot, "take"}},
    {Button::restore, "", "Return to it on the bar", at('\''), {StripGroup::snapshot, "return"}},
    {Button::store_a, "", "Store the sounds as A", at('[', true)},
    {Button::store_b, "", "Store the sounds as B", at(']', true)},
    {Button::towards_a, "", "Morph towards A", at('-', true)},
    {Button::towards_b, "", "Morph towards B", at('=', true)},
    {Button::freeze, "", "Freeze the shimmer", at('/'), {StripGroup::effects, "freeze"}},
    {Button::record,
     "",
     "Record pads into lines",
     with_command('r'),
     {StripGroup::recording, "notes", colour::error}},
    {Button::feel, "", "Record the feel", with_command('f')},
    {Button::replace, "", "Replace, or overdub", with_command('g')},
    {Button::erase, "", "Hold: erase while recording", {.key = Key::backspace}},
    {Button::keep, "", "Keep the last bars played", with_command('k')},
    {Button::octave_down, "", "Piano an octave down", with_command(Key::down)},
    {Button::octave_up, "", "Piano an octave up", with_command(Key::up)},
    {Button::metronome, "", "Metronome", with_command('m'), {StripGroup::recording, "click"}},
    {Button::panic, "", "Silence every note", with_command('p')},
    {MenuItem::new_song, "File", "New", with_command('n')},
    {MenuItem::open, "File", "Open…", with_command('o')},
    begins_group({MenuItem::browse, "File", "Browser", with_command('b')}),
    {MenuItem::choose_sample, "File", "Load a sample…", with_command('i')},
    begins_group(while_typing({MenuItem::save, "File", "Save", with_command('s')})),
    while_typing({MenuItem::save_as, "File", "Save as…", with_command('s', true)}),
    {MenuItem::collect, "File", "Collect with samples", with_command('b', true)},
    begins_group({Button::export_song, "File", "Export…", with_command('e')}),
    {Button::cancel_export, "File", "Cancel the export", with_command('e', true)},
    {Button::tape,
     "File",
     "Record the output",
     with_command('r', true),
     {StripGroup::recording, "audio", colour::error}},
    begins_group(
        {MenuItem::add_song_to_set, "File", "Add this song to the set", with_command('l', true)}),
    {Button::previous_song, "File", "Previous song of the set", command_at(',')},
    {Button::next_song, "File", "Next song of the set", command_at('.')},
    begins_group({MenuItem::quit, "File", "Quit", with_command('q')}),
    while_typing({MenuItem::undo, "Edit", "Undo", with_command('z')}),
    while_typing({MenuItem::redo, "Edit", "Redo", with_command('z', true)}),
    begins_group({MenuItem::copy_row, "Edit", "Copy row", with_command('c')}),
    {MenuItem::copy_bar, "Edit", "Copy bar", with_command('c', true)},
    {MenuItem::copy_pattern, "Edit", "Copy pattern", with_command('p', true)},
    {MenuItem::paste, "Edit", "Paste", with_command('v')},
    begins_group({Button::previous, "Edit", "Launch previous pattern", at('[')}),
    {Button::next, "Edit", "Launch next pattern", at(']')},
    {Button::show_previous, "Edit", "Edit previous pattern", with_command(Key::left)},
    {Button::show_next, "Edit", "Edit next pattern", with_command(Key::right)},
    begins_group({Button::add_pattern, "Edit", "Add a pattern", with_command('t')}),
    {Button::duplicate_pattern, "Edit", "Duplicate pattern", with_command('t', true)},
    {Button::rename_pattern, "Edit", "Rename pattern", with_command('u')},
    {Button::pattern_earlier, "Edit", "Move pattern left", command_at('[')},
    {Button::pattern_later, "Edit", "Move pattern right", command_at(']')},
    {Button::delete_pattern, "Edit", "Delete pattern", with_command('k', true)},
    {Button::edit_chain, "Edit", "Edit the chain", with_command('l')},
    begins_group({MenuItem::mappings, "Edit", "MIDI mappings…", with_command('j')}),
    {Button::show_sound, "View", "Sound tab", command_at('1')},
    {Button::show_keys, "View", "Keys tab", command_at('2')},
    {Button::show_mixer, "View", "Mixer tab", command_at('3')},
    {Button::show_song, "View", "Song tab", command_at('4')},
    {Button::show_effects, "View", "Effects tab", command_at('5')},
    begins_group({Button::next_tracks, "View", "Keys for next tracks", at('.')}),
    {Button::next_patterns, "View", "Keys for next patterns", {.place = '.', .alt = true}},
    begins_group({MenuItem::zoom_in, "View", "Larger", with_command('+')}),
    {MenuItem::zoom_out, "View", "Smaller", with_command('-')},
    {MenuItem::zoom_reset, "View", "Usual size", with_command('0')},
    {Button::full_screen, "View", "Full screen", {.key = Key::f11}},
    {MenuItem::devices, "", "Devices", with_command('d')},
    while_typing({MenuItem::help, "", "Help", {.key = Key::f1}}),
});

/// Turns an alternative key, such as Ctrl+Y for redo, into the one that the table has.
KeyPress usual_form(KeyPress press) {
  const bool alone = !press.command && !press.shift && !press.alt;
  if (alone && (press.key == Key::page_up || press.key == Key::page_down))
    return at(press.key == Key::page_up ? '[' : ']');
  if (!press.command) return press;
  if (press.label == 'y') return with_command('z', true);
  if (press.label == '=' || press.label == '+') return with_command('+');
  if (press.label == '-') return with_command('-');
  return press.place == '0' ? with_command('0') : press;
}

bool repeats(const Shortcut& shortcut) {
  using Does = decltype(shortcut.does);
  return shortcut.does == Does(MenuItem::undo) || shortcut.does == Does(MenuItem::redo) ||
         shortcut.does == Does(Button::towards_a) || shortcut.does == Does(Button::towards_b);
}

}  // namespace

std::string Shortcut::keys(const KeyLabels& labels) const {
#if defined(__APPLE__)
  std::string text = press.command ? "Cmd+" : "";
#else
  std::string text = press.command ? "Ctrl+" : "";
#endif
  if (press.alt) text += "Alt+";
  if (press.shift) text += "Shift+";
  switch (press.key) {
    case Key::left: return text + "←";
    case Key::right: return text + "→";
    case Key::up: return text + "Up";
    case Key::down: return text + "Down";
    case Key::backspace: return text + "Backspace";
    case Key::f1: return text + "F1";
    case Key::f11: return text + "F11";
    default: break;
  }
  if (press.place == ' ') return text + "Space";
  return text + (press.label != 0 ? KeyLabels().of(press.label) : labels.of(press.place));
}

std::span<const Shortcut> shortcuts() {
  return table;
}

std::optional<Shortcut> shortcut_for(const KeyPress& press) {
  const KeyPress usual = usual_form(press);
  for (const Shortcut& shortcut : table) {
    const KeyPress& wanted = shortcut.press;
    const bool same_key =
        usual.key == wanted.key &&
        (wanted.place != 0 ? usual.place == wanted.place : usual.label == wanted.label);
    if (same_key && usual.command == wanted.command && usual.shift == wanted.shift &&
        usual.alt == wanted.alt && (!press.repeat || repeats(shortcut)))
      return shortcut;
  }
  return std::nullopt;
}

std::string keys_of(Button button, const KeyLabels& labels) {
  for (const Shortcut& shortcut : table) {
    if (shortcut.does == decltype(shortcut.does)(button)) return shortcut.keys(labels);
  }
  return "";
}

}  // namespace hexdrum::ui
