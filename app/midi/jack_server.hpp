#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <memory>
#include <utility>

#include "app/jack/client.hpp"
#include "app/midi/jack_ports.hpp"
#include "app/platform/system.hpp"
#include "engine/clock/buffer_clock.hpp"

namespace hexdrum {

/// Ports that one thread adds and removes while JACK's thread goes through them.
template <class Port>
class PortRack {
 public:
  /// False if it is full.
  bool add(Port* port) { return replace(nullptr, port); }
  /// JACK's thread may still be using it, until JackClient::wait_for_quiet returns.
  void remove(Port* port) { replace(port, nullptr); }

  template <class Visit>
  void each(Visit visit) const {
    for (const std::atomic<Port*>& slot : slots_) {
      if (Port* port = slot.load()) visit(*port);
    }
  }

 private:
  bool replace(Port* old, Port* fresh) {
    return std::ranges::any_of(slots_, [&](std::atomic<Port*>& slot) {
      Port* expected = old;
      return slot.compare_exchange_strong(expected, fresh);
    });
  }

  std::array<std::atomic<Port*>, max_midi_inputs> slots_{};
};

/// Serves all our MIDI ports in each JACK cycle, for as long as it lasts.
class JackMidiServer final : public JackMidiCycle {
 public:
  explicit JackMidiServer(std::shared_ptr<JackClient> client) : client_(std::move(client)) {
    client_->set_midi(this);
  }
  JackMidiServer(const JackMidiServer&) = delete;
  JackMidiServer& operator=(const JackMidiServer&) = delete;
  ~JackMidiServer() override { client_->remove_midi(this); }

  [[nodiscard]] JackClient& client() const { return *client_; }

  PortRack<JackMidiInput> inputs;
  PortRack<JackMidiOutput> outputs;
  /// Of the server's speakers, which is when other programs are heard if our sound is elsewhere.
  std::atomic<jack_nframes_t> speaker_latency_frames{0};

  void begin_cycle(jack_nframes_t frames, double rate_hz) override {
    cycle_ = {frames, rate_hz, cycle_.first_frame + cycle_.frames,
              clock_.next(steady_seconds(), frames / rate_hz),
              std::max(frames, speaker_latency_frames.load()) / rate_hz};
  }
  void read(BufferTime time) override {
    cycle_.due_seconds = time.now_seconds;
    cycle_.sound_latency_seconds = time.latency_seconds;
    inputs.each([&](JackMidiInput& input) { input.read(cycle_, true); });
  }
  void write(std::span<const FramedMidi> messages) override {
    outputs.each([&](JackMidiOutput& output) { output.write(cycle_, messages); });
  }
  void serve_alone() override {
    inputs.each([&](JackMidiInput& input) { input.read(cycle_, false); });
    write({});
  }

 private:
  std::shared_ptr<JackClient> client_;
  JackCycle cycle_;
  BufferClock clock_;
};

}  // namespace hexdrum
