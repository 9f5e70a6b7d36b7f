#pragma once

#include <jack/jack.h>
#include <jack/midiport.h>
#include "app/platform/loaded_library.hpp"

namespace hexdrum {

#define HEXDRUM_JACK_FUNCTIONS(EACH)        \
  EACH(jack_activate)                       \
  EACH(jack_client_close)                   \
  EACH(jack_client_open)                    \
  EACH(jack_connect)                        \
  EACH(jack_disconnect)                     \
  EACH(jack_free)                           \
  EACH(jack_get_buffer_size)                \
  EACH(jack_get_ports)                      \
  EACH(jack_get_sample_rate)                \
  EACH(jack_midi_clear_buffer)              \
  EACH(jack_midi_event_get)                 \
  EACH(jack_midi_event_write)               \
  EACH(jack_midi_get_event_count)           \
  EACH(jack_on_shutdown)                    \
  EACH(jack_port_by_name)                   \
  EACH(jack_port_flags)                     \
  EACH(jack_port_get_buffer)                \
  EACH(jack_port_get_connections)           \
  EACH(jack_port_get_latency_range)         \
  EACH(jack_port_name)                      \
  EACH(jack_port_register)                  \
  EACH(jack_port_set_alias)                 \
  EACH(jack_port_short_name)                \
  EACH(jack_port_unregister)                \
  EACH(jack_set_error_function)             \
  EACH(jack_set_info_function)              \
  EACH(jack_set_port_registration_callback) \
  EACH(jack_set_process_callback)           \
  EACH(jack_set_sample_rate_callback)       \
  EACH(jack_set_xrun_callback)

HEXDRUM_JACK_FUNCTIONS(HEXDRUM_LOADED_POINTER)

/// False if JACK is not installed. None of those may be called until this has returned true.
bool load_jack();

/// Whether the library is PipeWire's.
bool jack_is_pipewire();

}  // namespace hexdrum
