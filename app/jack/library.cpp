#include "app/jack/library.hpp"

#include <string_view>

namespace hexdrum {
namespace {

constexpr const char* jack_file_name = "libjack.so.0";

}  // namespace

bool load_jack() {
  static const bool loaded = [] {
    LoadedLibrary library(jack_file_name);
    HEXDRUM_JACK_FUNCTIONS(HEXDRUM_REQUIRE_LOADED)
    return library.complete();
  }();
  return loaded;
}

bool jack_is_pipewire() {
  // JACK 1 lacks this function.
  static const auto version = reinterpret_cast<const char* (*)()>(
      LoadedLibrary(jack_file_name).find("jack_get_version_string"));
  return version != nullptr && std::string_view(version()).find("PipeWire") != std::string::npos;
}

}  // namespace hexdrum
