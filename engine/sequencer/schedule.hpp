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
  std::optional<std::size_t> chain_entry;
};

/// Says which pattern plays at any beat: by the chain, or by what the performer has launched.
class Schedule {
 public:
  [[nodiscard]] Section section_at(const Arrangement& arrangement, Beats beat) const;

  /// Queues a change for the beat `at`, in place of any that is waiting. Its lines, or the chain,
  /// are counted from `origin`.
  void launch(PatternChoice choice, Beats at, Beats origin, double now_beat);
  void cancel_launch() { next_.reset(); }
  void stay(PatternId pattern, Beats origin) { now_ = {pattern, origin}; }
  /// For a change of song at `beat`. What is playing stays where it is, and the chain goes on from
  /// the same name in it. Another song altogether starts at once, in step with the current bar.
  void keep_place(const Arrangement& old, const Arrangement& fresh, Beats beat);
  /// Gives up any choice of a pattern that the song does not have. Returns whether there was one.
  bool forget_missing(const Song& song);
  /// Makes a queued change the present, once `beat` has reached it.
  void pass(double beat);
  /// For a jump: whatever was chosen last is counted from beat 0.
  void rewind();

  [[nodiscard]] Beats song_origin() const { return song_origin_; }
  [[nodiscard]] PatternChoice chosen() const { return now_.choice; }
  [[nodiscard]] std::optional<QueuedLaunch> queued(const Arrangement& arrangement) const;

 private:
  /// A pattern that an edit of the chain has cut short, and that plays on to a musical boundary.
  struct Overrun {
    PatternId pattern{};
    Beats origin;
    Beats end;
    std::optional<std::size_t> chain_entry;
  };

  struct Plan {
    PatternChoice choice;
    Beats origin;
    Beats from;
    double asked_beat = 0;
    std::optional<Overrun> overrun;
  };
  static Section planned(const Arrangement& arrangement, const Plan& plan, Beats beat);

  static void replan(Plan& plan, const Arrangement& old, const Arrangement& fresh, Beats beat);

  Plan now_;
  std::optional<Plan> next_;
  Beats song_origin_;
};

}  // namespace hexdrum
