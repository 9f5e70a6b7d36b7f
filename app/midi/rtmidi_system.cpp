#include <RtMidi.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

#include "app/midi/alsa_sequencer.hpp"
#include "app/midi/back_ends.hpp"
#include "app/midi/driver_stamps.hpp"
#include "app/platform/realtime_thread.hpp"
#include "app/platform/system.hpp"

namespace hexdrum {
namespace {

/// Virtual ports can be chosen by another hexdrum. Our other ports are kept out of the lists.
constexpr const char* private_client = "hexdrum-queues";

/// RtMidi would print or throw, also from its own threads. What matters shows in `isPortOpen`.
void ignore_errors(RtMidi& midi) {
  midi.setErrorCallback([](RtMidiError::Type, const std::string&, void*) {}, nullptr);
}

struct RtMidiPort : MidiPort {
  bool still_connected() override { return !is_subscribed || is_subscribed(); }
  /// Empty where there is no telling.
  std::function<bool()> is_subscribed;
};

struct RtMidiInput final : RtMidiPort {
  RtMidiInput(RtMidi::Api api, const char* client, std::shared_ptr<MidiInbox::Entrance> to)
      : entrance(std::move(to)), midi(api, client) {
    midi.setCallback(
        [](double since_last_seconds, std::vector<unsigned char>* packet, void* self) {
          static_cast<RtMidiInput*>(self)->receive(*packet, since_last_seconds);
        },
        this);
    // Active Sensing is let in, only to be passed over, because it keeps the stamps in step.
    midi.ignoreTypes(/*midiSysex=*/false, /*midiTime=*/false, /*midiSense=*/false);
  }
  void receive(std::span<const std::uint8_t> packet, double since_last_seconds) {
    priority.claim();
    entrance->receive(packet, stamps.next(since_last_seconds, steady_seconds()));
    // Many keyboards send Active Sensing for as long as they are on.
    constexpr std::uint8_t active_sensing = 0xfe;
    if (!packet.empty() && packet[0] != active_sensing) entrance->note_activity();
  }

  std::shared_ptr<MidiInbox::Entrance> entrance;
  DriverStamps stamps;
  RealtimeThread priority{RealtimeThread::Carries::midi};
  /// Last, so that its thread has ended before the rest goes.
  RtMidiIn midi;
};

struct RtMidiOutput final : RtMidiPort {
  RtMidiOutput(RtMidi::Api api, const char* client) : midi(api, client) {}
  void send(std::span<const std::uint8_t> bytes) override {
    midi.sendMessage(bytes.data(), bytes.size());
  }
  RtMidiOut midi;
};

class RtMidiSystem final : public MidiSystem {
 public:
  /// `sequencer` is null unless the system is ALSA.
  RtMidiSystem(RtMidi::Api api, std::shared_ptr<AlsaSequencer> sequencer)
      : api_(api),
        sequencer_(std::move(sequencer)),
        input_list_(api, private_client),
        output_list_(api, private_client) {
    ignore_errors(input_list_);
    ignore_errors(output_list_);
    has_slept();
  }

  [[nodiscard]] std::string api() const override { return RtMidi::getApiName(api_); }
  [[nodiscard]] bool has_virtual_ports() const override { return api_ != RtMidi::WINDOWS_MM; }
  /// A USB device comes back from sleep under its old name, but without its connections. Where we
  /// cannot ask about those, all are made again.
  bool maintain() override { return sequencer_ || !has_slept(); }
  std::vector<std::string> inputs() override { return listed(input_list_, input_names_); }
  std::vector<std::string> outputs() override { return listed(output_list_, output_names_); }

  std::unique_ptr<MidiPort> open_input(const std::string& name,
                                       std::shared_ptr<MidiInbox::Entrance> entrance) override {
    return opened<RtMidiInput>(name, std::move(entrance));
  }
  std::unique_ptr<MidiPort> open_output(const std::string& name) override {
    return opened<RtMidiOutput>(name);
  }

 private:
  /// The steady clock stands still in sleep and the wall clock does not.
  bool has_slept() {
    const std::chrono::duration<double> wall = std::chrono::system_clock::now().time_since_epoch();
    const double ahead_seconds = wall.count() - steady_seconds();
    return std::abs(ahead_seconds - std::exchange(wall_ahead_seconds_, ahead_seconds)) > 2;
  }

  /// By RtMidi's index.
  std::vector<SeenPort> seen(RtMidi& midi) const {
    std::vector<SeenPort> ports;
    for (unsigned index = 0, count = midi.getPortCount(); index < count; ++index) {
      const std::string name = midi.getPortName(index);
      ports.push_back(sequencer_ ? sequencer_->identify(name) : SeenPort{name});
    }
    return ports;
  }

  std::vector<std::string> listed(RtMidi& midi, PortNames& port_names) const {
    std::vector<std::string> names = port_names.name(seen(midi));
    std::erase_if(names, [](const std::string& name) {
      return name.empty() || name.starts_with(" #") || name.starts_with(private_client);
    });
    return names;
  }

  template <class Port, class... More>
  std::unique_ptr<MidiPort> opened(const std::string& name, More... more) {
    constexpr bool is_input = std::is_same_v<Port, RtMidiInput>;
    const char* virtual_client = is_input ? virtual_input_client : virtual_output_client;
    try {
      auto port = std::make_unique<Port>(api_, name.empty() ? virtual_client : private_client,
                                         std::move(more)...);
      ignore_errors(port->midi);
      if (name.empty()) {
        port->midi.openVirtualPort(is_input ? "in" : "out");
      } else if (!connect(*port, port->midi, name, is_input)) {
        return nullptr;
      }
      return port;
    } catch (const RtMidiError&) {
      return nullptr;
    }
  }

  bool connect(RtMidiPort& port, RtMidi& midi, const std::string& name, bool is_input) {
    const std::vector<SeenPort> ports = seen(midi);
    const std::vector<std::string> names = (is_input ? input_names_ : output_names_).name(ports);
    const auto index = static_cast<unsigned>(std::ranges::find(names, name) - names.begin());
    if (index == names.size()) return false;
    midi.openPort(index, is_input ? "in" : "out");
    if (sequencer_) {
      port.is_subscribed = [sequencer = sequencer_, address = ports[index].address, is_input] {
        return sequencer->is_subscribed(address, is_input, private_client);
      };
    }
    // If a device came or went meanwhile, the index was another's.
    return midi.isPortOpen() && port.still_connected();
  }

  RtMidi::Api api_;
  std::shared_ptr<AlsaSequencer> sequencer_;
  RtMidiIn input_list_;
  RtMidiOut output_list_;
  PortNames input_names_;
  PortNames output_names_;
  double wall_ahead_seconds_ = 0;
};

/// Looks for ALSA's sequencer first, because RtMidi prints when it finds that missing.
std::unique_ptr<MidiSystem> connect_rtmidi(RtMidi::Api api) {
  silence_driver_messages();
  auto sequencer = api == RtMidi::LINUX_ALSA ? AlsaSequencer::open() : nullptr;
  if (api == RtMidi::LINUX_ALSA && !sequencer) return nullptr;
  try {
    return std::make_unique<RtMidiSystem>(api, std::move(sequencer));
  } catch (const RtMidiError&) {
    return nullptr;
  }
}

}  // namespace

std::vector<MidiBackEnd> rtmidi_back_ends() {
  std::vector<RtMidi::Api> apis;
  RtMidi::getCompiledApi(apis);
  std::vector<MidiBackEnd> back_ends;
  for (const RtMidi::Api api : apis) {
    if (api != RtMidi::UNIX_JACK)
      back_ends.push_back({RtMidi::getApiName(api), [api] { return connect_rtmidi(api); }});
  }
  return back_ends;
}

}  // namespace hexdrum
