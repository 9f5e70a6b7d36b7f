#pragma once

#include <memory>
#include <optional>

#include "engine/queues/engine_queues.hpp"
#include "engine/sequencer/playback.hpp"

namespace hexdrum {

/// Makes the sender's changes to the song, at once or on the bar, and hands back what they replace.
/// Audio thread.
///
/// One song and one set of mutes wait at most: the sender works every later change into them.
class SongChanges {
 public:
  SongChanges(EngineQueues& queues, Playback& playback, Mixer& mixer,
              std::unique_ptr<Installation> first);

  /// False while the queue back is so full that there would be nowhere to put what is replaced.
  [[nodiscard]] bool ready() const { return replaced_.room() > 4; }
  void take(SongCommand& command);
  /// Call it before each block.
  void apply_due();

  /// How many songs it has taken up so far, which is what costs time.
  [[nodiscard]] std::uint64_t installations() const { return installations_; }

 private:
  struct Waiting {
    BarTicket ticket{};
    SlotSet audible;
    double due_beat = 0;
    /// Of the transport. A stop or a jump ends the wait.
    std::uint32_t run = 0;
  };

  void take(command::Install& change);
  void take(const command::SetAudible& audible);
  void take(const command::SetTrackKnob& knob);
  void take(const command::SetGroupKnob& knob);
  [[nodiscard]] bool came_late(const command::SetAudible& audible) const;
  /// With no installation, the song stays.
  void take_up(std::unique_ptr<Installation> installation, SlotSet audible);
  void hand_back(std::unique_ptr<Installation> installation);

  EngineQueues& queues_;
  Playback& playback_;
  Mixer& mixer_;
  std::unique_ptr<Installation> installed_;
  std::optional<Waiting> waiting_;
  std::unique_ptr<Installation> waiting_song_;
  FixedVector<Spent, 16> replaced_;
  std::uint64_t installations_ = 0;
};

}  // namespace hexdrum
