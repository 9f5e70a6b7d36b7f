#include "engine/voices/sample_cuts.hpp"

#include <algorithm>
#include <cmath>

namespace hexdrum {

SampleCuts::SampleCuts(const Sample& sample, const Knobs& knobs)
    : sliced(knobs[sample_knob::slices] > 1.5F), reversed(knobs[sample_knob::reverse] > 0.5F) {
  const double frames = sample.frames();
  const auto frame_of = [&](sample_knob::Index knob) { return std::round(knobs[knob] * frames); };
  const auto mirrored = [&](FrameSpan span) {
    return reversed ? FrameSpan{frames - span.end, frames - span.begin} : span;
  };
  whole = {std::min(frame_of(sample_knob::start), frame_of(sample_knob::end)),
           std::max(frame_of(sample_knob::start), frame_of(sample_knob::end))};

  const auto count = sliced ? static_cast<std::size_t>(std::lround(knobs[sample_knob::slices])) : 1;
  edges.push_back(whole.begin);
  if (knobs[sample_knob::transients] > 0.5F) {
    const double shortest_frames = 0.02 * sample.rate_hz();
    for (const Onset& onset : sample.onsets()) {
      if (edges.size() < count && onset.frame > whole.begin + shortest_frames &&
          onset.frame < whole.end - shortest_frames)
        edges.insert(std::ranges::upper_bound(edges, onset.frame), onset.frame);
    }
  } else {
    while (edges.size() < count)
      edges.push_back(whole.begin + std::round(whole.frames() * static_cast<double>(edges.size()) /
                                               static_cast<double>(count)));
  }
  slice = static_cast<std::size_t>(std::lround(knobs[sample_knob::slice])) % edges.size();
  edges.push_back(whole.end);
  played = sliced ? mirrored({edges[slice], edges[slice + 1]}) : whole;

  if (knobs[sample_knob::loop] < 0.5F || played.frames() < 1) return;
  const auto own = sample.loop();
  if (sliced) {
    loop = played;
  } else if (own && knobs[sample_knob::loop_start] == 0 && mirrored(*own).end <= played.end &&
             mirrored(*own).end > played.begin) {
    loop = mirrored(*own);
  } else {
    loop = {std::clamp(frame_of(sample_knob::loop_start), played.begin, played.end - 1),
            played.end};
  }
}

}  // namespace hexdrum
