#pragma once

#include <memory>
#include <optional>

#include "engine/queues/engine_queues.hpp"
#include "engine/sequencer/playback.hpp"

namespace hexdrum {

/// Makes the editor's changes to the song on the audio thread, at once or on the bar, and hands
/// back what they replace.
///
/// While changes wait for the bar, later ones wait behind them, because they build on them. Knobs
/// are also turned at once, so that a sweep into the bar does not freeze.
class SongChanges {
 public:
  SongChanges(EngineQueues& queues, Playback& playback, Mixer& mixer,
              std::unique_ptr<Installation> first);

  /// False while the queue back is so full that there would be nowhere to put what is replaced.
  [[nodiscard]] bool ready() const { return replaced_.room() > most_waiting_installations + 1; }
  void take(SongCommand& command);
  /// Call it before each block.
  void apply_due();

 private:
  static constexpr std::size_t most_waiting_installations = 6;

  void apply(SongCommand& command);
  void flush();

  EngineQueues& queues_;
  Playback& playback_;
  Mixer& mixer_;
  std::unique_ptr<Installation> installed_;
  FixedVector<Spent, 16> replaced_;

  std::optional<double> due_beat_;
  std::uint32_t due_run_ = 0;
  bool gathering_ = false;
  std::size_t waiting_installations_ = 0;
  FixedVector<SongCommand, 4096> waiting_;
};

}  // namespace hexdrum
