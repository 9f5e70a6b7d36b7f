// A stand-in for Windows' MIDI library, since Wine has no devices without ALSA's sequencer. It is
// worked through files in the current folder:
//   midi-devices    lists what is plugged in, a name to a line. Each has an input and an output.
//   midi-from-NAME  holds messages for that device to play, in hex with the status byte last.
//   midi-log        gets a line for each port that opens and each message that is sent.
#define _WINMM_  // The functions are defined here, and not imported.
#include <windows.h>

#include <algorithm>
#include <cstdio>
#include <fstream>
#include <string>
#include <thread>
#include <vector>

namespace {

std::vector<std::string> devices() {
  std::vector<std::string> names;
  std::ifstream file("midi-devices");
  for (std::string name; std::getline(file, name);) names.push_back(name);
  return names;
}

std::string name_of(UINT_PTR index) {
  const std::vector<std::string> names = devices();
  return index < names.size() ? names[index] : "";
}

template <class Capabilities>
MMRESULT describe(UINT_PTR index, Capabilities& capabilities) {
  const std::string name = name_of(index);
  capabilities = {};
  std::copy(name.begin(), name.end(), capabilities.szPname);
  return name.empty() ? MMSYSERR_BADDEVICEID : MMSYSERR_NOERROR;
}

struct Port {
  void log(const std::string& what) const {
    std::ofstream("midi-log", std::ios::app) << name + ": " + what + "\n";
  }

  std::string name;
  std::jthread player;
};

}  // namespace

extern "C" {

UINT midiInGetNumDevs() {
  return static_cast<UINT>(devices().size());
}

UINT midiOutGetNumDevs() {
  return midiInGetNumDevs();
}

MMRESULT midiInGetDevCaps(UINT_PTR index, MIDIINCAPS* capabilities, UINT /*size*/) {
  return describe(index, *capabilities);
}

MMRESULT midiOutGetDevCaps(UINT_PTR index, MIDIOUTCAPS* capabilities, UINT /*size*/) {
  return describe(index, *capabilities);
}

MMRESULT midiInOpen(HMIDIIN* handle, UINT index, DWORD_PTR callback, DWORD_PTR instance,
                    DWORD /*flags*/) {
  using Receive = void (*)(HMIDIIN, UINT, DWORD_PTR, DWORD_PTR, DWORD_PTR);
  auto* port = new Port{name_of(index), {}};
  port->player = std::jthread(
      [=, input = *handle = reinterpret_cast<HMIDIIN>(port)](const std::stop_token& stop) {
        const std::string path = "midi-from-" + port->name;
        for (; !stop.stop_requested(); Sleep(10)) {
          std::ifstream file(path);
          if (!file) continue;
          for (DWORD message = 0; file >> std::hex >> message;)
            reinterpret_cast<Receive>(callback)(input, MIM_DATA, instance, message, GetTickCount());
          file.close();
          std::remove(path.c_str());
        }
      });
  port->log("input opened");
  return MMSYSERR_NOERROR;
}

MMRESULT midiOutOpen(HMIDIOUT* handle, UINT index, DWORD_PTR /*callback*/, DWORD_PTR /*instance*/,
                     DWORD /*flags*/) {
  auto* port = new Port{name_of(index), {}};
  *handle = reinterpret_cast<HMIDIOUT>(port);
  port->log("output opened");
  return MMSYSERR_NOERROR;
}

MMRESULT midiOutShortMsg(HMIDIOUT handle, DWORD message) {
  char status[3];
  std::snprintf(status, sizeof status, "%02lx", message & 0xff);
  reinterpret_cast<Port*>(handle)->log(status);
  return MMSYSERR_NOERROR;
}

MMRESULT midiInClose(HMIDIIN handle) {
  delete reinterpret_cast<Port*>(handle);
  return MMSYSERR_NOERROR;
}

MMRESULT midiOutClose(HMIDIOUT handle) {
  delete reinterpret_cast<Port*>(handle);
  return MMSYSERR_NOERROR;
}

#define ALWAYS_SUCCEEDS(declaration) \
  MMRESULT declaration {             \
    return MMSYSERR_NOERROR;         \
  }
ALWAYS_SUCCEEDS(midiInPrepareHeader(HMIDIIN, MIDIHDR*, UINT))
ALWAYS_SUCCEEDS(midiInUnprepareHeader(HMIDIIN, MIDIHDR*, UINT))
ALWAYS_SUCCEEDS(midiInAddBuffer(HMIDIIN, MIDIHDR*, UINT))
ALWAYS_SUCCEEDS(midiInStart(HMIDIIN))
ALWAYS_SUCCEEDS(midiInStop(HMIDIIN))
ALWAYS_SUCCEEDS(midiInReset(HMIDIIN))
ALWAYS_SUCCEEDS(timeBeginPeriod(UINT))

}  // extern "C"
