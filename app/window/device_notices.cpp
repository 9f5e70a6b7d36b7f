#include "app/window/device_notices.hpp"

namespace hexdrum {

std::vector<Notice> DeviceNotices::missing(const AudioState& audio, const MidiState& midi) {
  std::vector<Notice> notices;
  has_sounded_ |= audio.running;
  if (has_sounded_ && !audio.running) {
    notices.push_back(
        {"The sound card has gone. The song is safe, and will sound again when it is back.", true});
  }
  for (const std::string& text : audio.notices) notices.push_back({text});

  std::set<std::string> present;
  for (const auto* ports : {&midi.inputs, &midi.outputs}) {
    for (const MidiPortState& port : *ports) {
      if (port.present) present.insert(port.name);
      if (port.connected) ports_seen_.insert(port.name);
    }
  }
  for (const std::string& name : ports_seen_) {
    if (present.contains(name)) continue;
    notices.push_back(
        {"The MIDI port " + name + " has gone, and will be connected again when it is back."});
  }
  return notices;
}

}  // namespace hexdrum
