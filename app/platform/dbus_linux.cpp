#include "app/platform/dbus.hpp"

#if defined(HEXDRUM_DBUS)
#include <dbus/dbus.h>
#include <unistd.h>

#include <cstdlib>

#include "app/platform/loaded_library.hpp"
#include "engine/base/overloaded.hpp"
#endif

namespace hexdrum::dbus {

#if defined(HEXDRUM_DBUS)
namespace {

#define HEXDRUM_DBUS_FUNCTIONS(EACH)              \
  EACH(dbus_address_escape_value)                 \
  EACH(dbus_bus_register)                         \
  EACH(dbus_connection_close)                     \
  EACH(dbus_connection_open_private)              \
  EACH(dbus_connection_send_with_reply_and_block) \
  EACH(dbus_connection_unref)                     \
  EACH(dbus_free)                                 \
  EACH(dbus_message_iter_append_basic)            \
  EACH(dbus_message_iter_close_container)         \
  EACH(dbus_message_iter_get_arg_type)            \
  EACH(dbus_message_iter_get_basic)               \
  EACH(dbus_message_iter_init)                    \
  EACH(dbus_message_iter_init_append)             \
  EACH(dbus_message_iter_open_container)          \
  EACH(dbus_message_iter_recurse)                 \
  EACH(dbus_message_new_method_call)              \
  EACH(dbus_message_unref)                        \
  EACH(dbus_type_is_basic)

HEXDRUM_DBUS_FUNCTIONS(HEXDRUM_LOADED_POINTER)

bool load_dbus() {
  static const bool loaded = [] {
    LoadedLibrary library("libdbus-1.so.3");
    HEXDRUM_DBUS_FUNCTIONS(HEXDRUM_REQUIRE_LOADED)
    return library.complete();
  }();
  return loaded;
}

constexpr int patience_ms = 2000;

using Message = std::unique_ptr<DBusMessage, decltype(dbus_message_unref)>;

/// Empty if there is none. Left to find a session bus itself, libdbus may start one.
std::string address_of(Bus bus) {
  const bool system = bus == Bus::system;
  if (const char* set =
          std::getenv(system ? "DBUS_SYSTEM_BUS_ADDRESS" : "DBUS_SESSION_BUS_ADDRESS"))
    return set;
  if (system) return "unix:path=/var/run/dbus/system_bus_socket";
  const char* folder = std::getenv("XDG_RUNTIME_DIR");
  if (folder == nullptr) return "";
  const std::unique_ptr<char, decltype(dbus_free)> escaped(dbus_address_escape_value(folder),
                                                           dbus_free);
  return "unix:path=" + std::string(escaped.get()) + "/bus";
}

void append_text(DBusMessageIter& to, const std::string& text) {
  const char* characters = text.c_str();
  dbus_message_iter_append_basic(&to, DBUS_TYPE_STRING, static_cast<const void*>(&characters));
}

template <class Fill>
void append_container(DBusMessageIter& to, int type, const char* signature, Fill fill) {
  DBusMessageIter inside;
  dbus_message_iter_open_container(&to, type, signature, &inside);
  fill(inside);
  dbus_message_iter_close_container(&to, &inside);
}

void append_options(DBusMessageIter& to, const Options& options) {
  append_container(to, DBUS_TYPE_ARRAY, "{sv}", [&](DBusMessageIter& array) {
    for (const auto& option : options) {
      append_container(array, DBUS_TYPE_DICT_ENTRY, nullptr, [&](DBusMessageIter& entry) {
        append_text(entry, option.first);
        append_container(entry, DBUS_TYPE_VARIANT, "s",
                         [&](DBusMessageIter& value) { append_text(value, option.second); });
      });
    }
  });
}

void append(DBusMessageIter& to, const Argument& argument) {
  std::visit(Overloaded{[&](const std::string& text) { append_text(to, text); },
                        [&](std::uint32_t value) {
                          dbus_message_iter_append_basic(&to, DBUS_TYPE_UINT32, &value);
                        },
                        [&](std::uint64_t value) {
                          dbus_message_iter_append_basic(&to, DBUS_TYPE_UINT64, &value);
                        },
                        [&](const Options& options) { append_options(to, options); }},
             argument);
}

Reply first_value(DBusMessage& message) {
  DBusMessageIter at;
  dbus_message_iter_init(&message, &at);
  if (dbus_message_iter_get_arg_type(&at) == DBUS_TYPE_VARIANT) {
    DBusMessageIter variant = at;
    dbus_message_iter_recurse(&variant, &at);
  }
  const int type = dbus_message_iter_get_arg_type(&at);
  if (dbus_type_is_basic(type) == 0) return {};
  DBusBasicValue value{};
  dbus_message_iter_get_basic(&at, &value);
  const auto close_file = [](const int* file) {
    close(*file);
    delete file;
  };
  switch (type) {
    case DBUS_TYPE_INT32: return {.number = value.i32};
    case DBUS_TYPE_UINT32: return {.number = value.u32};
    case DBUS_TYPE_INT64: return {.number = value.i64};
    case DBUS_TYPE_STRING:
    case DBUS_TYPE_OBJECT_PATH: return {.text = value.str};
    case DBUS_TYPE_UNIX_FD: return {.file = {new int(value.fd), close_file}};
    default: return {};
  }
}

}  // namespace

Connection::Connection(Bus bus) {
  const std::string address = load_dbus() ? address_of(bus) : "";
  if (address.empty()) return;
  DBusConnection* opened = dbus_connection_open_private(address.c_str(), nullptr);
  if (opened == nullptr) return;
  connection_.reset(opened, [](DBusConnection* connection) {
    dbus_connection_close(connection);
    dbus_connection_unref(connection);
  });
  if (dbus_bus_register(opened, nullptr) == 0) connection_.reset();
}

std::optional<Reply> Connection::call(const Object& object, const char* method,
                                      std::initializer_list<Argument> arguments) {
  if (!connection_) return std::nullopt;
  const Message question(
      dbus_message_new_method_call(object.service, object.path, object.interface, method),
      dbus_message_unref);
  if (!question) return std::nullopt;
  DBusMessageIter end;
  dbus_message_iter_init_append(question.get(), &end);
  for (const Argument& argument : arguments) append(end, argument);
  const Message answer(dbus_connection_send_with_reply_and_block(connection_.get(), question.get(),
                                                                 patience_ms, nullptr),
                       dbus_message_unref);
  return answer ? std::optional(first_value(*answer)) : std::nullopt;
}

#else

Connection::Connection(Bus /*bus*/) {}

std::optional<Reply> Connection::call(const Object& /*object*/, const char* /*method*/,
                                      std::initializer_list<Argument> /*arguments*/) {
  return std::nullopt;
}

#endif

std::optional<Reply> Connection::property(const Object& object, const char* name) {
  return call({object.service, object.path, "org.freedesktop.DBus.Properties"}, "Get",
              {object.interface, name});
}

}  // namespace hexdrum::dbus
