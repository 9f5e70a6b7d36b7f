#include "player.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

#include "app/files/text_file.hpp"

namespace hexdrum::test {
namespace {

constexpr double frame_seconds = 1.0 / 60;

SongFile written(const std::filesystem::path& path, const std::string& text) {
  write_text_file(path, text);
  return open_song(path);
}

ui::Theme& theme() {
  static ui::Theme shared;
  return shared;
}

std::vector<std::string_view> parts_of(std::string_view chord) {
  std::vector<std::string_view> parts;
  for (std::size_t plus = 0; (plus = chord.find('+', 1)) != std::string_view::npos;
       chord.remove_prefix(plus + 1))
    parts.push_back(chord.substr(0, plus));
  parts.push_back(chord);
  return parts;
}

}  // namespace

Player::Context::Context() {
  static ImFontAtlas fonts;
  static ImGuiStyle style;
  ImGui::CreateContext(&fonts);
  if (!fonts.IsBuilt()) {
    theme().build(1);
    fonts.Build();
    style = ImGui::GetStyle();
  }
  ImGui::GetStyle() = style;
  ImGuiIO& io = ImGui::GetIO();
  io.FontDefault = theme().font(ui::Font::label);
  io.IniFilename = nullptr;
  io.DisplaySize = ui::usual_layout.size();
  io.DeltaTime = static_cast<float>(frame_seconds);
}

Player::Context::~Context() {
  ImGui::DestroyContext();
}

Player::Player(const std::string& text)
    : host(instrument, storage, set, preferences, {folder / "", folder / "", folder / "recovery"},
           written(path, text)) {
  // Time stands still, so that a song which is started first of all begins on the first sample.
  drawn_seconds_ = -1;
  settle();
  drawn_seconds_ = 0;
}

void Player::frame() {
  host.keep_mappings();
  set.keep_up();
  screen.receive(host.take_messages(), instrument.take_window_buttons());
  const View view = host.view(sound.seconds());
  ui::Input input = input_.next_frame();
  input.labels = labels;
  ImGui::NewFrame();
  host.carry_out(screen.draw(view, input, theme(), &places), sound.seconds());
  ImGui::Render();
  drawn_seconds_ += frame_seconds;
  run(drawn_seconds_ - sound.seconds());
}

void Player::wait(double seconds) {
  for (const double end = drawn_seconds_ + seconds; drawn_seconds_ < end - 1e-9;) frame();
}

void Player::settle() {
  while (input_.pending()) frame();
  wait((ui::field_focus_frames + 3) * frame_seconds);
}

void Player::send(ui::InputEvent event) {
  input_.push(std::move(event));
  while (input_.pending()) frame();
}

void Player::point_at(std::string_view name, float down) {
  const auto place = places.find(name);
  if (place == places.end())
    throw std::runtime_error("nothing on screen is called " + std::string(name));
  pointer_ = place->second.centre();
  move_by(0, down * place->second.height());
}

void Player::move_by(float right, float down) {
  pointer_ = {pointer_.x + right, pointer_.y + down};
  send(ui::event::Moved{pointer_});
}

void Player::button(bool down, int which) {
  send(ui::event::Clicked{which, down, modifiers_});
}

void Player::click(std::string_view name, int which) {
  point_at(name);
  button(true, which);
  button(false, which);
  settle();
}

void Player::double_click() {
  wait(0.4);
  for (const bool down : {true, false, true, false}) button(down);
  settle();
}

void Player::drag(std::initializer_list<std::string_view> names) {
  point_at(*names.begin());
  button(true);
  for (const std::string_view name : names) point_at(name);
  button(false);
  settle();
}

void Player::scroll(float turns) {
  send(ui::event::Scrolled{turns});
}

void Player::send_key(std::string_view key, bool down, bool repeat) {
  using ui::Key;
  static const std::map<std::string_view, Key> named{
      {"escape", Key::escape},  {"enter", Key::enter},
      {"tab", Key::tab},        {"backspace", Key::backspace},
      {"delete", Key::erase},   {"end", Key::end},
      {"left", Key::left},      {"right", Key::right},
      {"up", Key::up},          {"down", Key::down},
      {"f1", Key::f1},          {"f11", Key::f11},
      {"pageup", Key::page_up}, {"pagedown", Key::page_down}};
  if (key == "shift") modifiers_.shift = down;
  if (key == "ctrl") modifiers_.control = down;
  if (key == "alt") modifiers_.alt = down;
  if (key == "space") key = " ";
  const char character = key.size() == 1 ? key[0] : '\0';
  const auto known = named.find(key);
  input_.push(
      ui::event::Keyed{{known != named.end() ? known->second : Key::other, character, character,
                        down, repeat, modifiers_.control, modifiers_.shift, modifiers_.alt},
                       modifiers_});
  if (down && character != 0 && !modifiers_.control && !modifiers_.alt)
    input_.push(ui::event::Typed{static_cast<char32_t>(character)});
  while (input_.pending()) frame();
}

void Player::key_down(std::string_view key, bool repeat) {
  send_key(key, true, repeat);
}

void Player::key_up(std::string_view key) {
  send_key(key, false, false);
}

void Player::keys(std::initializer_list<std::string_view> keys) {
  for (const std::string_view chord : keys) {
    std::vector<std::string_view> parts = parts_of(chord);
    for (const std::string_view key : parts) key_down(key);
    std::ranges::reverse(parts);
    for (const std::string_view key : parts) key_up(key);
  }
}

void Player::type(std::string_view text) {
  for (std::size_t i = 0; i < text.size(); ++i) keys({text.substr(i, 1)});
}

void Player::type_line(std::string_view track, std::string_view text, std::string_view then) {
  click("line:" + std::string(track));
  keys({"ctrl+a"});
  type(text);
  keys({then});
  settle();
}

void Player::drop(const std::filesystem::path& file) {
  send(ui::event::Dropped{file});
  settle();
}

void Player::save_outside(const std::string& text) {
  write_text_file(path, text);
  storage.reload();
}

std::string Player::saved() {
  keys({"ctrl+s"});
  return file_text();
}

std::string Player::file_text() const {
  return read_text_file(path).text;
}

}  // namespace hexdrum::test
