#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "engine/mixer/note.hpp"
#include "engine/mixer/output_switch.hpp"

namespace hexdrum {

/// The sound of one track: its knobs and its notes. The editor's thread builds and frees it. All
/// else is real-time safe.
class Channel {
 public:
  explicit Channel(const Track& track);

  void set(std::size_t index, double value) {
    goals_[index] = value;
    settings_.set(index, value);
    knobs_move_ = true;
  }
  /// Turns the knobs that differ.
  void set(const Settings& settings) {
    for (std::size_t i = 0; i < settings.size(); ++i) {
      if (settings[i] != goals_[i]) set(i, settings[i]);
    }
  }
  void bend(float semitones) {
    knobs_move_ |= std::exchange(goal_bend_semitones_, semitones) != semitones;
  }

  /// `root_note` is the track's `note`. In a `crowded` mix it takes over a note that it has, if it
  /// has a few.
  void start(const Event& event, int root_note, SampleRate rate, bool crowded);
  /// Sets a spare note up for a hit that is coming, so that `start` has little left to do. It
  /// changes nothing in the sound, whether or not the hit comes as foreseen.
  void expect(const Hit& hit, int root_note, SampleRate rate);
  void release(const Event& event);
  void release_all();
  void fade_out(float seconds);
  void cut();

  /// Call these before `prepare`, and the first two before `start` too, where they apply. `wave`
  /// is the value of a modulator that goes by the song's position.
  void modulate(std::size_t index, const std::optional<Modulator>& modulator, float wave);
  void set_tempo(float tempo_bpm) {
    if (std::exchange(tempo_bpm_, tempo_bpm) == tempo_bpm) return;
    for (Note* note : sounding_) note->set_tempo(tempo_bpm);
  }
  /// `pressure` must live until `mix`.
  void duck(const Block& pressure) {
    for (Note* note : sounding_) note->duck(pressure);
  }

  /// A block takes three steps, and `parts` is run between them. The second is needed only if the
  /// first returns true.
  bool prepare(SideBySide& parts, SampleRate rate) {
    if (knobs_move_) follow_knobs(rate);
    bool coloured = false;
    for (Note* note : sounding_) coloured |= note->prepare(parts);
    return coloured;
  }
  void colour(SideBySide& parts) {
    for (Note* note : sounding_) note->colour(parts);
  }
  void mix(Sums& sums) {
    bool ended = false;
    for (Note* note : sounding_) {
      note->mix(sums, peaks_);
      ended |= !note->sounding();
    }
    if (ended) drop_ended();
  }

  /// The highest level of any note since the last call.
  float take_peak() { return peak(finite_part(std::exchange(peaks_, {}))); }
  [[nodiscard]] std::size_t note_count() const { return sounding_.size(); }
  [[nodiscard]] bool sounding() const { return !sounding_.empty(); }

  OutputSwitch output;

 private:
  void settle();
  [[nodiscard]] NoteSetup setup_for(const Hit& hit, int root_note, SampleRate rate,
                                    std::optional<float> last_pitch) const;
  [[nodiscard]] bool glides(const Hit& hit) const;
  bool slide_into(const Event& event, const NoteSetup& setup);
  Note* spare_note();
  Note& make_room(std::size_t polyphony, bool crowded);
  void follow_knobs(SampleRate rate);
  void drop_ended();
  [[nodiscard]] Knobs knobs() const;

  // What every block reads comes first.
  /// For each frame of a block, as finding the highest of them takes a while.
  alignas(64) Block peaks_{};
  /// Has room for all the notes.
  std::vector<Note*> sounding_;
  bool knobs_move_ = false;
  float tempo_bpm_ = 120;

  const VoiceKind* kind_;
  SmoothedSettings settings_;
  /// What they were last set to.
  Settings goals_;
  /// Twice the polyphony and one, so that a stolen note has somewhere to fade.
  std::vector<Note> notes_;
  /// The spare one of those that `expect` has set up, and how.
  Note* ready_ = nullptr;
  NoteSetup ready_setup_;

  std::shared_ptr<const Sample> sample_;
  struct Wave {
    /// The knob that it is moving. Before the modulator can leave that for the `wanted` one, or for
    /// none, the wave has to come to rest.
    std::optional<std::size_t> knob;
    std::optional<std::size_t> wanted;
    float goal = 0;
    /// With the edges of a ramp or a random step rounded off.
    Lag value;
  };
  std::array<Wave, modulator_count> waves_;
  Modulators modulators_;
  float goal_bend_semitones_ = 0;
  /// With the steps of the wheel rounded off.
  Lag bend_semitones_;

  /// Notes that start together are a chord, which glides from the chord before it.
  struct Chord {
    std::uint32_t first_id = 0;
    std::optional<float> last_pitch;
  };
  Chord chord_;
  Chord chord_before_;
  double last_frame_ = -1;
};

}  // namespace hexdrum
