#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>

struct DBusConnection;

/// Method calls over D-Bus, by which a Linux desktop is asked for favours. A missing bus or service
/// is no error and prints nothing: the call just has no reply.  In a build without D-Bus none ever
/// has.
namespace hexdrum::dbus {

enum class Bus : bool { session, system };

struct Object {
  const char* service;
  const char* path;
  const char* interface;
};

/// Sent as `a{sv}`.
using Options = std::map<std::string, std::string>;
/// D-Bus's types `s`, `u`, `t` and `a{sv}`. Text must be UTF-8.
using Argument = std::variant<std::string, std::uint32_t, std::uint64_t, Options>;

/// The first value of a reply, in the member that suits its type.
struct Reply {
  std::int64_t number = 0;
  /// A string or an object path.
  std::string text;
  /// A file descriptor, which closes with the last copy of this.
  std::shared_ptr<const int> file;
};

/// A private connection, for one thread at a time. Opening it waits for as long as the bus stalls,
/// and a call for two seconds at most, so keep both off the threads of the window and the sound.
class Connection {
 public:
  explicit Connection(Bus bus);

  /// Nothing if there is no bus or service, or if it refuses or does not answer.
  std::optional<Reply> call(const Object& object, const char* method,
                            std::initializer_list<Argument> arguments = {});
  std::optional<Reply> property(const Object& object, const char* name);

 private:
  std::shared_ptr<DBusConnection> connection_;
};

}  // namespace hexdrum::dbus
