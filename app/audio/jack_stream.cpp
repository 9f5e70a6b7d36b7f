#include <algorithm>
#include <array>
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
  JackStream(const StreamRequest& choice, std::shared_ptr<EngineRunner> runner)
      : runner_(std::move(runner)), client_(JackClient::shared()) {
    const auto prepare = [&](jack_client_t* client) {
      routing_.emplace(client, choice.device);
      register_ports(client, choice.pairs);
    };
    if (!client_ || !client_->use(prepare)) throw DeviceError("no output found");
    if (ports().empty()) throw DeviceError("the server has no room for more ports");
    xruns_ = client_->xruns();
    begin();
    client_->set_sound(this);
    client_->use([&](jack_client_t* client) { routing_->follow(client, ports()); });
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

  bool use_pairs(OutputPairs pairs) override {
    if ((pairs & ~first_pairs(ports().size() / 2)).none()) return true;
    client_->try_use([&](jack_client_t* client) {
      register_ports(client, pairs);
      follow_graph(client);
    });
    return true;
  }
  [[nodiscard]] OutputPairs live_pairs() const override { return live_pairs_; }

  Health maintain() override {
    if (!client_->alive()) return Health::lost;
    if (client_->rate_hz() != rate_hz_) begin();
    for (; xruns_ < client_->xruns(); ++xruns_) runner_->report_dropout(ticket_);
    if (steady_seconds() >= graph_due_seconds_ || client_->period_frames() != timed_period_frames_)
      client_->try_use([&](jack_client_t* client) { follow_graph(client); });
    return Health::good;
  }

 private:
  [[nodiscard]] std::span<jack_port_t* const> ports() const {
    return std::span(ports_).first(port_count_);
  }

  /// Adds ports, a pair at a time, up to the last pair that is wanted.
  void register_ports(jack_client_t* client, OutputPairs wanted) {
    const auto add = [&](std::size_t channel) {
      return jack_port_register(client, audio_port_name(channel).c_str(), JACK_DEFAULT_AUDIO_TYPE,
                                JackPortIsOutput, 0);
    };
    for (std::size_t count = port_count_; (wanted >> (count / 2)).any(); port_count_ = count += 2) {
      jack_port_t* left = add(count);
      jack_port_t* right = left != nullptr ? add(count + 1) : nullptr;
      if (right == nullptr) {
        if (left != nullptr) jack_port_unregister(client, left);
        return;
      }
      JackClient::kept_connections().adopt(ports_[count] = left);
      JackClient::kept_connections().adopt(ports_[count + 1] = right);
      // Touched here, so that JACK's thread does not wait for the memory.
      std::fill_n(&(*samples_)[count * largest_buffer_frames], 2 * largest_buffer_frames, 0.0F);
    }
  }

  void begin() {
    rate_hz_ = client_->rate_hz();
    ticket_ = runner_->begin_stream(rate_hz_, in_seconds(client_->period_frames()));
  }

  [[nodiscard]] double in_seconds(jack_nframes_t frames) const {
    return frames / static_cast<double>(rate_hz_);
  }

  void follow_graph(jack_client_t* client) {
    graph_due_seconds_ = steady_seconds() + graph_period_seconds;
    routing_->follow(client, ports());
    client_->keep_connections();
    live_pairs_ = only_main_pair;
    for (std::size_t channel = 2; channel < ports().size(); ++channel) {
      if (!jack::peers(ports_[channel]).empty()) live_pairs_.set(channel / 2);
    }
    // No buffer is heard before it is whole, whatever a sink with no hardware may say.
    timed_period_frames_ = client_->period_frames();
    runner_->set_latency(
        ticket_,
        in_seconds(std::max({timed_period_frames_, jack::latency(ports_[0], JackPlaybackLatency),
                             jack::hardware_latency(client, ports_[0]).value_or(0)})));
  }

  void unregister_ports() {
    client_->use([&](jack_client_t* client) {
      routing_->leave(client, ports());
      for (jack_port_t* port : ports()) {
        JackClient::kept_connections().release(jack_port_short_name(port));
        jack_port_unregister(client, port);
      }
    });
  }

  bool play(jack_nframes_t frames, CallbackMidi* midi) override {
    const std::size_t channels = port_count_;
    const bool fits = frames <= largest_buffer_frames;
    const bool played =
        fits && runner_->fill(ticket_, std::span(*samples_).first(frames * channels),
                              static_cast<unsigned>(channels), midi);
    for (std::size_t channel = 0; channel < channels; ++channel) {
      auto* buffer = static_cast<float*>(jack_port_get_buffer(ports_[channel], frames));
      if (buffer == nullptr) continue;  // PipeWire has none for a port with no connection.
      for (std::size_t i = 0; i < frames; ++i)
        buffer[i] = played ? (*samples_)[i * channels + channel] : 0;
    }
    return played;
  }

  std::shared_ptr<EngineRunner> runner_;
  std::atomic<EngineRunner::Ticket> ticket_;
  std::shared_ptr<JackClient> client_;
  std::optional<JackRouting> routing_;
  /// JACK's thread uses those that have been counted.
  std::array<jack_port_t*, 2 * max_output_pairs> ports_{};
  std::atomic<std::size_t> port_count_{0};
  OutputPairs live_pairs_ = only_main_pair;
  /// Interleaved.
  using Samples = std::array<float, 2 * max_output_pairs * largest_buffer_frames>;
  std::unique_ptr<Samples> samples_ = std::make_unique_for_overwrite<Samples>();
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
  const auto open = [](const StreamRequest& choice, const std::shared_ptr<EngineRunner>& runner) {
    return std::make_unique<JackStream>(choice, runner);
  };
  return {"jack", {open, list_jack_outputs}};
}

}  // namespace hexdrum
