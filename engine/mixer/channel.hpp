#pragma once

#include <cstddef>
#include <vector>

#include "engine/mixer/note.hpp"

namespace hexdrum {

/// The sound of one track: its knobs and its notes. The editor's thread builds and frees it. All
/// else is real-time safe.
class Channel {
 public:
  explicit Channel(const Track& track);

  void set(std::size_t index, double value) { settings_.set(index, value); }
  /// `root_note` is the track's `note`.
  void start(const Event& event, int root_note, SampleRate rate);
  void release(const Event& event);
  void release_all();
  void fade_out(float seconds);
  void cut();

  /// Adds the next block, and returns its peak.
  float mix(Sums& sums, SampleRate rate);
  [[nodiscard]] bool sounding() const { return sounding_; }

 private:
  Note& make_room();

  const VoiceKind* kind_;
  SmoothedSettings settings_;
  /// Twice the polyphony and one, so that a stolen note has somewhere to fade.
  std::vector<Note> notes_;
  bool sounding_ = false;
};

}  // namespace hexdrum
