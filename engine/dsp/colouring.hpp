#pragma once

#include <array>
#include <cstddef>
#include "engine/dsp/colour_chain.hpp"
#include "engine/dsp/crusher.hpp"
#include "engine/dsp/side_by_side.hpp"
#include "engine/dsp/sweep.hpp"
#include "engine/dsp/tilt.hpp"

namespace hexdrum {

/// A crusher, a two-way filter and a tone control for a sound of one or two sides. With its knobs
/// at rest on 0 it is not `on`, and need not be run.
class Colouring {
 public:
  /// `filter` and `tilt` are from -1 to 1, and the rest from 0 to 1.
  struct Positions {
    float filter = 0;
    float resonance = 0;
    float band = 0;
    float crush = 0;
    float decimate = 0;
    float tilt = 0;

    friend bool operator==(const Positions&, const Positions&) = default;
  };

  void set(const Positions& positions, SampleRate rate);
  /// Empties it, and takes the knobs at once.
  void start();
  /// For a sound that gains a second side, which goes on from where the first is.
  void split() { chains_[1] = chains_[0]; }

  [[nodiscard]] bool on() const { return on_; }
  /// Whether it still holds a sample that would be heard.
  [[nodiscard]] bool audible() const {
    return chains_[0].tuning.crushing.holds_per_frame > 0 &&
           std::abs(chains_[0].state.held) > inaudible;
  }

  /// Put a block here, and call `add_to`. Once the parts have run, the result stands in its place.
  Block& signal(std::size_t side) { return chains_[side].signal; }
  void add_to(SideBySide& parts, std::size_t side_count);

 private:
  void retune();

  bool on_ = false;
  /// The tuning has arrived, and stays.
  bool steady_ = true;
  SampleRate rate_;
  Positions positions_;
  Crusher crusher_;
  Sweep<Pass::low> low_pass_;
  Sweep<Pass::high> high_pass_;
  Tilt tilt_;
  std::array<ColourChain, 2> chains_;
};

}  // namespace hexdrum
