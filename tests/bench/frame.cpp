// Times what the program itself does for a frame while 64 tracks play: all but the OpenGL calls.

#include <chrono>
#include <cstdio>
#include <thread>

#include "app/window/window_session.hpp"
#include "busy_song.hpp"
#include "timings.hpp"

int main() {
  using namespace hexdrum;
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.DisplaySize = {1920, 1080};
  io.DeltaTime = 1.0F / 60;
  ui::Theme theme;
  theme.build(1.25F);
  io.Fonts->Build();

  ui::Screen screen;
  DeviceOptions devices;
  devices.audio.api = "jack";
  WindowSession session(screen, SongFile{.source = {bench::busy_song({.tracks = max_tracks})}},
                        devices);
  session.carry_out({Request(action::Play{})});

  // The last press folds the panel away, which shows the most rows.
  for (const Button tab : {Button::show_keys, Button::show_mixer, Button::show_song,
                           Button::show_effects, Button::show_sound, Button::show_sound}) {
    screen.receive({}, std::array{tab});
    bench::Timings timings;
    for (int frame = 0; frame < 300; ++frame) {
      std::this_thread::sleep_for(std::chrono::duration<float>(io.DeltaTime));
      timings.seconds.push_back(bench::seconds_of([&] {
        const View view = session.view();
        const ui::Input input;
        ImGui::NewFrame();
        session.draw(view, input, theme);
        ImGui::Render();
      }));
    }
    std::printf("\n  after %s: %.2f ms mean, %.2f ms at 99%%",
                std::string(info_of(tab).name).c_str(), 1e3 * timings.mean(),
                1e3 * timings.quantile(0.99));
  }
  std::printf("\n");
  ImGui::DestroyContext();
}
