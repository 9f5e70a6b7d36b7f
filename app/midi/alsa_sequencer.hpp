#pragma once

#include <memory>
#include <string>

#include "app/midi/port_names.hpp"

namespace hexdrum {

/// A look at ALSA's sequencer, for what RtMidi will not tell. For one thread at a time.
class AlsaSequencer {
 public:
  /// Null if there is none.
  static std::shared_ptr<AlsaSequencer> open();
  AlsaSequencer(const AlsaSequencer&) = delete;
  AlsaSequencer& operator=(const AlsaSequencer&) = delete;
  ~AlsaSequencer();

  /// From RtMidi's name for a port, which ends in an address such as ` 20:0`.
  [[nodiscard]] SeenPort identify(const std::string& rtmidi_name) const;
  /// Whether the port at `address` feeds, or is fed by, a client of this process named `client`. An
  /// unplug ends that, even if the device comes back to the same address.
  [[nodiscard]] bool is_subscribed(const std::string& address, bool as_source,
                                   const std::string& client) const;

 private:
  struct Handle;
  explicit AlsaSequencer(std::unique_ptr<Handle> handle);

  std::unique_ptr<Handle> handle_;
};

}  // namespace hexdrum
