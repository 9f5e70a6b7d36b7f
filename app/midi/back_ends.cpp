#include "app/midi/back_ends.hpp"

namespace hexdrum {
namespace {

/// ALSA comes first, because it has every device whether or not a server runs.
std::vector<MidiBackEnd> midi_back_ends() {
  std::vector<MidiBackEnd> all = rtmidi_back_ends();

#if defined(HEXDRUM_JACK)
  all.push_back(jack_midi_back_end());
#endif
  return all;
}

}  // namespace

std::unique_ptr<MidiSystem> connect_midi(const std::string& api) {
  for (const MidiBackEnd& back_end : midi_back_ends()) {
    if (!api.empty() && api != back_end.api) continue;
    if (auto system = back_end.connect()) return system;
  }
  return nullptr;
}

std::vector<std::string> midi_api_names() {
  std::vector<std::string> names;
  for (const MidiBackEnd& back_end : midi_back_ends()) names.push_back(back_end.api);
  return names;
}

}  // namespace hexdrum
