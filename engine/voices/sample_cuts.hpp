#pragma once

#include "engine/base/fixed_vector.hpp"
#include "engine/dsp/sample.hpp"
#include "engine/dsp/smoothed_settings.hpp"
#include "engine/voices/track_parameters.hpp"

namespace hexdrum {

namespace sample_knob {
enum Index : std::uint8_t {
  tune = track_knob::count,
  start,
  decay,
  reverse,
  end,
  attack,
  loop,
  loop_start,
  slices,
  transients,
  slice,
  fit
};
}

/// A digit picks one.
constexpr std::size_t max_slices = 16;

/// Where a sampler's knobs cut its recording. Real-time safe.
///
/// Frames count in the direction of playing, but for slices: a reversed slice is the same slice.
struct SampleCuts {
  SampleCuts(const Sample& sample, const Knobs& knobs);

  /// The first frame of each slice, and then the end of the last.
  FixedVector<double, max_slices + 1> edges;
  /// Between `start` and `end`, whichever comes first.
  FrameSpan whole;
  /// What a hit plays, and the part of that which goes round.
  FrameSpan played;
  std::optional<FrameSpan> loop;
  std::size_t slice = 0;
  bool sliced = false;
  bool reversed = false;
};

}  // namespace hexdrum
