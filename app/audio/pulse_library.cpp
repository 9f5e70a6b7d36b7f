#include "app/audio/pulse_library.hpp"

namespace hexdrum {

bool load_pulse() {
  static const bool loaded = [] {
    LoadedLibrary library("libpulse.so.0");
    HEXDRUM_PULSE_FUNCTIONS(HEXDRUM_REQUIRE_LOADED)
    return library.complete();
  }();
  return loaded;
}

}  // namespace hexdrum
