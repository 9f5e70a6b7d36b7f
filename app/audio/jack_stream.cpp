#include <algorithm>
#include <optional>
#include <utility>

#include "app/audio/jack_routing.hpp"
#include "app/callback/engine_runner.hpp"
#include "app/jack/client.hpp"
#include "app/jack/graph.hpp"
#include "app/platform/system.hpp"

namespace hexdrum {
namespace {

constexpr double graph_period_seconds = 0.1;

std::string audio_port_name(std::size_t channel) {
  return "outport " + std::to_string(channel);
}

class JackStream final : public AudioStream, JackSoundCycle {
 public:
  JackStream(const AudioChoice& choice, std::shared_ptr<EngineRunner> runner)
      : runner_(std::move(runner)), client_(JackClient::shared()) {
    const auto register_ports = [&](jack_client_t* client) {
      routing_.emplace(client, choice.device);
      for (std::size_t channel = 0; channel < 2; ++channel) {
        jack_port_t* port = jack_port_register(client, audio_port_name(channel).c_str(),
                                               JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput, 0);
        if (port == nullptr) return;
        ports_.push_back(port);
        JackClient::kept_connections().adopt(port);
      }
    };
    if (!client_ || !client_->use(register_ports)) throw DeviceError("no output found");
    if (ports_.size() < 2) {
      unregister_ports();
      throw DeviceError("the server has no room for more ports");
    }
    samples_.resize(ports_.size() * largest_buffer_frames);
    xruns_ = client_->xruns();
    begin();
    client_->set_sound(this);
    client_->use([&](jack_client_t* client) { routing_->follow(client, ports_); });
    client_->wait_for_cycles(2);  // for the connections to take effect, and the period to settle
    client_->use([&](jack_client_t* client) { follow_graph(client); });
  }
  JackStream(const JackStream&) = delete;
  JackStream& operator=(const JackStream&) = delete;

  ~JackStream() override {
    client_->wait_for_cycles(1);  // A port that is not written repeats its last buffer.
    client_->remove_sound(this);
    unregister_ports();
  }

  [[nodiscard]] AudioChoice actual() const override {
    return {"jack", routing_->device(), rate_hz_, client_->period_frames()};
  }
  [[nodiscard]] bool is_ruled_by_server() const override { return true; }
  [[nodiscard]] bool is_standing_in() const override { return routing_->is_standing_in(); }

  Health maintain() override {
    if (!client_->alive()) return Health::lost;
    if (client_->rate_hz() != rate_hz_) begin();
    for (; xruns_ < client_->xruns(); ++xruns_) runner_->report_dropout(ticket_);
    if (steady_seconds() >= graph_due_seconds_ || client_->period_frames() != timed_period_frames_)
      client_->try_use([&](jack_client_t* client) { follow_graph(client); });
    return Health::good;
  }

 private:
  void begin() {
    rate_hz_ = client_->rate_hz();
    ticket_ = runner_->begin_stream(rate_hz_, in_seconds(client_->period_frames()));
  }

  [[nodiscard]] double in_seconds(jack_nframes_t frames) const {
    return frames / static_cast<double>(rate_hz_);
  }

  void follow_graph(jack_client_t* client) {
    graph_due_seconds_ = steady_seconds() + graph_period_seconds;
    routing_->follow(client, ports_);
    client_->keep_connections();
    // No buffer is heard before it is whole, whatever a sink with no hardware may say.
    timed_period_frames_ = client_->period_frames();
    runner_->set_latency(
        ticket_,
        in_seconds(std::max({timed_period_frames_, jack::latency(ports_[0], JackPlaybackLatency),
                             jack::hardware_latency(client, ports_[0]).value_or(0)})));
  }

  void unregister_ports() {
    client_->use([&](jack_client_t* client) {
      routing_->leave(client, ports_);
      for (jack_port_t* port : ports_) {
        JackClient::kept_connections().release(jack_port_short_name(port));
        jack_port_unregister(client, port);
      }
    });
  }

  bool play(jack_nframes_t frames, CallbackMidi* midi) override {
    const std::size_t channels = ports_.size();
    const bool fits = frames * channels <= samples_.size();
    const bool played = fits && runner_->fill(ticket_, std::span(samples_).first(frames * channels),
                                              static_cast<unsigned>(channels), midi);
    for (std::size_t channel = 0; channel < channels; ++channel) {
      auto* buffer = static_cast<float*>(jack_port_get_buffer(ports_[channel], frames));
      if (buffer == nullptr) continue;  // PipeWire has none for a port with no connection.
      for (std::size_t i = 0; i < frames; ++i)
        buffer[i] = played ? samples_[i * channels + channel] : 0;
    }
    return played;
  }

  std::shared_ptr<EngineRunner> runner_;
  std::atomic<EngineRunner::Ticket> ticket_{};
  std::shared_ptr<JackClient> client_;
  std::optional<JackRouting> routing_;
  std::vector<jack_port_t*> ports_;
  /// Interleaved.
  std::vector<float> samples_;
  unsigned rate_hz_ = 0;
  /// The period for which the latency was last read.
  unsigned timed_period_frames_ = 0;
  std::uint64_t xruns_ = 0;
  double graph_due_seconds_ = 0;
};

std::vector<AudioDevice> list_jack_outputs() {
  std::vector<AudioDevice> devices;
  if (const auto shared = JackClient::shared()) {
    shared->use([&](jack_client_t* client) {
      for (const JackOutput& output : jack_outputs(client))
        devices.push_back({"jack", output.names.shown, output.names.is_default});
    });
  }
  return devices;
}

}  // namespace

AudioBackEnd jack_back_end() {
  const auto open = [](const AudioChoice& choice, const std::shared_ptr<EngineRunner>& runner) {
    return std::make_unique<JackStream>(choice, runner);
  };
  return {"jack", {open, list_jack_outputs}};
}

}  // namespace hexdrum
