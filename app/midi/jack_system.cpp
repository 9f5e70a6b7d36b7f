#include <algorithm>
#include <type_traits>
#include <utility>

#include "app/jack/graph.hpp"
#include "app/midi/back_ends.hpp"
#include "app/midi/jack_relay.hpp"
#include "app/midi/jack_server.hpp"

namespace hexdrum {
namespace {

constexpr std::string_view own_client = "hexdrum";

/// The name that a hexdrum's virtual port also goes by, or nothing for its other ports. A second
/// hexdrum's client is `hexdrum-01`, and its input `hexdrum-midi-in-01:in`.
std::optional<std::string> alias_of(const std::string& port) {
  const std::string client = jack::client_of(port);
  const std::string suffix = client.substr(std::min(own_client.size(), client.size()));
  if (port.ends_with(":midi in")) return virtual_input_client + suffix + ":in";
  if (port.ends_with(":midi out")) return virtual_output_client + suffix + ":out";
  return std::nullopt;
}

struct JackPeer {
  std::string shown;
  std::string port;
};

std::vector<JackPeer> jack_peers(jack_client_t* client, JackPortFlags direction) {
  std::vector<JackPeer> peers;
  for (const std::string& port : jack::ports(client, JACK_DEFAULT_MIDI_TYPE, direction)) {
    const std::string owner = jack::client_of(port);
    if (owner.starts_with(virtual_input_client) || owner.starts_with(virtual_output_client))
      continue;  // A JackRelay, whose port is listed by way of the alias.
    const bool is_hexdrum =
        owner.starts_with(own_client) &&
        owner.find_first_not_of("-0123456789", own_client.size()) == std::string::npos;
    if (const auto shown = is_hexdrum ? alias_of(port) : port) peers.push_back({*shown, port});
  }
  return peers;
}

std::string own_port_name(bool is_input, std::string peer) {
  if (peer.empty()) return is_input ? "midi in" : "midi out";
  std::ranges::replace(peer, ':', ' ');
  constexpr std::size_t longest = 200;  // JACK allows 256 bytes with the client's name.
  return (is_input ? "from " : "to ") + peer.substr(0, longest);
}

/// A port of ours: the virtual one, or one that is connected to a single peer.
template <class Served>
class OpenJackPort final : public MidiPort {
  static constexpr bool is_input = std::is_same_v<Served, JackMidiInput>;

 public:
  template <class... More>
  static std::unique_ptr<MidiPort> open(const std::shared_ptr<JackMidiServer>& server,
                                        const std::string& shown, More... more) {
    std::unique_ptr<OpenJackPort> opened(new OpenJackPort(server));
    bool ready = false;
    server->client().use([&](jack_client_t* client) {
      ready = opened->register_and_connect(client, shown, std::move(more)...);
    });
    if (!ready) return nullptr;
    // The connection takes effect in a later cycle, and Start must not go out before it.
    if (!shown.empty()) server->client().wait_for_cycles(2);
    return opened;
  }
  OpenJackPort(const OpenJackPort&) = delete;
  OpenJackPort& operator=(const OpenJackPort&) = delete;

  ~OpenJackPort() override {
    if (!served_) return;
    JackClient& shared = server_->client();
    if constexpr (!is_input) {
      served_->finish();
      shared.wait_for_cycles(2);  // one to send the endings, and one to empty the buffer of them
    }
    rack().remove(&*served_);
    shared.wait_for_quiet();
    relay_.reset();
    shared.use([&](jack_client_t* client) {
      if (peer_.empty()) JackClient::kept_connections().release(own_port_name(is_input, ""));
      jack_port_unregister(client, served_->port());
    });
  }

  bool still_connected() override {
    bool connected = false;
    server_->client().use([&](jack_client_t* client) {
      served_->set_hardware_latency(std::max(jack::hardware_latency(client, served_->port()),
                                             relay_ ? relay_->hardware_latency() : std::nullopt));
      connected = peer_.empty() || std::ranges::count(jack::peers(served_->port()), peer_) > 0 ||
                  jack::connect(client, served_->port(), peer_);
      // What arrives on JACK's thread can wake no other, so they stay awake while anything could.
      if constexpr (is_input) {
        if (!jack::peers(relay_ ? relay_->public_port() : served_->port()).empty())
          served_->entrance().note_activity();
      }
    });
    return connected;
  }

  void set_switches(PortSwitches switches) override {
    if constexpr (!is_input) served_->set_switches(switches);
  }

  void schedule(const MidiMessage& message, double notice_seconds) override {
    if constexpr (!is_input) served_->schedule(message, notice_seconds);
  }

 private:
  explicit OpenJackPort(std::shared_ptr<JackMidiServer> server) : server_(std::move(server)) {}

  PortRack<Served>& rack() {
    if constexpr (is_input) {
      return server_->inputs;
    } else {
      return server_->outputs;
    }
  }

  template <class... More>
  bool register_and_connect(jack_client_t* client, const std::string& shown, More... more) {
    for (const JackPeer& peer : jack_peers(client, is_input ? JackPortIsOutput : JackPortIsInput)) {
      if (peer.shown == shown) peer_ = peer.port;
    }
    if (peer_.empty() && !shown.empty()) return false;
    jack_port_t* port =
        jack_port_register(client, own_port_name(is_input, shown).c_str(), JACK_DEFAULT_MIDI_TYPE,
                           is_input ? JackPortIsInput : JackPortIsOutput, 0);
    if (port == nullptr) return false;
    served_.emplace(port, std::move(more)...);
    if (!rack().add(&*served_)) return false;
    if (!shown.empty()) return jack::connect(client, port, peer_);
    if (const auto alias = alias_of(jack_port_name(port)))
      jack_port_set_alias(port, alias->c_str());
    JackClient::kept_connections().adopt(port);
    relay_ = JackRelay::open_if_needed(port);
    return true;
  }

  std::shared_ptr<JackMidiServer> server_;
  /// Its full name. Empty for the virtual port.
  std::string peer_;
  std::optional<Served> served_;
  std::unique_ptr<JackRelay> relay_;
};

class JackMidiSystem final : public MidiSystem {
 public:
  explicit JackMidiSystem(std::shared_ptr<JackClient> client) : client_(std::move(client)) {}

  [[nodiscard]] std::string api() const override { return "jack"; }

  bool maintain() override {
    return client_->use([&](jack_client_t* client) {
      client_->keep_connections();
      const auto speakers =
          jack::ports(client, JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput | JackPortIsPhysical);
      jack_port_t* first =
          speakers.empty() ? nullptr : jack_port_by_name(client, speakers[0].c_str());
      if (server_ && first != nullptr)
        server_->speaker_latency_frames = jack::latency(first, JackPlaybackLatency);
    });
  }

  std::vector<std::string> inputs() override { return listed(JackPortIsOutput); }
  std::vector<std::string> outputs() override { return listed(JackPortIsInput); }

  std::unique_ptr<MidiPort> open_input(const std::string& name,
                                       std::shared_ptr<MidiInbox::Entrance> entrance) override {
    return OpenJackPort<JackMidiInput>::open(server(), name, std::move(entrance));
  }
  std::unique_ptr<MidiPort> open_output(const std::string& name) override {
    return OpenJackPort<JackMidiOutput>::open(server(), name);
  }

 private:
  const std::shared_ptr<JackMidiServer>& server() {
    if (!server_) server_ = std::make_shared<JackMidiServer>(client_);
    return server_;
  }

  std::vector<std::string> listed(JackPortFlags direction) {
    std::vector<std::string> names;
    client_->use([&](jack_client_t* client) {
      for (const JackPeer& peer : jack_peers(client, direction)) names.push_back(peer.shown);
    });
    return names;
  }

  std::shared_ptr<JackClient> client_;
  /// Null until a port is opened.
  std::shared_ptr<JackMidiServer> server_;
};

}  // namespace

MidiBackEnd jack_midi_back_end() {
  const auto connect = []() -> std::unique_ptr<MidiSystem> {
    std::shared_ptr<JackClient> client = JackClient::shared();
    return client ? std::make_unique<JackMidiSystem>(std::move(client)) : nullptr;
  };
  return {"jack", connect};
}

}  // namespace hexdrum
