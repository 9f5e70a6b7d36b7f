#pragma once

#include <array>
#include <optional>
#include <span>

#include "engine/sequencer/track_player.hpp"
#include "engine/song/action.hpp"

namespace hexdrum {

/// Turns a song into hits, in beats. It knows nothing of frames or tempo. All of it is real-time
/// safe.
class Sequencer {
 public:
  /// The arrangement must live until the next is installed. It starts with that song's mutes.
  explicit Sequencer(const Arrangement& arrangement);

  /// Changes song, and keeps its place in the chain.
  void install(const Arrangement& arrangement, SlotSet audible);
  /// Gives up any launch of a pattern that the song does not have.
  void forget_missing_patterns();
  void set_audible(SlotSet audible);
  [[nodiscard]] SlotSet audible() const { return context_.audible; }
  void jump(Beats beat);
  /// Goes on from a later beat with the same pattern, leaving out what lies between.
  void skip_to(Beats beat);
  void launch(PatternChoice choice, Quantum quantum = Quantum::bar, double grace_beats = 0);
  void stay();
  /// Changes pattern as if it had played from beat 0, for when the song is stopped.
  void choose(PatternChoice choice);
  void set_end(std::optional<Beats> end);
  void thin_dense_lines() { context_.thins = true; }
  void set_fill(bool fill) { context_.fill = fill; }

  /// Plays into a track's automaton. Returns false if its line is not one.
  bool poke(std::size_t track) { return player(track).poke(context_); }
  [[nodiscard]] const TrackPlayer& player_in(Slot slot) const { return players_[slot]; }

  /// The hits from where the last call ended up to `until_beat`, in the order in which they sound.
  std::span<const Hit> advance(double until_beat);

  /// A track's next hit if nothing changes, or null unless that is due within `beats`.
  const Hit* foresee(std::size_t track, double beats) {
    return beat_ + beats > due_beat_ ? player(track).foresee(context_, beat_ + beats) : nullptr;
  }

  /// All before this has been played.
  [[nodiscard]] double beat() const { return beat_; }
  [[nodiscard]] bool finished() const;
  [[nodiscard]] const Arrangement& arrangement() const { return *context_.arrangement; }
  /// All but whether it is playing, and how fast.
  [[nodiscard]] Position position() const { return place_of(place()); }
  [[nodiscard]] Position place_of(Beats beat) const;
  [[nodiscard]] Section section() const { return section_at(place()); }
  [[nodiscard]] Section section_at(Beats beat) const {
    return context_.schedule.section_at(arrangement(), beat);
  }
  /// The next multiple of `unit` in the pattern, or the pattern's end if that is sooner.
  [[nodiscard]] Beats next_multiple(Beats unit) const;

 private:
  /// Steps from `missed_from` on are played, though their time has passed.
  void find_places(std::optional<Beats> missed_from = {});
  TrackPlayer& player(std::size_t track) { return players_[arrangement().seats[track].slot]; }
  [[nodiscard]] Beats place() const { return jumped_to_.value_or(Beats::at_or_before(beat_)); }

  PlayContext context_;
  std::array<TrackPlayer, max_tracks> players_;  ///< By slot.
  std::array<std::optional<TrackId>, max_tracks> seated_;
  double beat_ = 0;
  /// Where it has jumped to, until it moves on from there.
  std::optional<Beats> jumped_to_ = Beats();
  double due_beat_ = 0;
  BlockHits hits_;
};

}  // namespace hexdrum
