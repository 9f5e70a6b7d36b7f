#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include "app/jack/library.hpp"

namespace hexdrum {

/// Remembers which devices' sockets our ports are connected to, and connects them again after an
/// unplug or a restart of the server. What the user disconnects is forgotten.
///
/// Other programs are left to make their own connections, as many fail if they find one made.
class KeptConnections {
 public:
  /// For a new client, none of whose missing connections are the user's doing.
  void expect_none();
  /// A port to look after, from now until `release`. It is known by its short name.
  void adopt(jack_port_t* port);
  void release(const std::string& short_name);
  /// A connection that is the program's own choice, and which a new client chooses afresh.
  void note_automatic(const jack_port_t* port, const std::string& peer);
  /// Whether the user has disconnected this peer in favour of a socket that is there.
  bool was_moved_from(jack_client_t* client, const jack_port_t* port, const std::string& peer);
  void forget_moves(const jack_port_t* port);
  void forget(const jack_port_t* port, const std::string& peer);

  /// Call it a few times a second, with the number of anyone's ports that have gone so far.
  void keep(jack_client_t* client, std::uint64_t ports_removed, double now_seconds);

 private:
  struct Link {
    /// Its peer or its server has been away, so it is to be made again.
    bool owed = false;
    /// When it was first found broken, with its peer still there.
    std::optional<double> broken_seconds;
  };
  struct Own {
    jack_port_t* port = nullptr;
    std::map<std::string, Link> links;
    std::set<std::string> automatic;
    std::set<std::string> disconnected_by_user;
  };

  void keep_port(jack_client_t* client, Own& own, double now_seconds) const;

  std::map<std::string, Own> own_;
  std::uint64_t ports_removed_ = 0;
  double removal_seconds_ = 0;
};

}  // namespace hexdrum
