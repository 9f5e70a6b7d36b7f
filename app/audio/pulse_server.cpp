#include "app/audio/pulse_server.hpp"

#include <algorithm>
#include <mutex>

#include "app/platform/system.hpp"

namespace hexdrum {
namespace {

constexpr double answer_seconds = 3;

std::string text_or_empty(const char* text) {
  return text != nullptr ? text : "";
}

PulseSink sink_from(const pa_sink_info& info) {
  PulseSink sink{
      .index = info.index, .name = text_or_empty(info.name), .channels = info.channel_map};
  const std::string description = text_or_empty(info.description);
  // PipeWire's word for a sink that has none.
  sink.names.shown = description.empty() || description == "(null)" ? sink.name : description;
  sink.names.others = {sink.name, sink.names.shown + " (" + sink.name + ")"};
  // On PipeWire this is the card's, and older settings have it.
  if (const char* card = pa_proplist_gets(info.proplist, PA_PROP_DEVICE_DESCRIPTION))
    sink.names.others.emplace_back(card);
  return sink;
}

/// Two cards of one model have the same description, so each is shown with its name too.
void tell_twins_apart(std::vector<PulseSink>& sinks) {
  const std::vector<OutputNames> before = names_of(sinks);
  for (PulseSink& sink : sinks) {
    if (std::ranges::count(before, sink.names.shown, &OutputNames::shown) > 1)
      sink.names.shown += " (" + sink.name + ")";
  }
}

}  // namespace

PulseServer::PulseServer() : loop_(load_pulse() ? pa_threaded_mainloop_new() : nullptr) {
  if (loop_ == nullptr)
    throw DeviceError(load_pulse() ? "libpulse cannot start" : "libpulse is not installed");
  pa_proplist* about = pa_proplist_new();
  for (const char* key : {PA_PROP_APPLICATION_ID, PA_PROP_APPLICATION_ICON_NAME})
    pa_proplist_sets(about, key, "hexdrum");
  context_ = pa_context_new_with_proplist(pa_threaded_mainloop_get_api(loop_), "hexdrum", about);
  pa_proplist_free(about);

  const auto on_state = [](pa_context* context, void* self) {
    if (PA_CONTEXT_IS_GOOD(pa_context_get_state(context)) == 0)
      static_cast<PulseServer*>(self)->alive_ = false;
  };
  const auto on_event = [](pa_context*, pa_subscription_event_type_t event, std::uint32_t,
                           void* self) {
    if ((event & PA_SUBSCRIPTION_EVENT_TYPE_MASK) != PA_SUBSCRIPTION_EVENT_CHANGE)
      static_cast<PulseServer*>(self)->sinks_changed_ = true;
  };
  bool ready = context_ != nullptr;
  if (ready) {
    pa_context_set_state_callback(context_, on_state, this);
    pa_context_set_subscribe_callback(context_, on_event, this);
    ready = pa_context_connect(context_, nullptr, PA_CONTEXT_NOAUTOSPAWN, nullptr) == 0 &&
            pa_threaded_mainloop_start(loop_) == 0;
  }
  if (ready) {
    const std::scoped_lock held(*this);
    ready = wait_until([&] { return pa_context_get_state(context_) == PA_CONTEXT_READY; }) &&
            finish(pa_context_subscribe(context_, PA_SUBSCRIPTION_MASK_SINK, nullptr, nullptr));
  }
  if (ready) return;
  const bool stalled = alive_;
  disconnect();
  throw DeviceError(stalled ? "the server does not answer" : "no output found");
}

void PulseServer::disconnect() {
  stop_thread();
  if (context_ != nullptr) {
    pa_context_disconnect(context_);
    pa_context_unref(context_);
  }
  pa_threaded_mainloop_free(loop_);
}

/// It polls, because libpulse's own wait has no time limit.
bool PulseServer::wait_until(const std::function<bool()>& done) {
  const double give_up_seconds = steady_seconds() + answer_seconds;
  while (!done()) {
    if (!alive_ || steady_seconds() > give_up_seconds) return false;
    unlock();
    sleep_seconds(0.001);
    lock();
  }
  return true;
}

bool PulseServer::finish(pa_operation* operation) {
  if (operation == nullptr) return false;
  wait_until([&] { return pa_operation_get_state(operation) != PA_OPERATION_RUNNING; });
  const bool done = pa_operation_get_state(operation) == PA_OPERATION_DONE;
  if (!done) pa_operation_cancel(operation);
  pa_operation_unref(operation);
  return done;
}

std::optional<std::vector<PulseSink>> PulseServer::sinks() {
  const auto on_sink = [](pa_context*, const pa_sink_info* info, int /*end*/, void* list) {
    if (info != nullptr) static_cast<std::vector<PulseSink>*>(list)->push_back(sink_from(*info));
  };
  const auto on_server = [](pa_context*, const pa_server_info* info, void* name) {
    if (info != nullptr) *static_cast<std::string*>(name) = text_or_empty(info->default_sink_name);
  };
  std::vector<PulseSink> sinks;
  std::string default_name;
  if (!finish(pa_context_get_sink_info_list(context_, on_sink, &sinks)) ||
      !finish(pa_context_get_server_info(context_, on_server, &default_name)))
    return std::nullopt;
  for (PulseSink& sink : sinks) sink.names.is_default = sink.name == default_name;
  tell_twins_apart(sinks);
  return sinks;
}

std::vector<OutputNames> names_of(const std::vector<PulseSink>& sinks) {
  std::vector<OutputNames> names;
  names.reserve(sinks.size());
  for (const PulseSink& sink : sinks) names.push_back(sink.names);
  return names;
}

}  // namespace hexdrum
