#pragma once

#include <optional>
#include <string>

#include "app/session/host.hpp"
#include "support/instrument_stage.hpp"
#include "support/scratch_folder.hpp"
#include "ui/frame/input_queue.hpp"
#include "ui/screen/screen.hpp"

namespace hexdrum::test {

/// Two tracks of blips at 120 BPM, with these patterns.
inline std::string blips_with(const std::string& patterns, const std::string& top = "") {
  const std::string sound =
      "voice = 'pm'\nvalue = 'level'\ndecay = 0.02\nsustain = 0\nfeedback = 0\nindex = 0\n";
  return "format = 1\ntempo = 120\n" + top + "\n[track.low]\n" + sound +
         "note = 81\n[track.high]\n" + sound + "note = 81\n" + patterns + "\n";
}

/// Someone at the real panels, with the instrument and its files behind them, but no window, device
/// or clock. Each frame is a sixtieth of a second of sound. Controls are found by their names in
/// `ui::Places`. Keys are written as `space`, `ctrl+shift+z`, `left` or `]`.
class Player : public InstrumentStage {
 public:
  /// Opens a file with this text in it.
  explicit Player(const std::string& text);

  void wait(double seconds);
  void wait_until(double seconds) { wait(seconds - sound.seconds()); }
  /// Until all input has been taken and answered.
  void settle();

  [[nodiscard]] bool sees(std::string_view name) const { return places.contains(name); }
  /// Throws if it is not on screen. `down` is a share of its height, from its middle.
  void point_at(std::string_view name, float down = 0);
  void move_by(float right, float down);
  void button(bool down, int which = 0);
  void click(std::string_view name, int which = 0);
  /// Where the pointer is.
  void double_click();
  void drag(std::initializer_list<std::string_view> names);
  void scroll(float turns);

  void key_down(std::string_view key, bool repeat = false);
  void key_up(std::string_view key);
  void keys(std::initializer_list<std::string_view> keys);
  void type(std::string_view text);
  /// Replaces what is in a line's field, and ends with the key `then`.
  void type_line(std::string_view track, std::string_view text, std::string_view then = "enter");
  void drop(const std::filesystem::path& file);

  /// Writes the file as another program would, and lets it be noticed.
  void save_outside(const std::string& text);
  /// Presses Ctrl+S, and returns the file.
  std::string saved();
  [[nodiscard]] std::string file_text() const;
  [[nodiscard]] std::string line(std::size_t track, std::size_t pattern = 0) const {
    return song().patterns[pattern].parts[track].line->text;
  }

  ScratchFolder folder;
  std::filesystem::path path = folder / "song.toml";
  SongStorage storage{instrument};
  SetStorage set{instrument, storage};
  PreferenceFile preferences{folder / "settings.toml"};
  Host host;
  ui::KeyLabels labels;
  ui::Places places;
  ui::Screen screen;

 private:
  /// Dear ImGui's, with the fonts baked once for all tests.
  struct Context {
    Context();
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context();
  };

  void frame();
  void send(ui::InputEvent event);
  void send_key(std::string_view key, bool down, bool repeat);

  Context context_;
  ui::InputQueue input_;
  ui::Modifiers modifiers_;
  ImVec2 pointer_;
  double drawn_seconds_ = 0;
};

}  // namespace hexdrum::test
