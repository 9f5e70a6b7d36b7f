#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include "engine/mixer/sum.hpp"
#include "engine/sequencer/event.hpp"
#include "engine/voices/voice.hpp"

namespace hexdrum {

/// A voice, and its way into the mix: level, pan, send and fade. Only the constructor allocates.
class Note {
 public:
  explicit Note(const VoiceKind& kind) : kind_(&kind), voice_(kind.make()) {}

  void start(const Event& event, const Strike& strike, const Knobs& knobs);
  /// Follows the track's knobs, except those that this hit has its own digit for.
  void tune(const Knobs& knobs);
  void release(std::size_t offset);
  void fade_out(float seconds);
  void cut() { sounding_ = false; }

  void prepare(SideBySide& parts) { voice_->prepare(parts); }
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

    friend bool operator==(const Gains&, const Gains&) = default;
  };

  void follow_gains();

  const VoiceKind* kind_;
  std::unique_ptr<Voice> voice_;
  std::size_t offset_ = 0;
  /// Through the block that is being mixed.
  StereoGain pan_;
  Slope shimmer_;
  bool stereo_ = kind_->stereo;
  bool steady_ = false;  ///< The gains have arrived, and stay.
  bool sounding_ = false;
  bool held_ = false;
  bool release_after_block_ = false;
  Gains gains_;
  Gains goal_gains_;
  float fade_ = 1;
  float fade_per_block_ = 0;
  std::uint32_t id_ = 0;
  Strike strike_;
  Locks locks_;
};

}  // namespace hexdrum
