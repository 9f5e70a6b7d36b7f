#include "app/jack/client.hpp"

#include <mutex>
#include <utility>

#include "app/platform/system.hpp"

namespace hexdrum {
namespace {

/// What libjack keeps for the whole process, and so what must be kept beside it.
struct JackLibrary {
  std::mutex mutex;
  std::weak_ptr<JackClient> shared;
  /// The same, but set for as long as it is open, even while it waits to be destroyed.
  JackClient* open = nullptr;
  KeptConnections connections;
};

JackLibrary& jack_library() {
  static auto& library = *new JackLibrary;  // Abandoned threads outlive statics.
  return library;
}

JackClient& client_at(void* pointer) {
  return *static_cast<JackClient*>(pointer);
}

}  // namespace

std::shared_ptr<JackClient> JackClient::shared() {
  if (!load_jack()) return nullptr;
  JackLibrary& library = jack_library();
  std::shared_ptr<JackClient> old;  // It may be the last holder, so it outlives the lock.
  const std::scoped_lock lock(library.mutex);
  old = library.shared.lock();
  if (old && old->alive()) return old;
  if (library.open != nullptr) library.open->close();

  jack_set_error_function([](const char*) {});
  jack_set_info_function([](const char*) {});
  jack_client_t* handle = jack_client_open("hexdrum", JackNoStartServer, nullptr);
  if (handle == nullptr) return nullptr;
  std::shared_ptr<JackClient> client(new JackClient(handle));
  library.shared = client;
  library.open = client.get();
  library.connections.expect_none();
  return client;
}

JackClient::JackClient(jack_client_t* handle)
    : handle_(handle),
      rate_hz_(jack_get_sample_rate(handle)),
      period_frames_(jack_get_buffer_size(handle)) {
  jack_on_shutdown(handle, [](void* self) { client_at(self).shut_down_ = true; }, this);
  const auto on_cycle = [](jack_nframes_t frames, void* self) {
    client_at(self).run_cycle(frames);
    return 0;
  };
  const auto on_rate = [](jack_nframes_t rate_hz, void* self) {
    client_at(self).rate_hz_ = rate_hz;
    return 0;
  };
  const auto on_xrun = [](void* self) {
    ++client_at(self).xruns_;
    return 0;
  };
  const auto on_port = [](jack_port_id_t, int registered, void* self) {
    if (registered == 0) ++client_at(self).ports_removed_;
  };
  jack_set_process_callback(handle, on_cycle, this);
  jack_set_sample_rate_callback(handle, on_rate, this);
  jack_set_xrun_callback(handle, on_xrun, this);
  jack_set_port_registration_callback(handle, on_port, this);
}

JackClient::~JackClient() {
  const std::scoped_lock lock(jack_library().mutex);
  close();
}

void JackClient::close() {
  if (handle_ == nullptr) return;
  shut_down_ = true;
  jack_client_close(std::exchange(handle_, nullptr));
  jack_library().open = nullptr;
}

bool JackClient::use(const std::function<void(jack_client_t*)>& call) {
  const std::scoped_lock lock(jack_library().mutex);
  if (!alive()) return false;
  call(handle_);
  return true;
}

bool JackClient::try_use(const std::function<void(jack_client_t*)>& call) {
  const std::unique_lock lock(jack_library().mutex, std::try_to_lock);
  if (!lock || !alive()) return false;
  call(handle_);
  return true;
}

KeptConnections& JackClient::kept_connections() {
  return jack_library().connections;
}

void JackClient::keep_connections() {
  kept_connections().keep(handle_, ports_removed_, steady_seconds());
}

/// Not until there is work, so that a mere look at the ports does not join the server's cycle.
void JackClient::activate() {
  use([&](jack_client_t* handle) {
    if (!std::exchange(active_, true) && jack_activate(handle) != 0) shut_down_ = true;
  });
}

void JackClient::set_sound(JackSoundCycle* sound) {
  sound_ = sound;
  activate();
}

void JackClient::set_midi(JackMidiCycle* midi) {
  midi_ = midi;
  activate();
}

void JackClient::remove_sound(JackSoundCycle* sound) {
  sound_.compare_exchange_strong(sound, nullptr);
  wait_for_quiet();
}

void JackClient::remove_midi(JackMidiCycle* midi) {
  midi_.compare_exchange_strong(midi, nullptr);
  wait_for_quiet();
}

void JackClient::wait_for_quiet() const {
  // libjack may cancel the thread of a dead server's client in the middle of a cycle.
  const double give_up_seconds = steady_seconds() + 1;
  const std::uint64_t edges = cycle_edges_;
  while (edges % 2 == 1 && cycle_edges_ == edges && (alive() || steady_seconds() < give_up_seconds))
    sleep_seconds(0.0005);
}

void JackClient::wait_for_cycles(unsigned count) const {
  const double give_up_seconds = steady_seconds() + 0.2 + 2.0 * count * period_frames_ / rate_hz_;
  const std::uint64_t edges = cycle_edges_;
  const std::uint64_t enough = edges + edges % 2 + std::uint64_t{2} * count;
  while (cycle_edges_ < enough && alive() && steady_seconds() < give_up_seconds)
    sleep_seconds(0.001);
}

void JackClient::run_cycle(jack_nframes_t frames) {
  priority_.claim();
  ++cycle_edges_;
  period_frames_ = frames;
  JackSoundCycle* sound = sound_;
  JackMidiCycle* midi = midi_;
  if (midi != nullptr) midi->begin_cycle(frames, rate_hz_);
  const bool played = sound != nullptr && sound->play(frames, midi);
  if (midi != nullptr && !played) midi->serve_alone();
  ++cycle_edges_;
}

}  // namespace hexdrum
