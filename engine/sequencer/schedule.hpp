#pragma once

#include <cstddef>
#include <optional>

#include "engine/sequencer/arrangement.hpp"
#include "engine/song/status.hpp"

namespace hexdrum {

/// A stretch of the song in which one pattern stays.
struct Section {
  std::size_t pattern = 0;
  /// The beat from which its lines are counted.
  Beats origin;
  std::optional<Beats> end;
};

/// Says which pattern plays at any beat: by the chain, or by what the performer has launched.
class Schedule {
 public:
  [[nodiscard]] Section section_at(const Arrangement& arrangement, Beats beat) const;

  /// Queues a change for the beat `at`, in place of any that is waiting.
  void launch(PatternChoice choice, Beats at);
  /// Makes a queued change the present, once `beat` has reached it.
  void pass(double beat);
  /// For a jump: whatever was chosen last is counted from beat 0.
  void rewind();

  [[nodiscard]] PatternChoice chosen() const { return now_.choice; }
  [[nodiscard]] std::optional<QueuedLaunch> queued() const;

 private:
  struct Plan {
    PatternChoice choice;
    Beats origin;
  };
  static Section planned(const Arrangement& arrangement, const Plan& plan, Beats beat);

  Plan now_;
  std::optional<Plan> next_;
};

}  // namespace hexdrum
