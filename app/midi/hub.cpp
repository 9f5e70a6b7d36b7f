#include "app/midi/hub.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "app/midi/sender.hpp"
#include "app/platform/realtime_thread.hpp"
#include "app/platform/system.hpp"

namespace hexdrum {

/// The sending thread's whole state, which it keeps if a dead server makes it hang.
class MidiHub::Sending {
 public:
  Sending(std::shared_ptr<EngineRunner> runner, std::shared_ptr<PortKeeper> keeper)
      : runner_(std::move(runner)), keeper_(std::move(keeper)), sender_(runner_->midi_outbox()) {}
  Sending(const Sending&) = delete;
  Sending& operator=(const Sending&) = delete;
  ~Sending() { sender_.finish(); }

  void send_and_sleep() {
    priority_.claim();
    const MidiOutputs outputs = keeper_->outputs.get();
    // The audio thread cannot wake this one, but what it sends is due a whole latency later.
    const double latency_seconds = runner_->latency_seconds();
    const double look_seconds =
        outputs.empty() ? 0.01 : std::clamp(latency_seconds / 4, 0.0005, 0.005);
    const double deadline_seconds =
        sender_.send_due(steady_seconds(), outputs, latency_seconds - look_seconds);
    if (std::isfinite(deadline_seconds) || sender_.holds_notes()) runner_->activity()->note();
    sleep_seconds(std::min(look_seconds, deadline_seconds - steady_seconds()));
    runner_->activity()->rest(1);
  }

 private:
  std::shared_ptr<EngineRunner> runner_;
  std::shared_ptr<PortKeeper> keeper_;
  MidiSender sender_;
  RealtimeThread priority_{RealtimeThread::Carries::midi};
};

MidiHub::MidiHub(ConnectMidi connect, const std::shared_ptr<EngineRunner>& runner,
                 const MidiChoice& choice)
    : activity_(runner->activity()),
      keeper_(std::make_shared<PortKeeper>(
          std::move(connect), std::shared_ptr<MidiInbox>(runner, &runner->midi_inbox()), choice)),
      keeping_(0.25,
               [keeper = keeper_, activity = activity_] {
                 keeper->keep_connected();
                 // Looking for a system that is not there takes long.
                 if (keeper->state.get().api.empty()) activity->rest(2);
               }),
      sending_(0, [sending = std::make_shared<Sending>(runner, keeper_)] {
        sending->send_and_sleep();
      }) {}

}  // namespace hexdrum
