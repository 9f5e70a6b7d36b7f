#include <algorithm>

#include "engine/base/text.hpp"
#include "ui/dialogs/midi_settings.hpp"
#include "ui/dialogs/simple_dialogs.hpp"
#include "ui/dialogs/sync_settings.hpp"

namespace hexdrum::ui {
namespace {

void choose_output(Frame& frame, AudioChoice& choice) {
  const bool automatic = choice.api.empty() && choice.device.empty();
  const std::string name = choice.device.empty() ? "Automatic" : choice.device;
  if (!begin_choice(frame, "Output", choice.api.empty() ? name : name + "  (" + choice.api + ")"))
    return;
  if (ImGui::IsWindowAppearing()) frame.ask(request::LookForDevices{});
  if (labelled_item(frame, "Automatic", "the system's default", automatic))
    choice.api = choice.device = "";
  for (const AudioDevice& device : frame.view.audio_devices) {
    if (!labelled_item(frame, device.name, device.api,
                       device.api == choice.api && device.name == choice.device))
      continue;
    choice.api = device.api;
    choice.device = device.name;
  }
  ImGui::EndPopup();
}

void choose_number(Frame& frame, const char* label, unsigned& number, std::string_view unit,
                   std::initializer_list<unsigned> offered) {
  const auto name = [&](unsigned value) {
    return value == 0 ? "Automatic" : std::to_string(value) + std::string(unit);
  };
  if (!begin_choice(frame, label, name(number))) return;
  for (const unsigned value : offered) {
    if (labelled_item(frame, name(value), {}, value == number)) number = value;
  }
  ImGui::EndPopup();
}

void choose_metronome_pair(Frame& frame, OutputPair& pair) {
  const auto name = [](OutputPair one) {
    return "Outputs " + sockets_of(one) + (one == OutputPair::main ? ", with the main mix" : "");
  };
  if (!begin_choice(frame, "Metronome", name(pair))) return;
  for (std::size_t index = 0; index < max_output_pairs; ++index) {
    if (labelled_item(frame, name(pair_at(index)), {}, pair_at(index) == pair))
      pair = pair_at(index);
  }
  ImGui::EndPopup();
}

void describe_audio(const Frame& frame) {
  const AudioState& audio = frame.view.audio;
  const AudioChoice& actual = audio.actual;
  if (!audio.running) {
    paragraph(
        frame, Font::small, colour::warning,
        audio.problem.empty() ? "Opening…" : "No sound, still looking: " + audio.problem + ".");
    return;
  }
  paragraph(frame, Font::small, colour::accent,
            "Playing on " + actual.device + " (" + actual.api + ") at " +
                std::to_string(actual.rate_hz) + " Hz with " +
                std::to_string(actual.buffer_frames) +
                " frames: " + format_fixed(audio.latency_seconds * 1000, 1) + " ms." +
                (actual.api == "jack" ? " The JACK server sets the rate and the buffer." : ""));
  for (const std::string& notice : audio.notices)
    paragraph(frame, Font::small, colour::warning, notice);
}

void draw_audio_settings(Frame& frame) {
  AudioChoice choice = frame.view.audio_choice;
  choose_output(frame, choice);
  choose_number(frame, "Rate", choice.rate_hz, " Hz", {0, 44'100, 48'000, 88'200, 96'000, 192'000});
  choose_number(frame, "Buffer", choice.buffer_frames, " frames",
                {0, 32, 64, 128, 256, 512, 1024, 2048});
  choose_metronome_pair(frame, choice.metronome);
  if (choice != frame.view.audio_choice) frame.ask(request::ChooseAudio{choice});
  describe_audio(frame);
}

}  // namespace

Stays draw_devices(Frame& frame) {
  // Side by side where there is room, so that a laptop's screen shows it all.
  constexpr float wide = 1240;
  const int columns = ImGui::GetIO().DisplaySize.x >= frame.px(wide) ? 2 : 1;
  begin_dialog(frame, "Devices", columns == 2 ? wide : 720);
  if (ImGui::IsWindowAppearing()) frame.ask(request::LookForDevices{});
  ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, {frame.px(16), 0});
  if (ImGui::BeginTable("columns", columns, ImGuiTableFlags_SizingStretchSame)) {
    ImGui::TableNextColumn();
    draw_audio_settings(frame);
    ImGui::Separator();
    draw_sync_settings(frame);
    ImGui::TableNextColumn();
    draw_midi_settings(frame);
    ImGui::EndTable();
  }
  ImGui::PopStyleVar();
  return end_dialog(frame, dialog_button(frame, "Close", true));
}

}  // namespace hexdrum::ui
