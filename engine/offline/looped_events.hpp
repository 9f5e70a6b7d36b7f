#pragma once

#include <cstdint>
#include <vector>
#include "engine/offline/event_source.hpp"
#include "engine/offline/render.hpp"
#include "engine/sequencer/timeline.hpp"

namespace hexdrum {

/// The first beats of a song, as if they had been playing round and round. It begins `lead_frames`
/// before the top of a pass, which is long enough for every tail to have built up.
class LoopedEvents final : public EventSource {
 public:
  LoopedEvents(const Song& song, const RenderOptions& options);

  [[nodiscard]] FrameNumber loop_frames() const { return loop_frames_; }
  [[nodiscard]] FrameNumber lead_frames() const { return lead_frames_; }

  Played next_block() override;
  [[nodiscard]] double seconds_past_end() const override { return 0; }

 private:
  struct Looped {
    Event event;
    /// From the top of the pass in which it is heard.
    FrameNumber frame = 0;
    /// How many passes before that its step was in.
    std::int64_t laps = 0;
  };
  struct TempoChange {
    FrameNumber frame = 0;
    Timeline timeline;
  };

  void record(const Song& song, const RenderOptions& options);
  [[nodiscard]] Pulse pulse_at(FrameNumber frame_in_loop) const;

  FrameNumber loop_frames_ = 1;
  FrameNumber lead_frames_ = 0;
  /// In the order in which they are heard.
  std::vector<Looped> looped_;
  std::vector<TempoChange> tempos_;
  std::uint32_t ids_per_pass_ = 0;

  /// Of the next block. It is below 0 through the lead.
  FrameNumber frame_ = 0;
  std::int64_t first_pass_ = 0;
  /// The next event to play.
  std::int64_t pass_ = 0;
  std::size_t index_ = 0;
  std::vector<Event> block_;
};

}  // namespace hexdrum
