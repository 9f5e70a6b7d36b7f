// Times what the program itself does for a frame of the playing demo: all but the OpenGL calls.

#include <chrono>
#include <cstdio>
#include <thread>

#include "app/window/window_session.hpp"
#include "timings.hpp"

int main() {
  using namespace hexdrum;
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.DisplaySize = {ui::usual_layout.width(), ui::usual_layout.height()};
  io.DeltaTime = 1.0F / 60;
  ui::Theme theme;
  theme.build(1);
  io.Fonts->Build();

  ui::Screen screen;
  DeviceOptions devices;
  devices.audio.api = "jack";
  WindowSession session(screen, std::nullopt, devices);
  session.carry_out({Request(action::Play{})});

  bench::Timings timings;
  for (int frame = 0; frame < 600; ++frame) {
    std::this_thread::sleep_for(std::chrono::duration<float>(io.DeltaTime));
    timings.seconds.push_back(bench::seconds_of([&] {
      const View view = session.view();
      const ui::Input input;
      ImGui::NewFrame();
      session.draw(view, input, theme);
      ImGui::Render();
    }));
  }
  std::printf("%.2f ms mean, %.2f ms at 99%%, %.2f ms at most\n", 1e3 * timings.mean(),
              1e3 * timings.quantile(0.99), 1e3 * timings.quantile(1));
  ImGui::DestroyContext();
}
