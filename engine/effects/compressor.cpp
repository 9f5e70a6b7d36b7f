#include "engine/effects/compressor.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hexdrum {
namespace {

constexpr float lowest_threshold_db = -24;
/// Of each decibel over the threshold.
constexpr float share_cut = 0.75F;
constexpr float knee_db = 6;
/// Half a cycle of the lowest bass, which the gain must not follow.
constexpr float hold_seconds = 0.017F;
constexpr float release_seconds = 0.05F;
/// A sound that swells is followed this gently, or each new crest of a bass would be clipped. No
/// peak gets further ahead of the level than `most_lead`, which is 2.3 dB.
constexpr float swell_seconds = 0.01F;
constexpr float most_lead = 1.3F;

float from_db(float db) {
  return std::exp2(db / 6.0206F);
}

}  // namespace

/// Three quarters of what a full-scale signal loses. Past the middle of the knob it is all of any
/// further loss, so that from there turning it up never makes a mix quieter.
float Compressor::makeup(float amount) {
  return from_db(-lowest_threshold_db * share_cut * std::max(0.75F * amount, amount - 0.125F));
}

float Compressor::gain(float loudest, float amount, SampleRate rate) {
  stretch_seconds_ += rate.block_seconds();
  if (stretch_seconds_ > hold_seconds) {
    stretch_seconds_ = 0;
    peak_before_ = std::exchange(peak_, 0);
  }
  peak_ = std::max(peak_, std::min(loudest, 100.0F));
  const float held = std::max(peak_, peak_before_);
  level_ +=
      (held - level_) * rate.block_seconds() / (held > level_ ? swell_seconds : release_seconds);
  level_ = std::max(level_, held / most_lead);

  const float over_db = 20 * std::log10(level_ + 1e-6F) - lowest_threshold_db * amount;
  const float within_knee = std::clamp(over_db + knee_db / 2, 0.0F, knee_db);
  const float cut_db = share_cut * (within_knee * within_knee / (2 * knee_db) +
                                    std::max(0.0F, over_db - knee_db / 2));
  // The first tenth of the knob fades it in, or a loud mix would drop as the knob left 0.
  return from_db(-cut_db * std::min(1.0F, 10 * amount));
}

}  // namespace hexdrum
