#pragma once

#include <cstdint>

#include "engine/dsp/block.hpp"

/// The inner loops that have no memory of their own. Phases are in cycles, and may be any number.
namespace hexdrum {

Block sine(const Block& phase);

/// A rising saw and a square from -1 to 1, band-limited by polyBLEP (Välimäki and Huovilainen
/// 2007).
Block saw(float first_phase, float cycles_per_frame);
Block square(float first_phase, float cycles_per_frame);

/// White noise from -1 to 1. Each sample is a hash of its number, counting from `first`.
Block white_noise(std::uint32_t first);

/// Close to tanh, and exactly 1 from 3 on.
Block saturate(const Block& signal);

/// The largest magnitude, or infinity if any sample is not finite.
float peak(const Block& signal);

}  // namespace hexdrum
