#pragma once

#include <deque>
#include <map>
#include <set>

#include "engine/instrument/live_song.hpp"
#include "engine/song/recording.hpp"

namespace hexdrum {

/// Writes what is played by hand into the song: while it plays, a step at a time while it is
/// stopped, or afterwards. A take is one step of undo. What cannot be written throws EditRefused.
class NoteRecorder {
 public:
  struct Mode {
    bool recording = false;
    bool quantised = true;
    /// A track's first note of the take clears its line.
    bool replaces = false;
  };

  explicit NoteRecorder(LiveSong& song) : song_(song) {}

  void begin_take();
  /// `shown` is the pattern that takes notes while the song is stopped.
  void hear(const KeyReport& key, Mode mode, bool playing, PatternId shown);
  /// Records the last bars that were played with recording off.
  void keep(bool quantised);
  /// Turns a track's knob, and writes that into its lane.
  void turn(const edit::SetKnob& turn, const Position& position);
  /// Takes out the notes of this track that have come up since the last call.
  void erase(std::optional<TrackId> track, const Position& position);

  void set_entry(StepEntry entry) { entry_ = entry; }
  [[nodiscard]] StepEntry entry() const { return entry_; }

 private:
  /// `change` gets the track, its part and the pattern's length. Nothing happens if either has
  /// gone.
  template <class Change>
  void change_part(PatternId pattern, TrackId track, Change change);
  void record(const PlayedNote& note, Mode mode);
  void enter(const KeyReport& key, Mode mode, PatternId shown);
  void remember(KeyReport key, PatternId shown);

  LiveSong& song_;
  Gesture take_{Gesture::Source::recording};
  std::set<std::pair<PatternId, TrackId>> replaced_;
  /// The keys that were recorded as they went down, and are still held.
  std::set<std::pair<TrackId, std::uint8_t>> recorded_;
  StepEntry entry_;
  std::set<std::pair<TrackId, std::uint8_t>> entered_;
  /// Oldest first.
  std::deque<KeyReport> unrecorded_;
  /// In beats of the song.
  std::map<KnobAddress, double> last_turns_;
  std::optional<double> erased_until_;
};

}  // namespace hexdrum
