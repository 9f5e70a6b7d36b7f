#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "engine/instrument/loaded_song.hpp"
#include "engine/instrument/request.hpp"
#include "engine/queues/engine_remote.hpp"

namespace hexdrum {

/// The song with its undo, the performance that lies over it, and the engine kept playing the two.
class LiveSong {
 public:
  /// All that it takes to come back to a moment.
  struct Snapshot {
    SongPointer edited;
    PerformanceLayer layer;
    Opening opening{};
  };

  explicit LiveSong(EngineQueues& queues);

  /// Songs on the shelf keep their edits, their undo and their mutes.
  void shelve(const request::OpenedSong& opened);
  [[nodiscard]] const std::map<Opening, LoadedSong>& shelf() const { return shelf_; }
  template <class Unwanted>
  void clear_shelf_of(Unwanted unwanted) {
    std::erase_if(shelf_, [&](const auto& shelved) {
      return shelved.first != cued_ && unwanted(shelved.second.document());
    });
  }
  /// Changes places with a song on the shelf, which plays at `tempo_bpm` or else at its own. Calls
  /// off any that was cued. Returns false if there is no such song.
  bool switch_to(Opening opening, When when, std::optional<double> tempo_bpm = {});
  [[nodiscard]] std::optional<Opening> cued() const { return cued_; }

  void mark_saved(const request::MarkSaved& saved);
  /// Returns the song as it was, if some of its edits had to give way.
  SongPointer take_outside_save(const request::TakeOutsideSave& save);

  /// Throws EditRefused. The morph's fader is played and not edited, though it is set as a knob is.
  void apply(const Edit& edit, Gesture gesture = {});
  void undo(Gesture gesture);
  void redo();

  /// As request::SetLinkTempo.
  void set_link_tempo(std::optional<double> tempo_bpm);
  std::optional<double> take_wanted_link_tempo() {
    return std::exchange(wanted_link_tempo_bpm_, std::nullopt);
  }

  /// From how it is heard, and at once, though a change of it was waiting for the bar.
  void flip(TrackSwitch which);
  void flip_on_the_bar(std::span<const TrackSwitch> switches);
  [[nodiscard]] std::vector<TrackSwitch> switches_waiting() const;

  [[nodiscard]] Snapshot snapshot() const {
    return {document().edited, now_.layer, document().opening};
  }
  /// On the bar, as one undo step.
  void restore(const Snapshot& snapshot);

  void perform(const Action& action) { remote_.perform(action); }
  void poll();

  [[nodiscard]] const Document& document() const { return now_.document(); }
  [[nodiscard]] const Song& shown() const { return *document().song; }
  [[nodiscard]] const SongPointer& heard() const { return remote_.heard(); }

 private:
  void show_tempo(double tempo_bpm);
  /// Null if it is not open.
  LoadedSong* find(Opening opening);
  void take_from_shelf(Opening opening);
  void publish(When when = When::now);

  EngineRemote remote_;
  LoadedSong now_{request::OpenedSong()};
  std::map<Opening, LoadedSong> shelf_;
  std::optional<Opening> cued_;
  bool link_has_the_tempo_ = false;
  std::optional<double> wanted_link_tempo_bpm_;
};

}  // namespace hexdrum
