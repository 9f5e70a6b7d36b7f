#pragma once

#include <optional>
#include <set>
#include <vector>

#include "engine/instrument/live_song.hpp"
#include "engine/instrument/monitor.hpp"
#include "engine/instrument/note_recorder.hpp"
#include "engine/instrument/running_order.hpp"
#include "engine/instrument/tap_tempo.hpp"

namespace hexdrum {

/// What each button, mute, solo and pattern pad does, and the state that only they keep.
class ButtonActions {
 public:
  ButtonActions(LiveSong& song, NoteRecorder& recorder, RunningOrder& order, const Monitor& monitor)
      : song_(song), recorder_(recorder), order_(order), monitor_(monitor) {}

  /// These throw EditRefused. A button that is held goes down once and up once, however many hold
  /// it.
  void press(Button button, double now_seconds);
  void release(Button button);
  void press(TrackSwitch which);
  void launch(PatternChoice choice) { song_.perform(action::Launch{choice, quantum_}); }

  /// A command of MIDI Machine Control.
  void obey_machine_control(std::uint8_t command);

  void focus(PatternId pattern) { focused_ = pattern; }
  [[nodiscard]] PatternId focused() const { return song_.shown().patterns[focused_pattern()].id; }
  [[nodiscard]] bool is_on(Button button) const { return lit_.contains(button); }
  /// Empty for a control that is neither on nor off.
  [[nodiscard]] std::optional<bool> state_of(const Control& control) const;
  [[nodiscard]] Performance performance() const;

 private:
  struct Snapshot {
    LiveSong::Snapshot song;
    PatternChoice choice;
  };

  [[nodiscard]] bool runs() const {
    return monitor_.position().playing || monitor_.position().armed;
  }
  [[nodiscard]] bool has_snapshot() const;
  /// Both are places in the song: of the pattern that plays or is queued, and the one that is
  /// shown.
  [[nodiscard]] std::size_t coming_pattern() const;
  [[nodiscard]] std::size_t focused_pattern() const;
  bool toggle(Button button);
  void send_holds(Button changed);
  void play_or_stop(std::optional<Beats> from);
  void launch_neighbour(std::size_t places);
  void move_pattern(std::size_t to);
  void move_morph(double by);
  void tap(double now_seconds);

  LiveSong& song_;
  NoteRecorder& recorder_;
  RunningOrder& order_;
  const Monitor& monitor_;
  std::set<Button> lit_;
  Quantum quantum_ = Quantum::bar;
  /// Pressed while `Button::hold` is down.
  std::vector<TrackSwitch> gathered_;
  PatternId focused_{};
  std::optional<Snapshot> snapshot_;
  /// The next Play of MIDI Machine Control is from the top.
  bool rewound_ = false;
  TapTempo taps_;
  Gesture tapping_{Gesture::Source::tap_tempo};
};

}  // namespace hexdrum
