#pragma once

#include <span>
#include <string>
#include <vector>

namespace hexdrum {

struct SeenPort {
  /// The same for all devices of one model.
  std::string model;
  /// What the system knows it by until it is unplugged. Empty if there is no such thing.
  std::string address;
  /// Where it is plugged in. Empty if that is not known.
  std::string socket;
};

/// Gives each port a name that lasts. Like devices are `Keys`, `Keys #2` and so on, in the order of
/// their sockets. Each keeps its name when another is unplugged, and gets it back on a replug.
class PortNames {
 public:
  /// Given all that are present, returns their names in the same order.
  std::vector<std::string> name(std::span<const SeenPort> present);

 private:
  struct Named {
    SeenPort port;
    std::string name;
    bool present = false;
  };

  std::vector<Named> known_;
};

}  // namespace hexdrum
