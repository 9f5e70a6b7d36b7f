#pragma once

#include <pulse/pulseaudio.h>
#include "app/platform/loaded_library.hpp"

namespace hexdrum {

#define HEXDRUM_PULSE_FUNCTIONS(EACH)         \
  EACH(pa_channel_map_equal)                  \
  EACH(pa_channel_map_init_stereo)            \
  EACH(pa_context_connect)                    \
  EACH(pa_context_disconnect)                 \
  EACH(pa_context_get_server_info)            \
  EACH(pa_context_get_sink_info_list)         \
  EACH(pa_context_get_state)                  \
  EACH(pa_context_new_with_proplist)          \
  EACH(pa_context_set_state_callback)         \
  EACH(pa_context_set_subscribe_callback)     \
  EACH(pa_context_subscribe)                  \
  EACH(pa_context_unref)                      \
  EACH(pa_frame_size)                         \
  EACH(pa_operation_cancel)                   \
  EACH(pa_operation_get_state)                \
  EACH(pa_operation_unref)                    \
  EACH(pa_proplist_free)                      \
  EACH(pa_proplist_gets)                      \
  EACH(pa_proplist_new)                       \
  EACH(pa_proplist_sets)                      \
  EACH(pa_stream_connect_playback)            \
  EACH(pa_stream_disconnect)                  \
  EACH(pa_stream_get_device_index)            \
  EACH(pa_stream_get_latency)                 \
  EACH(pa_stream_get_state)                   \
  EACH(pa_stream_get_timing_info)             \
  EACH(pa_stream_new)                         \
  EACH(pa_stream_set_buffer_attr)             \
  EACH(pa_stream_set_latency_update_callback) \
  EACH(pa_stream_set_moved_callback)          \
  EACH(pa_stream_set_state_callback)          \
  EACH(pa_stream_set_underflow_callback)      \
  EACH(pa_stream_set_write_callback)          \
  EACH(pa_stream_unref)                       \
  EACH(pa_stream_update_timing_info)          \
  EACH(pa_stream_writable_size)               \
  EACH(pa_stream_write)                       \
  EACH(pa_threaded_mainloop_free)             \
  EACH(pa_threaded_mainloop_get_api)          \
  EACH(pa_threaded_mainloop_lock)             \
  EACH(pa_threaded_mainloop_new)              \
  EACH(pa_threaded_mainloop_start)            \
  EACH(pa_threaded_mainloop_stop)             \
  EACH(pa_threaded_mainloop_unlock)

HEXDRUM_PULSE_FUNCTIONS(HEXDRUM_LOADED_POINTER)

/// False if libpulse is not installed. None of those may be called until this has returned true.
bool load_pulse();

}  // namespace hexdrum
