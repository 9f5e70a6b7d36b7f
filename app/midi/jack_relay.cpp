#include "app/midi/jack_relay.hpp"

#include "app/jack/graph.hpp"
#include "app/midi/back_ends.hpp"

namespace hexdrum {
std::unique_ptr<JackRelay> JackRelay::open_if_needed(const jack_port_t* port) {
  if (!jack_is_pipewire()) return nullptr;
  const bool is_input = (jack_port_flags(port) & JackPortIsInput) != 0;
  jack_client_t* client = jack_client_open(is_input ? virtual_input_client : virtual_output_client,
                                           JackNoStartServer, nullptr);
  if (client == nullptr) return nullptr;
  std::unique_ptr<JackRelay> relay(new JackRelay(client));
  relay->in_ = jack_port_register(client, is_input ? "in" : "relay", JACK_DEFAULT_MIDI_TYPE,
                                  JackPortIsInput, 0);
  relay->out_ = jack_port_register(client, is_input ? "relay" : "out", JACK_DEFAULT_MIDI_TYPE,
                                   JackPortIsOutput, 0);
  relay->public_ = is_input ? relay->in_ : relay->out_;
  const bool ready =
      relay->in_ != nullptr && relay->out_ != nullptr &&
      jack_set_process_callback(client, pass_on, relay.get()) == 0 && jack_activate(client) == 0 &&
      jack::connect(client, is_input ? relay->out_ : relay->in_, jack_port_name(port));
  return ready ? std::move(relay) : nullptr;
}

std::optional<jack_nframes_t> JackRelay::hardware_latency() const {
  return jack::hardware_latency(client_, public_);
}

int JackRelay::pass_on(jack_nframes_t frames, void* relay) {
  void* from = jack_port_get_buffer(static_cast<JackRelay*>(relay)->in_, frames);
  void* to = jack_port_get_buffer(static_cast<JackRelay*>(relay)->out_, frames);
  if (to == nullptr) return 0;
  jack_midi_clear_buffer(to);
  const std::uint32_t count = from != nullptr ? jack_midi_get_event_count(from) : 0;
  for (std::uint32_t i = 0; i < count; ++i) {
    jack_midi_event_t event{};
    if (jack_midi_event_get(&event, from, i) == 0)
      jack_midi_event_write(to, event.time, event.buffer, event.size);
  }
  return 0;
}

}  // namespace hexdrum
