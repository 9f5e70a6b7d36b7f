#pragma once

#include <mutex>
#include <vector>

#include "app/session/editor.hpp"
#include "app/session/monitor.hpp"
#include "app/session/tap_tempo.hpp"

namespace hexdrum {

/// What pressing a control does, whether the press came from the pointer, a key or MIDI. Any thread
/// but the audio thread may call it.
class Performer {
 public:
  Performer(Editor& editor, Monitor& monitor) : editor_(editor), monitor_(monitor) {}

  void press(const Control& control, bool down, double now_seconds);
  /// The pattern that the buttons which edit one act on.
  void focus(PatternId pattern);
  /// Call it often: it writes what is played while recording into the lines.
  void record(EngineQueues& queues);

  [[nodiscard]] Performance performance() const;

 private:
  /// Returns false if the button is not one that is held.
  bool hold(Button button, bool down);
  void press(Button button, double now_seconds);
  void press_for_patterns(Button button);
  void flip(const std::vector<TrackSwitch>& switches, When when);
  void release_switches();
  void launch(PatternChoice choice);
  void play(std::optional<Beats> from);
  void return_to_snapshot();
  void move_morph(double by);
  bool toggle(Button button);

  struct Snapshot {
    SongPointer song;
    PatternChoice choice;
    std::uint64_t opening = 0;
  };

  /// Switches that were held and let go, and wait for the bar.
  struct Released {
    std::vector<TrackSwitch> switches;
    double beat = 0;
    double due_beat = 0;
  };

  Editor& editor_;
  Monitor& monitor_;
  mutable std::mutex mutex_;
  Performance performance_;
  PatternId focused_{};
  std::optional<Snapshot> snapshot_;
  Released released_;
  TapTempo taps_;
  /// One take is one undo. These are kept apart from the gestures of the window and of MIDI.
  std::uint64_t take_ = std::uint64_t{1} << 61U;
};

}  // namespace hexdrum
