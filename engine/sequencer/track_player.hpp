#pragma once

#include <cstddef>
#include <limits>
#include <optional>

#include "engine/sequencer/line_cursor.hpp"
#include "engine/sequencer/schedule.hpp"
#include "engine/sequencer/step_hit.hpp"

namespace hexdrum {

constexpr double never = std::numeric_limits<double>::infinity();

/// Everything that decides what the tracks play.
struct PlayContext {
  const Arrangement* arrangement = nullptr;
  Schedule schedule;
  /// The tracks that no mute or solo silences.
  SlotSet audible;
  /// Nothing written at or after this beat is played.
  std::optional<Beats> end;
  bool fill = false;
  /// A track starts one step or repeat in a block at most, and leaves out the rest. No ear could
  /// tell them apart, and it bounds what the densest line can cost.
  bool thins = false;
};

/// Plays one track's steps in their written order, each once. Its place is a step and not a time,
/// so no change of tempo, swing or line can lose a hit or double it.
class TrackPlayer {
 public:
  /// Goes to `beat`, to play from there what playing up to it would have.
  void jump(const PlayContext& context, std::size_t track, Beats beat);
  /// Finds its place again in a changed context, of which all before `now_beat` has been played,
  /// but for any steps from `missed_from` on.
  void find_place_again(const PlayContext& context, std::size_t track, double now_beat,
                        std::optional<Beats> missed_from);
  /// Leaves out the repeats of a roll that are still to come.
  void drop_rolls() {
    rolls_.erase_if([](const Roll& roll) { return !roll.next.tempo_bpm; });
  }

  /// Adds the hits that are heard before `until_beat`, as long as there is room.
  void collect(const PlayContext& context, double until_beat, BlockHits& hits);

  /// The hit that `collect` will add first if nothing changes, or null unless that is heard before
  /// `until_beat`. It lasts until the next call of anything else.
  const Hit* foresee(const PlayContext& context, double until_beat);

  /// Plays into its line, if that is an automaton's. Returns whether it is.
  bool poke(const PlayContext& context);
  [[nodiscard]] const StreamHistory& stream_history() const { return cursor_.reader().history(); }
  /// The line that its next step is in.
  [[nodiscard]] const Phrase* line() const { return line_; }

  /// When there is next something to do.
  [[nodiscard]] double due_beat() const;

 private:
  /// The repeats of a step that are still to come.
  struct Roll {
    Hit next;
    int remaining = 0;
  };

  /// What the step under the cursor plays, which depends on whether a fill is on.
  struct StepPlan {
    std::optional<Roll> roll;
    bool fill = false;
  };

  void enter(const PlayContext& context, Beats beat);
  void settle(const PlayContext& context);
  void advance(const PlayContext& context);
  void find_place(const PlayContext& context, double now_beat, Beats unplayed_from);
  [[nodiscard]] PlacedStep placed() const;
  [[nodiscard]] std::optional<Roll> roll_of_step(const PlayContext& context) const;
  const Roll* planned_roll(const PlayContext& context);
  void begin_step(const PlayContext& context);
  void skip_dense_steps(const PlayContext& context, double until_beat);
  static Hit take(Roll& roll);

  std::size_t track_ = 0;
  Section section_;
  const Part* part_ = nullptr;
  /// Only for comparing: after a change of song it may be gone.
  const Phrase* line_ = nullptr;
  LineCursor cursor_;
  /// Of the step under the cursor. In a section with no steps, of the section.
  Beats start_;
  HeardSpan heard_{never, never};
  std::optional<Beats> last_begun_;
  /// Kept from `foresee`, until the cursor moves or finds its place again.
  std::optional<StepPlan> plan_;
  FixedVector<Roll, 8> rolls_;
};

}  // namespace hexdrum
