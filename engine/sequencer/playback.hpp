#pragma once

#include <optional>
#include <span>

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
  void set_tempo(double tempo_bpm);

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

  /// The events of this block, in order. They last until `next_block`.
  std::span<const Event> play_block();
  void next_block();

  [[nodiscard]] bool playing() const { return playing_; }
  /// The first of this block.
  [[nodiscard]] Frame frame() const { return frame_; }
  [[nodiscard]] const Arrangement& arrangement() const { return sequencer_.arrangement(); }
  [[nodiscard]] Position position() const;

 private:
  [[nodiscard]] double now() const { return static_cast<double>(frame_); }
  void release_sequenced();

  Sequencer sequencer_;
  Timeline timeline_;
  Gates gates_;
  Frame frame_ = 0;
  bool playing_ = false;
};

}  // namespace hexdrum
