#include "app/midi/alsa_sequencer.hpp"

#if defined(HEXDRUM_ALSA)
#include <alsa/asoundlib.h>
#include <unistd.h>
#endif

#include <filesystem>
#include <optional>
#include <sstream>
#include <utility>

namespace hexdrum {

#if defined(HEXDRUM_ALSA)
namespace {

using ClientInfo = std::unique_ptr<snd_seq_client_info_t, decltype(&snd_seq_client_info_free)>;

/// Null if there is no such client.
ClientInfo client_info(snd_seq_t* sequencer, int client) {
  snd_seq_client_info_t* made = nullptr;
  snd_seq_client_info_malloc(&made);
  ClientInfo info(made, snd_seq_client_info_free);
  if (info && snd_seq_get_any_client_info(sequencer, client, made) < 0) info.reset();
  return info;
}

std::optional<snd_seq_addr_t> parse_address(const std::string& text) {
  std::istringstream in(text);
  unsigned client = 0;
  unsigned port = 0;
  char colon = 0;
  if (!(in >> client >> colon >> port) || colon != ':') return std::nullopt;
  return snd_seq_addr_t{static_cast<unsigned char>(client), static_cast<unsigned char>(port)};
}

}  // namespace

struct AlsaSequencer::Handle {
  snd_seq_t* sequencer = nullptr;
};

AlsaSequencer::AlsaSequencer(std::unique_ptr<Handle> handle) : handle_(std::move(handle)) {}

AlsaSequencer::~AlsaSequencer() {
  snd_seq_close(handle_->sequencer);
}

std::shared_ptr<AlsaSequencer> AlsaSequencer::open() {
  auto handle = std::make_unique<Handle>();
  if (snd_seq_open(&handle->sequencer, "default", SND_SEQ_OPEN_DUPLEX, SND_SEQ_NONBLOCK) < 0)
    return nullptr;
  snd_seq_set_client_name(handle->sequencer, "hexdrum-watch");
  return std::shared_ptr<AlsaSequencer>(new AlsaSequencer(std::move(handle)));
}

SeenPort AlsaSequencer::identify(const std::string& rtmidi_name) const {
  const std::size_t space = rtmidi_name.rfind(' ');
  if (space == std::string::npos) return {rtmidi_name};
  SeenPort port{rtmidi_name.substr(0, space), rtmidi_name.substr(space + 1)};
  const auto address = parse_address(port.address);
  if (!address) return {rtmidi_name};
  const ClientInfo info = client_info(handle_->sequencer, address->client);
  if (const int card = info ? snd_seq_client_info_get_card(info.get()) : -1; card >= 0) {
    // Such as ../../devices/pci0000:00/0000:00:14.0/usb1/1-2/1-2:1.0/sound/card1.
    std::error_code error;
    const auto link =
        std::filesystem::read_symlink("/sys/class/sound/card" + std::to_string(card), error);
    port.socket = link.parent_path().string();
  }
  return port;
}

bool AlsaSequencer::is_subscribed(const std::string& address, bool as_source,
                                  const std::string& client) const {
  const auto root = parse_address(address);
  snd_seq_query_subscribe_t* query = nullptr;
  if (!root || snd_seq_query_subscribe_malloc(&query) < 0) return false;
  const std::unique_ptr<snd_seq_query_subscribe_t, decltype(&snd_seq_query_subscribe_free)> owner(
      query, snd_seq_query_subscribe_free);
  snd_seq_query_subscribe_set_root(query, &*root);
  snd_seq_query_subscribe_set_type(query,
                                   as_source ? SND_SEQ_QUERY_SUBS_READ : SND_SEQ_QUERY_SUBS_WRITE);
  for (int index = 0;; ++index) {
    snd_seq_query_subscribe_set_index(query, index);
    if (snd_seq_query_port_subscribers(handle_->sequencer, query) < 0) return false;
    const ClientInfo info =
        client_info(handle_->sequencer, snd_seq_query_subscribe_get_addr(query)->client);
    if (info && snd_seq_client_info_get_name(info.get()) == client &&
        snd_seq_client_info_get_pid(info.get()) == getpid())
      return true;
  }
}

#else

struct AlsaSequencer::Handle {};

AlsaSequencer::~AlsaSequencer() = default;

std::shared_ptr<AlsaSequencer> AlsaSequencer::open() {
  return nullptr;
}

SeenPort AlsaSequencer::identify(const std::string& rtmidi_name) const {
  return {rtmidi_name};
}

bool AlsaSequencer::is_subscribed(const std::string& /*address*/, bool /*as_source*/,
                                  const std::string& /*client*/) const {
  return false;
}

#endif

}  // namespace hexdrum
