#include "engine/instrument/performance_layer.hpp"

#include <algorithm>
#include <utility>

#include "engine/song/morph.hpp"

namespace hexdrum {
namespace {

/// Null for a knob that belongs to no track, or to one that has gone.
const VoiceKind* voice_of(const Song& song, KnobAddress knob) {
  const auto* track = std::get_if<TrackId>(&knob.owner);
  const auto index = track != nullptr ? song.index_of(*track) : std::nullopt;
  return index ? song.tracks[*index].voice : nullptr;
}

}  // namespace

Song PerformanceLayer::without_performance(Song song) {
  return PerformanceLayer().over(std::move(song));
}

void PerformanceLayer::take_changes(const Song& before, const Song& now) {
  for (const Track& track : now.tracks) {
    const auto old = before.index_of(track.id);
    for (const TrackSwitch::Kind kind : TrackSwitch::kinds) {
      if (!old || before.tracks[*old].is_on(kind) != track.is_on(kind))
        set({track.id, kind}, track.is_on(kind));
    }
  }
  if (now.value(morph_fader) != before.value(morph_fader)) morph_ = now.value(morph_fader);
  if (now.tempo_bpm() != before.tempo_bpm()) tempo_bpm_.reset();
}

Song PerformanceLayer::over(Song edited) const {
  for (std::size_t i = 0; i < edited.tracks.size(); ++i) {
    for (const TrackSwitch::Kind kind : TrackSwitch::kinds) {
      const bool on = on_.contains({edited.tracks[i].id, kind});
      if (edited.tracks[i].is_on(kind) != on) edited.tracks.edit(i).set_on(kind, on);
    }
  }
  edited.set_value(morph_fader, morph_);
  if (tempo_bpm_) edited.set_value(tempo_knob, *tempo_bpm_);
  for (const auto& [knob, morphed] : morphed_) {
    if (voice_of(edited, knob) == morphed.voice && edited.value(knob) == morphed.under)
      edited.set_value(knob, morphed.value);
  }
  return edited;
}

Song PerformanceLayer::take_edit(const Song& edited, const Song& shown_before, Song shown_after) {
  take_changes(shown_before, shown_after);
  if (tempo_bpm_) shown_after.set_value(tempo_knob, edited.tempo_bpm());
  std::erase_if(morphed_, [&](const auto& entry) {
    const auto& [knob, morphed] = entry;
    if (voice_of(shown_after, knob) != morphed.voice) return false;
    if (voice_of(edited, knob) != morphed.voice ||
        shown_after.value(knob) != shown_before.value(knob))
      return shown_after.value(knob) ==
             morphed.under;  // or it would spring back to the morph's value
    shown_after.set_value(knob, edited.value(knob));
    return false;
  });

  // Tracks that were only muted or morphed go back to being shared with the edited song.
  Song after = without_performance(std::move(shown_after));
  const SharedList<Track> tracks = std::exchange(after.tracks, {});
  for (std::size_t i = 0; i < tracks.size(); ++i) {
    const auto old = edited.index_of(tracks[i].id);
    const bool same = old && edited.tracks[*old] == tracks[i];
    after.tracks.push_shared(same ? edited.tracks : tracks, same ? *old : i);
  }
  return after;
}

void PerformanceLayer::set(TrackSwitch which, bool on) {
  if (on) {
    on_.insert(which);
  } else {
    on_.erase(which);
  }
}

void PerformanceLayer::move_morph(const Song& edited, double position) {
  morph_ = std::clamp(position, 0.0, 1.0);
  Song shown = over(edited);
  apply_morph(shown);
  morphed_.clear();
  for (const KnobAddress knob : scene_knobs(edited)) {
    if (shown.value(knob) != edited.value(knob))
      morphed_[knob] = {voice_of(edited, knob), edited.value(knob), shown.value(knob)};
  }
}

}  // namespace hexdrum
