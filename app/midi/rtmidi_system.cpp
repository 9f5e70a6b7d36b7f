#include <RtMidi.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "app/midi/jack_watch.hpp"
#include "app/midi/ports.hpp"
#include "app/platform/system.hpp"

namespace hexdrum {
namespace {

/// Virtual ports can be chosen by another hexdrum. Our other ports are kept out of the lists.
constexpr const char* virtual_input_client = "hexdrum-midi-in";
constexpr const char* virtual_output_client = "hexdrum-midi-out";
constexpr const char* private_client = "hexdrum-queues";

/// ALSA ends a name with numbers, such as ` 20:0`, that change when the cable is plugged in again.
std::string lasting_name(std::string name, RtMidi::Api api) {
  const std::size_t space = name.rfind(' ');
  if (api == RtMidi::LINUX_ALSA && space != std::string::npos &&
      name.find_first_not_of(" 0123456789:", space) == std::string::npos) {
    name.resize(space);
  }
  return name;
}

/// By index. Two devices of one model are told apart by a number.
std::vector<std::string> port_names(RtMidi& midi, RtMidi::Api api) {
  std::vector<std::string> names;
  for (unsigned index = 0, count = midi.getPortCount(); index < count; ++index) {
    const std::string name = lasting_name(midi.getPortName(index), api);
    std::string unique = name;
    for (int number = 2; std::ranges::count(names, unique) > 0; ++number)
      unique = name + " #" + std::to_string(number);
    names.push_back(unique);
  }
  return names;
}

/// RtMidi would print or throw, also from its own threads. What matters shows in `isPortOpen`.
void ignore_errors(RtMidi& midi) {
  midi.setErrorCallback([](RtMidiError::Type, const std::string&, void*) {}, nullptr);
}

bool open(RtMidi& midi, RtMidi::Api api, const std::string& name, const char* own_name) {
  ignore_errors(midi);
  if (name.empty()) {
    midi.openVirtualPort(own_name);
    return true;
  }
  const std::vector<std::string> names = port_names(midi, api);
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) midi.openPort(static_cast<unsigned>(found - names.begin()), own_name);
  return midi.isPortOpen();
}

/// Null unless the system is JACK.
using Server = std::shared_ptr<const JackWatch>;

/// Leaves a dead server's client alone, for the reason given in JackWatch.
struct CloseIfAlive {
  Server server;
  template <class Midi>
  void operator()(Midi* midi) const {
    if (!server || server->alive()) delete midi;
  }
};

template <class Midi>
using Client = std::unique_ptr<Midi, CloseIfAlive>;

template <class Midi>
Client<Midi> make_client(RtMidi::Api api, const char* name, Server server) {
  return {new Midi(api, name), CloseIfAlive{std::move(server)}};
}

struct Input final : MidiPort {
  Input(Client<RtMidiIn> client, MidiSystem::Receive take)
      : receive(std::move(take)), midi(std::move(client)) {
    // Arrivals are stamped by the receiver, because RtMidi's own stamps are wrong on JACK.
    midi->setCallback([](double, std::vector<unsigned char>* packet,
                         void* self) { static_cast<Input*>(self)->receive(*packet); },
                      this);
    midi->ignoreTypes(/*midiSysex=*/true, /*midiTime=*/false, /*midiSense=*/true);
  }
  MidiSystem::Receive receive;
  Client<RtMidiIn> midi;
};

struct Output final : MidiPort {
  explicit Output(Client<RtMidiOut> client) : midi(std::move(client)) {}
  void send(std::span<const std::uint8_t> bytes) override {
    midi->sendMessage(bytes.data(), bytes.size());
  }
  Client<RtMidiOut> midi;
};

class RtMidiSystem final : public MidiSystem {
 public:
  RtMidiSystem(RtMidi::Api api, Server jack)
      : api_(api),
        jack_(std::move(jack)),
        input_list_(make_client<RtMidiIn>(api, private_client, jack_)),
        output_list_(make_client<RtMidiOut>(api, private_client, jack_)) {
    ignore_errors(*input_list_);
    ignore_errors(*output_list_);
  }

  [[nodiscard]] std::string api() const override { return RtMidi::getApiName(api_); }
  bool alive() override { return !jack_ || jack_->alive(); }
  double resolution_seconds() override { return jack_ ? jack_->period_seconds() : 0; }
  bool still_connected(const std::string& name) override {
    return !jack_ || jack_->is_connected_to_us(name);
  }
  std::vector<std::string> inputs() override { return listed(*input_list_); }
  std::vector<std::string> outputs() override { return listed(*output_list_); }

  std::unique_ptr<MidiPort> open_input(const std::string& name, Receive receive) override {
    return opened<Input, RtMidiIn>(name, virtual_input_client, "in", std::move(receive));
  }
  std::unique_ptr<MidiPort> open_output(const std::string& name) override {
    return opened<Output, RtMidiOut>(name, virtual_output_client, "out");
  }

 private:
  std::vector<std::string> listed(RtMidi& midi) const {
    if (jack_ && !jack_->alive()) return {};
    std::vector<std::string> names = port_names(midi, api_);
    std::erase_if(names, [](const std::string& name) {
      return name.empty() || name.starts_with(private_client);
    });
    return names;
  }

  template <class Port, class Midi, class... More>
  std::unique_ptr<MidiPort> opened(const std::string& name, const char* virtual_client,
                                   const char* direction, More... more) {
    if (!alive()) return nullptr;
    try {
      auto port = std::make_unique<Port>(
          make_client<Midi>(api_, name.empty() ? virtual_client : private_client, jack_),
          std::move(more)...);
      return open(*port->midi, api_, name, direction) ? std::move(port) : nullptr;
    } catch (const RtMidiError&) {
      return nullptr;
    }
  }

  RtMidi::Api api_;
  Server jack_;
  Client<RtMidiIn> input_list_;
  Client<RtMidiOut> output_list_;
};

/// Looks first, because RtMidi prints when it finds a system missing.
std::unique_ptr<MidiSystem> connect_to(RtMidi::Api api) {
  silence_driver_messages();
  std::error_code error;
  if (api == RtMidi::LINUX_ALSA && !std::filesystem::exists("/dev/snd/seq", error)) return nullptr;
  auto jack = api == RtMidi::UNIX_JACK ? std::make_shared<JackWatch>() : nullptr;
  if (jack && !jack->alive()) return nullptr;
  try {
    return std::make_unique<RtMidiSystem>(api, std::move(jack));
  } catch (const RtMidiError&) {
    return nullptr;
  }
}

}  // namespace

std::unique_ptr<MidiSystem> connect_rtmidi(const std::string& api) {
  for (const std::string& name : api.empty() ? midi_api_names() : std::vector{api}) {
    if (auto system = connect_to(RtMidi::getCompiledApiByName(name))) return system;
  }
  return nullptr;
}

std::vector<std::string> midi_api_names() {
  std::vector<RtMidi::Api> apis;
  RtMidi::getCompiledApi(apis);
  // JACK comes last, because it rounds times to its period.
  std::ranges::sort(apis, {},
                    [](RtMidi::Api api) { return std::pair(api == RtMidi::UNIX_JACK, api); });
  std::vector<std::string> names;
  names.reserve(apis.size());
  for (const RtMidi::Api api : apis) names.push_back(RtMidi::getApiName(api));
  return names;
}

}  // namespace hexdrum
