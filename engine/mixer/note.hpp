#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include "engine/dsp/drive.hpp"
#include "engine/dsp/sweep.hpp"
#include "engine/mixer/sum.hpp"
#include "engine/sequencer/event.hpp"
#include "engine/voices/voice.hpp"

namespace hexdrum {

/// A voice, and its way into the mix: glide, drive, filter, level, pan, sends and fade. Only the
/// constructor allocates.
class Note {
 public:
  explicit Note(const VoiceKind& kind) : voice_(kind.make()), stereo_(kind.stereo), kind_(&kind) {}

  void start(const Event& event, const Strike& strike, const Knobs& knobs, float glide_from);
  /// Follows the track's knobs, except those that this hit has its own digit for.
  /// `voice_too` may be false if only those of every track have moved.
  void tune(const Knobs& knobs, bool voice_too = true);
  void duck(float pressure);
  void release(std::size_t offset);
  void fade_out(float seconds);
  void cut() { sounding_ = false; }

  void prepare(SideBySide& parts) {
    if (gliding_) glide();
    voice_->prepare(parts);
  }
  /// Adds its next block, and raises `peaks` to it. A voice that is not finite is dropped.
  void mix(Sums& sums, Peaks& peaks);

  [[nodiscard]] bool sounding() const { return sounding_; }
  [[nodiscard]] bool fading() const { return fade_per_block_ > 0; }
  [[nodiscard]] bool held() const { return held_; }
  [[nodiscard]] std::uint32_t id() const { return id_; }

 private:
  struct Gains {
    float left = 0;
    float right = 0;
    float shimmer = 0;
    float delay = 0;

    friend bool operator==(const Gains&, const Gains&) = default;
  };

  void follow_gains();
  void glide();
  void colour(StereoBlock& sound);
  [[nodiscard]] float own_value(std::size_t index, const Knobs& knobs) const;

  // What every block reads comes first, and shares one cache line.
  alignas(64) std::unique_ptr<Voice> voice_;
  std::size_t offset_ = 0;
  StereoGain pan_;  ///< Through the block that is being mixed.
  bool stereo_;
  bool steady_ = false;  ///< The gains have arrived, and stay.
  bool sounding_ = false;
  bool gliding_ = false;
  bool coloured_ = false;
  bool sends_ = false;
  bool release_after_block_ = false;
  bool held_ = false;
  Slope shimmer_;
  Slope delay_;

  const VoiceKind* kind_;
  bool cut_at_end_ = false;
  float ducked_ = 1;
  float goal_pitch_ = 0;
  float semitones_per_block_ = 0;
  Gains gains_;
  Gains goal_gains_;
  float fade_ = 1;
  float fade_per_block_ = 0;
  std::uint32_t id_ = 0;
  Strike strike_;
  Locks locks_;
  Knobs own_{};
  std::array<Drive, 2> drives_;
  std::array<Sweep, 2> sweeps_;
};

}  // namespace hexdrum
