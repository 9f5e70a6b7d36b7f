#pragma once

#include <span>
#include <utility>
#include <vector>

#include "engine/instrument/history.hpp"
#include "engine/instrument/performance_layer.hpp"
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
    std::uint64_t opening = 0;
  };

  explicit LiveSong(EngineQueues& queues);

  void replace(const request::ReplaceSong& other);
  void mark_saved(const request::MarkSaved& saved);
  /// Returns the song as it was, if some of its edits had to give way.
  SongPointer take_outside_save(Song theirs);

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

  [[nodiscard]] Snapshot snapshot() const { return {document_.edited, layer_, document_.opening}; }
  /// On the bar, as one undo step.
  void restore(const Snapshot& snapshot);

  void perform(const Action& action) { remote_.perform(action); }
  void poll() { remote_.poll(); }

  [[nodiscard]] const Document& document() const { return document_; }
  [[nodiscard]] const Song& shown() const { return *document_.song; }
  [[nodiscard]] const SongPointer& heard() const { return remote_.heard(); }

 private:
  void show_tempo(double tempo_bpm);
  void update_document();
  void publish(When when = When::now);

  EngineRemote remote_;
  History history_{Song()};
  PerformanceLayer layer_;
  /// The edited song that goes with `document_.on_disk`. Null if the file has some other song.
  SongPointer saved_;
  Document document_;
  bool link_has_the_tempo_ = false;
  std::optional<double> wanted_link_tempo_bpm_;
};

}  // namespace hexdrum
