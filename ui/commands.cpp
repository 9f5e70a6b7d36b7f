#include "ui/commands.hpp"

#include <array>
#include <cctype>

namespace hexdrum::ui {
namespace {

constexpr KeyPress with_command(char label, bool shift = false) {
  return {.label = label, .command = true, .shift = shift};
}

constexpr auto table = std::to_array<Shortcut>({
    {Command::play, "", "Play from the top, or stop", {.label = ' '}},
    {Command::resume, "", "Go on from where it stopped", {.label = ' ', .shift = true}},
    {Command::panic, "", "Panic: silence every note", with_command('p')},
    {Command::new_song, "File", "New", with_command('n')},
    {Command::open, "File", "Open…", with_command('o')},
    {Command::save, "File", "Save", with_command('s'), true},
    {Command::save_as, "File", "Save as…", with_command('s', true), true},
    {Command::quit, "File", "Quit", with_command('q')},
    {Command::undo, "Edit", "Undo", with_command('z'), true},
    {Command::redo, "Edit", "Redo", with_command('z', true), true},
    {Command::zoom_in, "Edit", "Larger", with_command('+')},
    {Command::zoom_out, "Edit", "Smaller", with_command('-')},
    {Command::zoom_reset, "Edit", "Usual size", with_command('0')},
    {Command::devices, "", "Devices", with_command('d')},
    {Command::help, "", "Help", {.key = Key::f1}, true},
});

/// Other keys for the same things.
KeyPress usual_form(KeyPress press) {
  if (!press.command) return press;
  if (press.label == 'y') return with_command('z', true);
  if (press.label == '=' || press.label == '+') return with_command('+');
  if (press.label == '-') return with_command('-');
  return press.place == '0' ? with_command('0') : press;
}

}  // namespace

std::string Shortcut::keys() const {
#if defined(__APPLE__)
  std::string text = press.command ? "Cmd+" : "";
#else
  std::string text = press.command ? "Ctrl+" : "";
#endif
  if (press.shift) text += "Shift+";
  if (press.key == Key::f1) return text + "F1";
  return press.label == ' ' ? text + "Space" : text + static_cast<char>(std::toupper(press.label));
}

std::span<const Shortcut> shortcuts() {
  return table;
}

std::optional<Shortcut> shortcut_for(const KeyPress& press) {
  const KeyPress usual = usual_form(press);
  for (const Shortcut& shortcut : table) {
    const KeyPress& wanted = shortcut.press;
    const bool repeats = shortcut.command == Command::undo || shortcut.command == Command::redo;
    if (press.down && (repeats || !press.repeat) && usual.key == wanted.key &&
        usual.label == wanted.label && usual.command == wanted.command &&
        usual.shift == wanted.shift) {
      return shortcut;
    }
  }
  return std::nullopt;
}

}  // namespace hexdrum::ui
