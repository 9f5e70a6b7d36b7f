#pragma once

#include <set>
#include <string>
#include <vector>

#include "engine/instrument/view.hpp"

namespace hexdrum {

/// Remembers the devices that have been there, so as to say when they have gone.
class DeviceNotices {
 public:
  std::vector<Notice> missing(const AudioState& audio, const MidiState& midi);
  /// For when the user has chosen others.
  void forget_ports() { ports_seen_.clear(); }

 private:
  bool has_sounded_ = false;
  std::set<std::string> ports_seen_;
};

}  // namespace hexdrum
