#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "engine/queues/engine_queues.hpp"

namespace hexdrum {

enum class When : bool { now, on_the_bar };

/// The editor's side of the engine. It allocates and frees so that the audio thread need not.
/// One thread at a time may use it.
class EngineRemote {
 public:
  explicit EngineRemote(EngineQueues& queues) : queues_(queues) {}

  /// Sends whatever differs from the last song: knobs as plain commands, anything else by pointer.
  void set_song(std::shared_ptr<const Song> song, When when = When::now);
  void perform(const Action& action) { send(action); }

  /// Sends what a full queue held up, and frees what has come back. Call it often.
  void poll();
  [[nodiscard]] bool all_sent() const { return backlog_.empty(); }

 private:
  void send(Command command);
  void install(const std::shared_ptr<const Song>& song);

  EngineQueues& queues_;
  std::deque<Command> backlog_;
  std::shared_ptr<const Song> song_ = std::make_shared<Song>();
  std::vector<Slot> slots_;  ///< Of its tracks.
};

}  // namespace hexdrum
