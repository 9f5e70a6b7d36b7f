#pragma once

#include <array>
#include <optional>
#include <span>

#include "engine/base/midi.hpp"
#include "engine/clock/timeline.hpp"
#include "engine/sequencer/gates.hpp"
#include "engine/sequencer/sequencer.hpp"

namespace hexdrum {

/// The transport: puts the sequencer's beats on the sample counter, a block at a time. It makes
/// events and no sound. All of it is real-time safe.
///
/// Each block is any number of changes, then `play_block`, then `next_block`.
class Playback {
 public:
  /// The arrangement must live until the next is installed.
  Playback(const Arrangement& arrangement, double rate_hz);

  void install(const Arrangement& arrangement);
  void set_rate(double rate_hz);
  /// The song's own, which is set aside while it is steered.
  void set_tempo(double tempo_bpm);
  /// A wait between being told to play and the first beat.
  void set_lead_in(double seconds) { lead_in_seconds_ = seconds; }

  /// For an outside clock: puts this block at a beat and a tempo, until `let_go`.
  void steer(double beat, double tempo_bpm);
  void let_go();
  void skip_to(double beat);
  /// After a jump from `left_at_beat`. A master that loops is heard of too late to keep the hits
  /// just past its loop from playing, so they stand in for the hits just after the jump.
  void count_as_played(double left_at_beat);

  /// From where it stopped, or was sent by `jump`.
  void play();
  void stop();
  void jump(Beats beat);
  /// On the next bar, or at once when stopped.
  void launch(PatternChoice choice);
  /// Stops by itself there.
  void set_end(std::optional<Beats> end) { sequencer_.set_end(end); }
  void set_fill(bool fill) { sequencer_.set_fill(fill); }
  /// Sounds one step of a track now, playing or not.
  void audition(TrackId track, const Step& step);
  /// Plays a note-on, a note-off or All Notes Off on the tracks that it is for.
  void play_key(const MidiMessage& message);
  void release_all();

  /// The events of this block, in order. They last until `next_block`.
  std::span<const Event> play_block();
  void next_block();

  [[nodiscard]] bool playing() const { return playing_; }
  [[nodiscard]] double beat() const { return sequencer_.beat(); }
  [[nodiscard]] const Timeline& timeline() const { return timeline_; }
  /// Counts up from 1 at every start and every jump.
  [[nodiscard]] std::uint32_t run() const { return run_; }
  [[nodiscard]] double run_start_beat() const { return run_start_beat_; }
  /// The first of this block.
  [[nodiscard]] Frame frame() const { return frame_; }
  [[nodiscard]] const Arrangement& arrangement() const { return sequencer_.arrangement(); }
  [[nodiscard]] Position position() const;
  [[nodiscard]] StreamHistory stream_history(TrackId track) const;

 private:
  [[nodiscard]] double now() const { return static_cast<double>(frame_); }
  void release_sequenced();
  void begin_run();
  void open(const Hit& hit, double frame, Gates::Gate gate);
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
  Frame frame_ = 0;
  bool playing_ = false;
  bool steered_ = false;
  bool streams_ = false;
  double song_tempo_bpm_ = 120;
  double lead_in_seconds_ = 0;
  std::uint32_t run_ = 0;
  double run_start_beat_ = 0;
  std::array<LastHit, max_tracks> last_hits_;  ///< By slot.
};

}  // namespace hexdrum
