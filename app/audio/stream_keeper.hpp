#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "app/audio/buffer_growth.hpp"
#include "app/audio/steady_reading.hpp"
#include "app/audio/stream.hpp"
#include "app/audio/stream_watch.hpp"
#include "app/callback/engine_runner.hpp"
#include "app/platform/guarded.hpp"

namespace hexdrum {

/// The work of AudioOutput's thread, which owns this and may be left behind in a driver.
class StreamKeeper {
 public:
  StreamKeeper(AudioSystem system, std::shared_ptr<EngineRunner> runner, AudioChoice first_choice);
  StreamKeeper(const StreamKeeper&) = delete;
  StreamKeeper& operator=(const StreamKeeper&) = delete;
  ~StreamKeeper() { close(); }

  /// Call it about twenty times a second.
  void keep_open();

  /// For any thread.
  Guarded<AudioChoice> choice;
  Guarded<AudioState> state;
  std::atomic<bool> wants_devices{false};
  Guarded<std::vector<AudioDevice>> devices;

 private:
  void take_choice(const AudioChoice& wanted);
  void open();
  void start_judging();
  void watch();
  void grow(BufferGrowth::Advice advice);
  void publish_running();
  void lose(const std::string& problem);
  void close();
  [[nodiscard]] BufferGrowth::Counts counts() const;

  AudioSystem system_;
  std::shared_ptr<EngineRunner> runner_;
  std::shared_ptr<AudioStream> stream_;
  AudioChoice opened_for_;
  double retry_at_seconds_ = 0;
  StreamWatch watch_;
  BufferGrowth growth_;
  /// It holds until the user chooses anew.
  std::optional<BufferGrowth::Advice> grown_;
  /// Empty until the stream, as it now is, has been published.
  std::optional<SteadyReading> latency_;
  double changed_seconds_ = 0;
  bool is_new_ = false;
  /// Of the stream that was last closed, other than by the user's choice.
  std::string last_api_;
  double closed_seconds_ = 0;
};

}  // namespace hexdrum
