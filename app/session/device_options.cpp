#include "app/session/device_options.hpp"

namespace hexdrum {

SyncSettings SyncOptions::over(SyncSettings settings) const {
  if (!source.empty()) {
    settings.follow = source == "midi";
    settings.link = source == "link";
  }
  settings.link_start_stop = settings.link_start_stop || link_start_stop;
  settings.program_channel = program_channel.value_or(settings.program_channel);
  if (!follow.empty()) {
    settings.follow_tempo = follow != "transport";
    settings.follow_transport = follow != "tempo";
  }
  if (!send_clock.empty()) {
    settings.send_clock = send_clock != "never";
    settings.clock_while_stopped = send_clock == "always";
  }
  settings.offset_ms = offset_ms.value_or(settings.offset_ms);
  settings.send_offset_ms = send_offset_ms.value_or(settings.send_offset_ms);
  return settings;
}

AudioChoice DeviceOptions::over(AudioChoice choice) const {
  // A system named here is not mixed up with a remembered device of another.
  if (!audio.api.empty() || !audio.device.empty()) {
    choice.api = audio.api;
    choice.device = audio.device;
  }
  if (audio.rate_hz != 0) choice.rate_hz = audio.rate_hz;
  if (audio.buffer_frames != 0) choice.buffer_frames = audio.buffer_frames;
  if (metronome_pair != 0) choice.metronome = pair_at(metronome_pair - 1);
  return choice;
}

MidiChoice DeviceOptions::over(MidiChoice choice) const {
  if (!midi_api.empty()) choice.api = midi_api;
  if (!midi_inputs.empty()) choice.inputs = midi_inputs;
  if (!midi_outputs.empty()) choice.outputs = midi_outputs;
  if (!input_switches.empty()) choice.input_switches = input_switches;
  if (!output_switches.empty()) choice.output_switches = output_switches;
  choice.sync = sync.over(choice.sync);
  return choice;
}

}  // namespace hexdrum
