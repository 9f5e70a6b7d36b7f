#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>

#include "app/callback/callback_midi.hpp"
#include "app/jack/kept_connections.hpp"
#include "app/jack/library.hpp"
#include "app/platform/realtime_thread.hpp"

namespace hexdrum {

/// The MIDI ports' share of a JACK cycle. All its calls come on JACK's thread.
class JackMidiCycle : public CallbackMidi {
 public:
  virtual void begin_cycle(jack_nframes_t frames, double rate_hz) = 0;
  /// In place of `read` and `write`, when the engine does not run in this cycle.
  virtual void serve_alone() = 0;
};

/// The sound's share of a JACK cycle.
class JackSoundCycle {
 public:
  JackSoundCycle() = default;
  JackSoundCycle(const JackSoundCycle&) = delete;
  JackSoundCycle& operator=(const JackSoundCycle&) = delete;
  virtual ~JackSoundCycle() = default;

  /// JACK's thread. Returns whether the engine ran, and so served `midi`, which may be null.
  virtual bool play(jack_nframes_t frames, CallbackMidi* midi) = 0;
};

/// The program's one JACK client, `hexdrum`. Sound and MIDI each hold it while they need it, and
/// either works without the other. Any thread but JACK's own may call it.
class JackClient {
 public:
  /// Null if no server is running. It waits for one that has stalled.
  static std::shared_ptr<JackClient> shared();
  JackClient(const JackClient&) = delete;
  JackClient& operator=(const JackClient&) = delete;
  ~JackClient();

  /// False once the server has gone. Then let go of this, and ask for a new one.
  [[nodiscard]] bool alive() const { return !shut_down_; }
  [[nodiscard]] unsigned rate_hz() const { return rate_hz_; }
  [[nodiscard]] unsigned period_frames() const { return period_frames_; }
  [[nodiscard]] std::uint64_t xruns() const { return xruns_; }

  /// The only way to call libjack, which frees a dead server's client, ports and all, when the next
  /// is opened. Returns false, having done nothing, if the server has gone.
  bool use(const std::function<void(jack_client_t*)>& call);
  /// The same, but does not wait for another thread, which a stalled server may be holding up.
  bool try_use(const std::function<void(jack_client_t*)>& call);
  /// Only within `use`.
  static KeptConnections& kept_connections();
  void keep_connections();

  /// JACK's thread calls the last one that was set, until that is removed.
  void set_sound(JackSoundCycle* sound);
  void set_midi(JackMidiCycle* midi);
  void remove_sound(JackSoundCycle* sound);
  void remove_midi(JackMidiCycle* midi);
  /// Returns once a cycle that is under way has ended.
  void wait_for_quiet() const;
  /// Returns once this many whole cycles have run, or they should have long ago.
  void wait_for_cycles(unsigned count) const;

 private:
  explicit JackClient(jack_client_t* handle);
  void activate();
  void close();
  void run_cycle(jack_nframes_t frames);

  /// These two are guarded by the lock that `use` takes.
  jack_client_t* handle_;
  bool active_ = false;

  std::atomic<bool> shut_down_{false};
  std::atomic<unsigned> rate_hz_;
  std::atomic<unsigned> period_frames_;
  std::atomic<std::uint64_t> xruns_{0};
  std::atomic<std::uint64_t> ports_removed_{0};
  std::atomic<JackSoundCycle*> sound_{nullptr};
  std::atomic<JackMidiCycle*> midi_{nullptr};
  /// Goes up as a cycle begins and as it ends, so it is odd during one.
  std::atomic<std::uint64_t> cycle_edges_{0};
  RealtimeThread priority_{RealtimeThread::Carries::sound};
};

}  // namespace hexdrum
