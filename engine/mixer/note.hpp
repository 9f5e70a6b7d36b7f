#pragma once

#include <cstddef>
#include <cstdint>

#include "engine/dsp/smoothing.hpp"
#include "engine/mixer/coloured_voice.hpp"
#include "engine/mixer/note_knobs.hpp"
#include "engine/mixer/note_modulators.hpp"
#include "engine/mixer/sum.hpp"

namespace hexdrum {

/// A voice, and its way into the mix: glide, level, pan, sends, ducking and fade. Only the
/// constructor allocates. The rest is for the audio thread.
class Note {
 public:
  explicit Note(const VoiceKind& kind) : source_(kind), kind_(&kind), knobs_(kind.parameters) {}

  /// Most of the work of starting. The note stays silent until `start`, which may come any time
  /// later or never.
  void set_up(const NoteSetup& setup);
  void start(const Event& event, float tempo_bpm);
  /// Carries on as the note of this event, gliding from the pitch that it has, and takes back a
  /// fade that has not begun. Returns false, and changes nothing, if too little of it is left.
  bool slide(const Event& event, const NoteSetup& setup);
  /// Follows the track's knobs that have `moved`, except those that this hit has its own digit for.
  void tune(const Knobs& knobs, KnobSet moved);
  /// Lies on top of its pitch and any glide.
  void bend(float semitones);
  void set_tempo(float tempo_bpm);
  /// For the next `mix` only, until which `pressure` must live.
  void duck(const Block& pressure) { pressure_ = &pressure; }
  void release(std::size_t offset);
  void fade_out(float seconds);
  void cut() { sounding_ = false; }

  /// As those of `ColouredVoice`.
  bool prepare(SideBySide& parts) {
    if (moving_) move();
    return source_.prepare(parts);
  }
  void colour(SideBySide& parts) { source_.colour(parts); }
  /// Adds its next block, and raises `peaks` to it. A voice that is not finite is dropped.
  void mix(Sums& sums, Block& peaks);

  [[nodiscard]] bool sounding() const { return sounding_; }
  [[nodiscard]] bool fading() const { return fade_per_block_ > 0; }
  [[nodiscard]] bool held() const { return held_; }
  [[nodiscard]] std::uint32_t id() const { return id_; }
  /// The one that it is at, or gliding to.
  [[nodiscard]] float pitch() const { return goal_pitch_; }

 private:
  struct Gains {
    float left = 0;
    float right = 0;
    float room = 0;
    float shimmer = 0;
    float delay_left = 0;
    float delay_right = 0;
    float duck = 0;

    friend bool operator==(const Gains&, const Gains&) = default;
  };

  void take(const Event& event);
  void glide_to(float pitch);
  void move();
  void modulate();
  [[nodiscard]] const Knobs& knobs_now() const {
    return modulators_.any() ? modulated_ : knobs_.now();
  }
  void tune_voice();
  [[nodiscard]] float faintest() const;
  [[nodiscard]] float goal_delay_side() const;
  void follow_track_knobs();
  void follow_gains();
  [[nodiscard]] Block dip();
  void add(const Block& left, const Block& right, Sums& sums, Block& peaks) const;

  // What every block reads comes first.
  alignas(64) std::size_t offset_ = 0;
  const Block* pressure_ = nullptr;
  StereoGain pan_;  ///< Through the block that is being mixed, as are the sends and `duck_`.
  float fade_per_block_ = 0;
  bool steady_ = false;  ///< The gains have arrived, and stay.
  bool sounding_ = false;
  bool moving_ = false;  ///< Its pitch or its knobs are on their way.
  bool sends_ = false;
  bool release_after_block_ = false;
  bool held_ = false;
  Slope room_;
  Slope shimmer_;
  StereoGain delay_;
  Slope duck_;
  ColouredVoice source_;

  const VoiceKind* kind_;
  bool cut_at_end_ = false;
  bool voice_knobs_moved_ = false;
  float goal_pitch_ = 0;
  float semitones_per_block_ = 0;
  float bend_semitones_ = 0;
  Gains gains_;
  Gains goal_gains_;
  /// The side of the delay that it is sent to, from 0 for left to 1 for right.
  Lag delay_side_;
  /// From 0 to 1.
  float faded_ = 0;
  std::uint32_t id_ = 0;
  Strike strike_;
  NoteKnobs knobs_;
  NoteModulators modulators_;
  /// With those laid over them, if there are any.
  Knobs modulated_{};
};

}  // namespace hexdrum
