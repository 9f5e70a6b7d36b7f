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
  /// Adds its next block, and returns that block's peak. A voice that is not finite is dropped.
  float mix(Sums& sums);

  [[nodiscard]] bool sounding() const { return sounding_; }
  [[nodiscard]] bool fading() const { return fade_per_block_ > 0; }
  [[nodiscard]] bool held() const { return held_; }
  [[nodiscard]] std::uint32_t id() const { return id_; }

 private:
  struct Gains {
    float left = 0;
    float right = 0;
    float shimmer = 0;
  };

  const VoiceKind* kind_;
  std::unique_ptr<Voice> voice_;
  Strike strike_;
  Locks locks_;
  std::uint32_t id_ = 0;
  std::size_t offset_ = 0;
  Gains gains_;
  Gains goal_gains_;
  float fade_ = 1;
  float fade_per_block_ = 0;
  bool sounding_ = false;
  bool held_ = false;
  bool release_after_block_ = false;
};

}  // namespace hexdrum
