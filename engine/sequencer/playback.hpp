#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <span>

#include "engine/sequencer/gates.hpp"
#include "engine/sequencer/sequencer.hpp"
#include "engine/sequencer/timeline.hpp"

namespace hexdrum {

/// The transport: puts the sequencer's beats on the sample counter, a block at a time. It makes
/// events and no sound. All of it is real-time safe.
///
/// Each block is any number of changes, then `play_block`, then `next_block`.
class Playback {
 public:
  /// The arrangement must live until the next is installed.
  Playback(const Arrangement& arrangement, double rate_hz);

  void install(const Arrangement& arrangement, SlotSet audible);
  void forget_missing_patterns() { sequencer_.forget_missing_patterns(); }
  /// Ends the notes of the tracks that it silences. Those can still be played by hand.
  void set_audible(SlotSet audible);
  [[nodiscard]] SlotSet audible() const { return sequencer_.audible(); }
  void set_rate(double rate_hz);
  /// The song's own, which is set aside while it is steered or a pattern has another.
  void set_tempo(double tempo_bpm);
  [[nodiscard]] double song_tempo_bpm() const { return song_tempo_bpm_; }
  /// A wait between being told to play and the first beat.
  void set_lead_in(double seconds) { lead_in_seconds_ = seconds; }
  [[nodiscard]] double lead_in_seconds() const { return lead_in_seconds_; }

  /// For an outside clock: puts this block at a beat and a tempo, until `let_go`.
  void steer(double beat, double tempo_bpm);
  void let_go();
  void skip_to(double beat);
  /// After a jump from `left_at_beat`. A master that loops is heard of too late to keep the hits
  /// just past its loop from playing, so they stand in for the hits just after the jump.
  void count_as_played(double left_at_beat);

  /// From where it stopped, or was sent by `jump`.
  void play(Beats count_in = {});
  void stop();
  void jump(Beats beat);
  /// When stopped, it is at once. So it is if its moment passed no more than `grace_beats` ago.
  void launch(PatternChoice choice, Quantum quantum, double grace_beats = 0);
  /// Stops by itself there.
  void set_end(std::optional<Beats> end) { sequencer_.set_end(end); }
  void thin_dense_lines() { sequencer_.thin_dense_lines(); }
  void set_fill(bool fill) { sequencer_.set_fill(fill); }
  void stay() { sequencer_.stay(); }
  void repeat(std::optional<Beats> length);
  void nudge(double factor);

  /// For notes played by hand, `offset` frames into the block. `poke` returns false unless the
  /// track is heard playing an automaton.
  void start_now(const Hit& hit, Gates::Gate gate, std::size_t offset = 0) {
    gates_.open(hit, now() + static_cast<double>(offset), gate);
  }
  bool poke(std::size_t track) {
    return playing_ && audible()[arrangement().seats[track].slot] && sequencer_.poke(track);
  }
  template <class Predicate>
  void release_if(Predicate over, std::size_t offset = 0) {
    gates_.close_if(over, offset);
  }
  /// The track's hits up to this beat are left out, having just been played by hand.
  void count_as_played(Slot slot, double until_beat) {
    last_hits_[slot] = {beat(), now(), until_beat};
  }

  /// The events of this block, in order. They last until `next_block`.
  std::span<const Event> play_block();
  void next_block();
  /// A track's next hit if nothing changes, or null unless that is due within `frames`.
  const Hit* foresee(std::size_t track, double frames) {
    const double beats = frames / timeline_.rate_hz() * timeline_.tempo_bpm() / 60;
    return playing_ ? sequencer_.foresee(track, beats) : nullptr;
  }

  [[nodiscard]] std::size_t held_notes() const { return gates_.count(); }
  [[nodiscard]] bool playing() const { return playing_; }
  [[nodiscard]] double beat() const { return sequencer_.beat() + repeated_beats_; }
  [[nodiscard]] double block_end_beat() const {
    return timeline_.beat_at(now() + block_frames - 0.5);
  }
  [[nodiscard]] double next_bar_beat() const;
  [[nodiscard]] Position place_of(double beat) const {
    return sequencer_.place_of(Beats::at_or_before(std::max(0.0, beat)));
  }
  [[nodiscard]] Section section_at(Beats beat) const { return sequencer_.section_at(beat); }
  [[nodiscard]] const Timeline& timeline() const { return timeline_; }
  /// Counts up from 1 at every start and every jump.
  [[nodiscard]] std::uint32_t run() const { return run_; }
  [[nodiscard]] double run_start_beat() const { return run_start_beat_; }
  /// The first of this block.
  [[nodiscard]] FrameNumber frame() const { return frame_; }
  [[nodiscard]] const Arrangement& arrangement() const { return sequencer_.arrangement(); }
  [[nodiscard]] Position position() const;
  [[nodiscard]] StreamHistory stream_history(TrackId track) const;

 private:
  [[nodiscard]] double now() const { return static_cast<double>(frame_); }
  void release_sequenced();
  void begin_run();
  void take_tempo_of(const Section& section, double frame);
  void follow_pattern_tempo();
  void play_until(double until_beat);
  bool stands_played(const Hit& hit);
  void play_hit(Hit hit);

  struct LastHit {
    double beat = 0;
    double frame = -never;
    /// Hits up to this beat have, in effect, been played.
    double covers_beat = -never;
  };

  Sequencer sequencer_;
  Timeline timeline_;
  Gates gates_;
  FrameNumber frame_ = 0;
  bool playing_ = false;
  bool steered_ = false;
  double nudge_ = 1;
  /// While a slice repeats: where it ends, and how far the song has got ahead of the sequencer.
  std::optional<Beats> repeat_length_;
  Beats repeat_end_;
  double repeated_beats_ = 0;
  bool streams_ = false;
  double song_tempo_bpm_ = 120;
  std::optional<double> pattern_tempo_bpm_;
  double lead_in_seconds_ = 0;
  std::uint32_t run_ = 0;
  double run_start_beat_ = 0;
  std::array<LastHit, max_tracks> last_hits_;  ///< By slot.
};

}  // namespace hexdrum
