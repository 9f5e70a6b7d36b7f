#pragma once

#include <map>
#include <set>

#include "engine/song/song.hpp"

namespace hexdrum {

/// The mutes, the solos, the morph and a Link session's tempo. They are played and not edited, so
/// they lie over the edited song and are no part of its history.
class PerformanceLayer {
 public:
  /// With no mute or solo, and the morph's fader at 0.
  static Song without_performance(Song song);
  /// Takes the mutes, solos and fader in which `now` differs from `before`, moving no knob.
  void take_changes(const Song& before, const Song& now);

  [[nodiscard]] Song over(Song edited) const;
  /// An edit is made to the song as it is shown. This returns what the edited song then is.
  [[nodiscard]] Song take_edit(const Song& edited, const Song& shown_before, Song shown_after);

  void set(TrackSwitch which, bool on);
  /// In place of the song's, until that is edited.
  void set_tempo(std::optional<double> tempo_bpm) { tempo_bpm_ = tempo_bpm; }
  /// Moves the fader, and with it every knob on which the two scenes differ.
  void move_morph(const Song& edited, double position);

 private:
  /// A knob where the morph has put it. That counts only while the edited song has `under` there,
  /// so turning the knob takes it over, and undoing the turn gives it back.
  struct Morphed {
    const VoiceKind* voice = nullptr;
    double under = 0;
    double value = 0;
  };

  std::set<TrackSwitch> on_;
  std::optional<double> tempo_bpm_;
  double morph_ = 0;
  std::map<KnobAddress, Morphed> morphed_;
};

}  // namespace hexdrum
