#include "alsa/stand_in.hpp"

#include <linux/fcntl.h>
#include <linux/ioctl.h>
#include <sound/asequencer.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdarg>
#include <map>
#include <mutex>
#include <string_view>
#include <utility>

namespace hexdrum::test::sequencer {
namespace {

constexpr int first_device = 20;
constexpr int first_program = 128;

struct Client {
  snd_seq_client_info info{};
  std::map<int, snd_seq_port_info> ports;
  /// A program's end of its socket, and ours. A device has neither.
  int its_file = -1;
  int our_file = -1;
  std::vector<int> notes_received;
};

struct Kernel {
  std::mutex mutex;
  std::map<int, Client> clients;
  std::vector<snd_seq_port_subscribe> subscriptions;
};

Kernel& kernel() {
  static auto& one = *new Kernel;
  return one;
}

bool operator==(snd_seq_addr a, snd_seq_addr b) {
  return a.client == b.client && a.port == b.port;
}

Client& add_client(int number) {
  while (kernel().clients.contains(number)) ++number;
  Client& client = kernel().clients[number];
  client.info = {.client = number, .type = USER_CLIENT, .card = -1, .pid = getpid()};
  return client;
}

void remove_client(int number) {
  kernel().clients.erase(number);
  std::erase_if(kernel().subscriptions, [&](const snd_seq_port_subscribe& one) {
    return std::cmp_equal(one.sender.client, number) || std::cmp_equal(one.dest.client, number);
  });
}

/// Passes on what programs have written, and removes those that have closed their file.
void catch_up() {
  std::vector<int> closed;
  for (const auto& [number, client] : kernel().clients) {
    if (client.our_file < 0) continue;
    snd_seq_event event{};
    ssize_t size = 0;
    while ((size = recv(client.our_file, &event, sizeof event, MSG_DONTWAIT)) > 0) {
      for (const snd_seq_port_subscribe& one : kernel().subscriptions) {
        if (std::cmp_equal(one.sender.client, number) && event.type == SNDRV_SEQ_EVENT_NOTEON)
          kernel().clients.at(one.dest.client).notes_received.push_back(event.data.note.note);
      }
    }
    if (size == 0 || errno != EAGAIN) closed.push_back(number);
  }
  for (const int number : closed) {
    close(kernel().clients[number].our_file);
    remove_client(number);
  }
}

int open_client() {
  const std::scoped_lock lock(kernel().mutex);
  catch_up();
  int files[2];  // NOLINT(modernize-avoid-c-arrays): the system's signature
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, files) != 0) return -1;
  Client& client = add_client(first_program);
  client.its_file = files[0];
  client.our_file = files[1];
  return files[0];
}

/// Copies out what `at` has found, as the kernel's queries do.
template <class Map, class Info, class Get>
int answer(const Map& map, typename Map::const_iterator at, Info& info, Get get) {
  if (at == map.end()) return ENOENT;
  info = get(at->second);
  return 0;
}

int query_subscriber(snd_seq_query_subs& query) {
  int index = 0;
  for (const snd_seq_port_subscribe& one : kernel().subscriptions) {
    const bool reads = query.type == SNDRV_SEQ_QUERY_SUBS_READ;
    if ((reads ? one.sender : one.dest) != query.root || index++ != query.index) continue;
    query.addr = reads ? one.dest : one.sender;
    return 0;
  }
  return ENOENT;
}

int query_port(snd_seq_port_info& port, bool next) {
  const auto client = kernel().clients.find(port.addr.client);
  if (client == kernel().clients.end()) return ENOENT;
  const auto& ports = client->second.ports;
  // A search starts from port 255, which is -1.
  const auto at = next ? ports.lower_bound(static_cast<std::uint8_t>(port.addr.port + 1))
                       : ports.find(port.addr.port);
  return answer(ports, at, port, std::identity());
}

/// Returns an errno. Requests that need no answer, such as those about queues, just succeed.
int control(Client& caller, unsigned long request, void* argument) {
  const auto& clients = kernel().clients;
  auto* number = static_cast<int*>(argument);
  auto* client = static_cast<snd_seq_client_info*>(argument);
  auto* port = static_cast<snd_seq_port_info*>(argument);
  const auto* link = static_cast<snd_seq_port_subscribe*>(argument);
  const auto info_of = [](const Client& one) { return one.info; };
  switch (request) {
    case SNDRV_SEQ_IOCTL_PVERSION: *number = 0x010002; return 0;
    case SNDRV_SEQ_IOCTL_CLIENT_ID: *number = caller.info.client; return 0;
    case SNDRV_SEQ_IOCTL_GET_CLIENT_INFO:
      return answer(clients, clients.find(client->client), *client, info_of);
    case SNDRV_SEQ_IOCTL_QUERY_NEXT_CLIENT:
      return answer(clients, clients.upper_bound(client->client), *client, info_of);
    case SNDRV_SEQ_IOCTL_SET_CLIENT_INFO: caller.info = *client; return 0;
    case SNDRV_SEQ_IOCTL_CREATE_PORT:
      port->addr.port = static_cast<std::uint8_t>(caller.ports.size());
      caller.ports[port->addr.port] = *port;
      return 0;
    case SNDRV_SEQ_IOCTL_GET_PORT_INFO: return query_port(*port, false);
    case SNDRV_SEQ_IOCTL_QUERY_NEXT_PORT: return query_port(*port, true);
    case SNDRV_SEQ_IOCTL_SUBSCRIBE_PORT:
      if (!clients.contains(link->sender.client) || !clients.contains(link->dest.client))
        return EINVAL;
      kernel().subscriptions.push_back(*link);
      return 0;
    case SNDRV_SEQ_IOCTL_UNSUBSCRIBE_PORT:
      std::erase_if(kernel().subscriptions, [&](const snd_seq_port_subscribe& one) {
        return one.sender == link->sender && one.dest == link->dest;
      });
      return 0;
    case SNDRV_SEQ_IOCTL_QUERY_SUBS:
      return query_subscriber(*static_cast<snd_seq_query_subs*>(argument));
    default: return 0;
  }
}

int control_file(int file, unsigned long request, void* argument) {
  if (_IOC_TYPE(request) == 'S') {
    const std::scoped_lock lock(kernel().mutex);
    catch_up();
    for (auto& [number, client] : kernel().clients) {
      if (client.its_file != file) continue;
      errno = control(client, request, argument);
      return errno == 0 ? 0 : -1;
    }
  }
  return static_cast<int>(syscall(SYS_ioctl, file, request, argument));
}

int open_file(const char* path, int flags) {
  if (std::string_view(path) == "/dev/snd/seq") return open_client();
  return static_cast<int>(syscall(SYS_openat, AT_FDCWD, path, flags));
}

}  // namespace

int plug(const std::string& name) {
  const std::scoped_lock lock(kernel().mutex);
  Client& device = add_client(first_device);
  device.info.type = KERNEL_CLIENT;
  device.info.pid = -1;
  name.copy(device.info.name, sizeof device.info.name - 1);
  snd_seq_port_info& port = device.ports[0];
  port.addr.client = static_cast<std::uint8_t>(device.info.client);
  (name + " MIDI 1").copy(port.name, sizeof port.name - 1);
  port.capability = SNDRV_SEQ_PORT_CAP_READ | SNDRV_SEQ_PORT_CAP_SUBS_READ |
                    SNDRV_SEQ_PORT_CAP_WRITE | SNDRV_SEQ_PORT_CAP_SUBS_WRITE;
  port.type = SNDRV_SEQ_PORT_TYPE_MIDI_GENERIC;
  return device.info.client;
}

void unplug(int device) {
  const std::scoped_lock lock(kernel().mutex);
  remove_client(device);
}

void play(int device, std::uint8_t note, double stamp_seconds) {
  const std::scoped_lock lock(kernel().mutex);
  catch_up();
  snd_seq_event event{.type = SNDRV_SEQ_EVENT_NOTEON, .flags = SNDRV_SEQ_TIME_STAMP_REAL};
  event.time.time = {static_cast<unsigned>(stamp_seconds),
                     static_cast<unsigned>(std::fmod(stamp_seconds, 1) * 1e9)};
  event.data.note = {.note = note, .velocity = 100};
  for (const snd_seq_port_subscribe& one : kernel().subscriptions) {
    if (std::cmp_equal(one.sender.client, device))
      send(kernel().clients.at(one.dest.client).our_file, &event, sizeof event, MSG_NOSIGNAL);
  }
}

std::vector<int> notes_sent_to(int device) {
  const std::scoped_lock lock(kernel().mutex);
  catch_up();
  return kernel().clients.at(device).notes_received;
}

}  // namespace hexdrum::test::sequencer

// NOLINTBEGIN(modernize-avoid-variadic-functions, readability-identifier-naming): the C library's
extern "C" {

int ioctl(int file, unsigned long request, ...) {
  va_list more;
  va_start(more, request);
  void* argument = va_arg(more, void*);
  va_end(more);
  return hexdrum::test::sequencer::control_file(file, request, argument);
}

/// What `open` becomes in a library that is built with _FORTIFY_SOURCE, as Debian's are, when it is
/// given no mode.
int __open_2(const char* path, int flags) {
  return hexdrum::test::sequencer::open_file(path, flags);
}

int __open64_2(const char* path, int flags) {
  return hexdrum::test::sequencer::open_file(path, flags);
}
}
// NOLINTEND(modernize-avoid-variadic-functions, readability-identifier-naming)
