#include "ui/dialogs/midi_settings.hpp"

#include <algorithm>

#include "ui/dialogs/dialog.hpp"
#include "ui/widgets/learnable.hpp"

namespace hexdrum::ui {
namespace {

void choose_system(Frame& frame, MidiChoice& choice) {
  const MidiState& state = frame.view.midi;
  const std::string name = choice.api.empty() ? "Automatic" : choice.api;
  if (!begin_choice(frame, "MIDI system",
                    name + "  (" + (state.api.empty() ? "none is running" : state.api) + ")"))
    return;
  if (labelled_item(frame, "Automatic", {}, choice.api.empty())) choice.api.clear();
  for (const std::string& api : frame.view.midi_apis) {
    if (labelled_item(frame, api, {}, choice.api == api)) choice.api = api;
  }
  ImGui::EndPopup();
}

std::string describe_chosen(const std::vector<MidiPortState>& ports, bool has_virtual_port) {
  std::string chosen;
  for (const MidiPortState& port : ports) {
    if (port.connected || !port.present)
      chosen += (chosen.empty() ? "" : ", ") + port.name + (port.present ? "" : " (waiting)");
  }
  if (!chosen.empty()) return chosen;
  return has_virtual_port ? "Only hexdrum's virtual port" : "None";
}

void choose_ports(Frame& frame, const char* label, const std::vector<MidiPortState>& ports,
                  std::vector<std::string>& wanted) {
  if (!begin_choice(frame, label, describe_chosen(ports, frame.view.midi.has_virtual_ports)))
    return;
  std::vector<std::string> present;
  for (const MidiPortState& port : ports) {
    if (port.present) present.push_back(port.name);
  }
  if (ports.empty()) labelled_item_if(false, frame, "No ports were found");
  for (const MidiPortState& port : ports) {
    const std::string_view present_state = port.connected ? "connected" : "";
    if (!labelled_item(frame, port.name, port.present ? present_state : "waiting for it",
                       port.connected, ImGuiSelectableFlags_DontClosePopups))
      continue;
    const auto names_it = [&](const std::string& part) {
      return part == port.name || names_port(part, port.name, present);
    };
    if (std::erase_if(wanted, names_it) == 0) wanted.push_back(port.name);
  }
  ImGui::EndPopup();
}

/// A row for the virtual port if there is one, and for each that is connected.
void draw_port_switches(Frame& frame, bool is_input, MidiChoice& choice) {
  const std::string direction = is_input ? "in" : "out";
  const IdScope list(direction);
  const char* hint =
      is_input
          ? "What is taken from this port. Controls are mapped knobs and pads, and program changes."
          : "What is sent to this port. Controls are the values of mapped knobs and pads, for "
            "lights and motor faders.";
  std::vector<std::string> ports;
  if (frame.view.midi.has_virtual_ports) ports.emplace_back();
  for (const MidiPortState& port : is_input ? frame.view.midi.inputs : frame.view.midi.outputs) {
    if (port.connected) ports.push_back(port.name);
  }
  for (const std::string& port : ports) {
    const IdScope scope(port);
    const std::string& key = port.empty() ? virtual_port : port;
    PortSwitches switches = is_input ? choice.switches_in(port) : choice.switches_out(port);
    Rect row = labelled_row(frame, "", 22);
    row.left = ImGui::GetCursorScreenPos().x;
    Rect boxes = row.cut_right(frame.px(4 * 80));
    write(frame, row.inset(frame.px(10), 0), Font::small, colour::muted,
          port.empty() ? "Virtual port" : port);
    for (const auto& [name, on] : port_switches) {
      const bool clicked = button(
          frame, std::string(name).c_str(), boxes.cut_left(frame.px(80)).cut_right(frame.px(76)),
          name, {.lit = lit_if(switches.*on), .font = Font::small, .text = colour::muted});
      frame.name_item(direction, key + ":" + std::string(name));
      frame.explain(hint);
      if (!clicked) continue;
      switches.*on = !(switches.*on);
      (is_input ? choice.input_switches : choice.output_switches)[key] = switches;
    }
  }
}

void choose_program_channel(Frame& frame, int& channel) {
  const auto name = [](int one) {
    return one == 0 ? "On any channel" : "On channel " + std::to_string(one);
  };
  if (!begin_choice(frame, "Program change", name(channel))) return;
  for (int one = 0; one <= midi_channels; ++one) {
    if (labelled_item(frame, name(one), {}, one == channel)) channel = one;
  }
  ImGui::EndPopup();
}

void draw_monitor(Frame& frame) {
  const MidiActivity& activity = frame.view.midi_activity;
  Rect box = labelled_row(frame, "Arriving", 80);
  control_button(frame, box.cut_right(frame.px(130)).cut_top(frame.px(30)), Button::panic, "Panic",
                 {}, info_of(Button::panic).help);
  box.cut_right(frame.px(10));
  touch_area("monitor", box);
  fill(frame, box, colour::well);
  box = box.inset(frame.px(8), frame.px(4));
  write(frame, Rect(box).cut_top(frame.px(18)), Font::small_mono, colour::faint,
        std::to_string(activity.count) + " so far", Align::right);
  for (const MidiMessage& message : activity.recent)
    write(frame, box.cut_top(frame.px(18)), Font::small_mono, colour::text, message.describe());
}

}  // namespace

void draw_midi_settings(Frame& frame) {
  MidiChoice choice = frame.view.midi_choice;
  choose_system(frame, choice);
  choose_ports(frame, "Inputs", frame.view.midi.inputs, choice.inputs);
  draw_port_switches(frame, true, choice);
  choose_ports(frame, "Outputs", frame.view.midi.outputs, choice.outputs);
  draw_port_switches(frame, false, choice);
  choose_program_channel(frame, choice.sync.program_channel);
  if (choice != frame.view.midi_choice) frame.ask(request::ChooseMidi{choice});
  draw_monitor(frame);
}

}  // namespace hexdrum::ui
