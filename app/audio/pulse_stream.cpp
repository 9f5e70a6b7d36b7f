#include <algorithm>
#include <mutex>
#include <utility>

#include "app/audio/pulse_server.hpp"
#include "app/callback/engine_runner.hpp"
#include "app/platform/realtime_thread.hpp"
#include "app/platform/system.hpp"

namespace hexdrum {
namespace {

constexpr double timing_period_seconds = 0.1;
/// Two wait in the stream, and one in the sink.
constexpr unsigned buffers_of_latency = 3;

/// The sink's own first channels, so that pairs go by the order of its sockets.
pa_channel_map stream_channels(pa_channel_map sink, OutputPairs wanted) {
  sink.channels = static_cast<std::uint8_t>(channels_to_open(sink.channels, wanted));
  if (sink.channels == 2) pa_channel_map_init_stereo(&sink);
  return sink;
}

void let_run(pa_operation* operation) {
  if (operation != nullptr) pa_operation_unref(operation);
}

/// With no sink named, the server puts the stream on its default and moves it when that changes.
/// It also moves a stream whose sink has gone.
class PulseStream final : public AudioStream {
 public:
  PulseStream(const StreamRequest& choice, std::shared_ptr<EngineRunner> runner)
      : runner_(std::move(runner)), pairs_(choice.pairs) {
    const std::scoped_lock held(server_);
    const auto sinks = server_.sinks();
    if (!sinks) throw DeviceError("the server does not answer");
    const PulseSink& sink = (*sinks)[require_output(names_of(*sinks), choice.device)];
    actual_ = {"pulse", sink.names.shown, choice.rate_hz != 0 ? choice.rate_hz : usual_rate_hz};
    if (!choice.device.empty()) chosen_ = sink;
    set_buffer(choice.buffer_frames);
    ticket_ = runner_->begin_stream(actual_.rate_hz, buffers_of_latency * actual_.buffer_frames /
                                                         static_cast<double>(actual_.rate_hz));
    connect(sink);
    // The server may remember another sink for hexdrum than the default.
    if (const PulseSink* given = sink_in_use(*sinks); given != nullptr && !suits(given->channels)) {
      pa_stream_disconnect(stream_.get());
      connect(*given);
    }
    start();
  }
  PulseStream(const PulseStream&) = delete;
  PulseStream& operator=(const PulseStream&) = delete;
  ~PulseStream() override { server_.stop_thread(); }

  [[nodiscard]] AudioChoice actual() const override { return actual_; }
  [[nodiscard]] bool is_standing_in() const override { return standing_in_; }

  bool use_pairs(OutputPairs pairs) override {
    pairs_ = pairs;
    return suits(sink_channels_);
  }
  [[nodiscard]] OutputPairs live_pairs() const override {
    return first_pairs(channels_.channels / 2U);
  }

  Health maintain() override {
    if (failed_ || !server_.alive()) return Health::lost;
    const bool moved = moved_.exchange(false);
    if (!server_.take_sinks_changed() && !moved) return Health::good;
    const std::scoped_lock held(server_);
    const auto sinks = server_.sinks();
    if (!sinks || failed_) return Health::lost;
    if (const PulseSink* in_use = sink_in_use(*sinks)) {
      actual_.device = in_use->names.shown;
      sink_channels_ = in_use->channels;
    }
    if (!suits(sink_channels_)) return Health::outdated;
    return chosen_ ? look_for_chosen(*sinks, pa_stream_get_device_index(stream_.get()))
                   : Health::good;
  }

  bool resize(unsigned buffer_frames) override {
    const std::scoped_lock held(server_);
    set_buffer(buffer_frames);
    const pa_buffer_attr sizes = buffer_sizes();
    let_run(pa_stream_set_buffer_attr(stream_.get(), &sizes, nullptr, nullptr));
    return true;
  }

 private:
  [[nodiscard]] const PulseSink* sink_in_use(const std::vector<PulseSink>& sinks) const {
    const auto found =
        std::ranges::find(sinks, pa_stream_get_device_index(stream_.get()), &PulseSink::index);
    return found != sinks.end() ? &*found : nullptr;
  }

  /// A stream of several pairs is laid out for one kind of sink. One of stereo suits any.
  [[nodiscard]] bool suits(const pa_channel_map& sink) const {
    const pa_channel_map right =
        stream_channels(sink, channels_.channels > 2 ? ~OutputPairs() : pairs_);
    return pa_channel_map_equal(&right, &channels_) != 0;
  }

  void set_buffer(unsigned frames) {
    actual_.buffer_frames = frames != 0 ? frames : usual_buffer_frames(actual_.rate_hz);
    samples_.resize(std::size_t{actual_.buffer_frames} * channels_.channels);
  }

  /// The server gives the sink half of (tlength - 2 minreq), which is one buffer. With no limit on
  /// maxlength, it can lengthen the queue for a sink that takes larger lumps.
  [[nodiscard]] pa_buffer_attr buffer_sizes() const {
    constexpr auto any = static_cast<std::uint32_t>(-1);
    const auto bytes = static_cast<std::uint32_t>(samples_.size() * sizeof(float));
    return {.maxlength = any,
            .tlength = buffers_of_latency * bytes,
            .prebuf = any,
            .minreq = bytes / 2,
            .fragsize = any};
  }

  void connect(const PulseSink& sink) {
    sink_channels_ = sink.channels;
    channels_ = stream_channels(sink.channels, pairs_);
    format_ = {PA_SAMPLE_FLOAT32NE, actual_.rate_hz, channels_.channels};
    set_buffer(actual_.buffer_frames);
    stream_.reset(pa_stream_new(server_.context(), "hexdrum", &format_, &channels_));
    pa_stream* stream = stream_.get();
    const pa_buffer_attr sizes = buffer_sizes();
    const auto flags = static_cast<pa_stream_flags_t>(
        PA_STREAM_ADJUST_LATENCY | PA_STREAM_NOT_MONOTONIC |
        (channels_.channels > 2 ? PA_STREAM_NO_REMIX_CHANNELS : PA_STREAM_NOFLAGS));
    const auto settled = [&] { return pa_stream_get_state(stream) != PA_STREAM_CREATING; };
    if (stream == nullptr ||
        pa_stream_connect_playback(stream, chosen_ ? chosen_->name.c_str() : nullptr, &sizes, flags,
                                   nullptr, nullptr) != 0 ||
        !server_.wait_until(settled) || pa_stream_get_state(stream) != PA_STREAM_READY) {
      server_.unlock();  // so that its thread can end, before the stream is freed
      server_.stop_thread();
      server_.lock();
      throw DeviceError(actual_.device + " does not take the sound");
    }
  }

  void start() {
    pa_stream* stream = stream_.get();
    pa_stream_set_state_callback(stream, notify<&PulseStream::note_failure>, this);
    pa_stream_set_moved_callback(stream, notify<&PulseStream::note_move>, this);
    pa_stream_set_underflow_callback(stream, notify<&PulseStream::note_underflow>, this);
    pa_stream_set_latency_update_callback(stream, notify<&PulseStream::note_timing>, this);
    pa_stream_set_write_callback(
        stream,
        [](pa_stream*, std::size_t bytes, void* self) {
          static_cast<PulseStream*>(self)->priority_.claim();
          static_cast<PulseStream*>(self)->write(bytes);
        },
        this);
    write(pa_stream_writable_size(stream));  // The first request came before the callback was set.
  }

  /// To return to a chosen sink takes a new stream. If this one were moved, the server would
  /// remember the sink as the user's wish, and no longer give hexdrum the default.
  Health look_for_chosen(const std::vector<PulseSink>& sinks, std::uint32_t index_in_use) {
    auto found = std::ranges::find(sinks, chosen_->name, &PulseSink::name);
    if (found == sinks.end()) {
      // It may be back under another name, as in another socket. But a sink that was there all
      // along, and happens to match too, is not it.
      found = std::ranges::find_if(
          sinks, [&](const PulseSink& sink) { return sink.names.shown == chosen_->names.shown; });
    }
    standing_in_ = found == sinks.end();
    if (standing_in_ || found->index == chosen_->index) return Health::good;
    chosen_ = *found;
    return found->index == index_in_use ? Health::good : Health::outdated;
  }

  /// The rest runs on libpulse's thread.
  template <void (PulseStream::*Handle)()>
  static void notify(pa_stream* /*stream*/, void* self) {
    (static_cast<PulseStream*>(self)->*Handle)();
  }
  void note_failure() { failed_ = true; }
  void note_move() { moved_ = true; }
  void note_underflow() {
    runner_->report_dropout(ticket_);
    timing_due_seconds_ = 0;
  }
  void note_timing() {
    const pa_timing_info* timing = pa_stream_get_timing_info(stream_.get());
    pa_usec_t queued = 0;
    int negative = 0;
    if (timing != nullptr && timing->playing != 0 &&
        pa_stream_get_latency(stream_.get(), &queued, &negative) == 0 && negative == 0)
      runner_->report_queued(ticket_, static_cast<double>(queued) / PA_USEC_PER_SEC);
  }

  void write(std::size_t bytes) {
    std::size_t wanted = bytes / pa_frame_size(&format_) * format_.channels;
    while (wanted > 0) {
      const auto part = std::span(samples_).first(std::min(wanted, samples_.size()));
      runner_->fill(ticket_, part, format_.channels);
      if (pa_stream_write(stream_.get(), part.data(), part.size_bytes(), nullptr, 0,
                          PA_SEEK_RELATIVE) != 0)
        return;
      wanted -= part.size();
    }
    // PipeWire answers with how things stood at its last cycle, so it is asked just after one.
    if (const double now_seconds = steady_seconds(); now_seconds >= timing_due_seconds_) {
      timing_due_seconds_ = now_seconds + timing_period_seconds;
      let_run(pa_stream_update_timing_info(stream_.get(), nullptr, nullptr));
    }
  }

  std::shared_ptr<EngineRunner> runner_;
  EngineRunner::Ticket ticket_{};
  OutputPairs pairs_;
  /// Of the sink that it plays on, and of the stream.
  pa_channel_map sink_channels_{};
  pa_channel_map channels_{};
  std::optional<PulseSink> chosen_;
  bool standing_in_ = false;
  AudioChoice actual_;
  pa_sample_spec format_{};
  /// One buffer.
  std::vector<float> samples_;
  double timing_due_seconds_ = 0;
  std::atomic<bool> failed_{false};
  /// True at first, because the server may have had a sink of its own in mind.
  std::atomic<bool> moved_{true};
  RealtimeThread priority_{RealtimeThread::Carries::sound};
  PulseServer server_;
  std::unique_ptr<pa_stream, decltype(pa_stream_unref)> stream_{nullptr, pa_stream_unref};
};

std::vector<AudioDevice> list_sinks() {
  std::vector<AudioDevice> devices;
  try {
    PulseServer server;
    const std::scoped_lock held(server);
    for (const PulseSink& sink : server.sinks().value_or(std::vector<PulseSink>()))
      devices.push_back({"pulse", sink.names.shown, sink.names.is_default});
  } catch (const DeviceError&) {
    return {};
  }
  return devices;
}

}  // namespace

AudioBackEnd pulse_back_end() {
  const auto open = [](const StreamRequest& choice, const std::shared_ptr<EngineRunner>& runner) {
    return std::make_unique<PulseStream>(choice, runner);
  };
  return {"pulse", {open, list_sinks}};
}

}  // namespace hexdrum
