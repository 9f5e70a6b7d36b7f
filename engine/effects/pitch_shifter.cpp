#include "engine/effects/pitch_shifter.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "engine/dsp/scalar.hpp"

namespace hexdrum {
namespace {

/// The two sections of a fourth-order Butterworth filter.
constexpr std::array butterworth_q{0.5412F, 1.3066F};

/// Peaks more than 70 dB under the strongest are dropped.
constexpr float faintest_peak = 1e-7F;

/// The `*` of complex numbers also looks for infinities, which keeps it from being a few
/// multiplies.
Bin product(Bin a, Bin b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

}  // namespace

PitchShifter::PitchShifter(SampleRate rate)
    : decimation_(std::bit_floor(std::max<std::size_t>(1, rate.whole_frames(1.0F / 20'000)))) {
  for (std::size_t i = 0; i < butterworth_q.size(); ++i) {
    before_[i].set(Pass::low, 5500, butterworth_q[i], rate);
    after_[i].set(Pass::low, 9000, butterworth_q[i], rate);
    before_[i].start();
    after_[i].start();
  }
}

Block PitchShifter::operator()(const Block& input) {
  const Block narrowed = before_[1](before_[0](input));
  Block output{};
  for (std::size_t frame = 0; frame < block_frames; frame += decimation_, ++position_) {
    input_[position_] = narrowed[frame];
    output[frame] = output_[position_];
    output_[position_] = 0;
  }
  position_ %= size;

  const std::size_t stage = position_ % hop * decimation_ / block_frames;
  if (stage == 0) analyse();
  if (stage == 1) shift();
  if (stage == 2) synthesise();
  return after_[1](after_[0](output));
}

void PitchShifter::analyse() {
  for (std::size_t i = 0; i < size; ++i) frame_[i] = input_[(position_ + i) % size] * window_[i];
  bins_.swap(last_bins_);
  fft_.forward(frame_, bins_);
}

void PitchShifter::shift() {
  std::ranges::fill(shifted_, Bin());
  std::ranges::transform(bins_, power_.begin(), [](Bin bin) { return std::norm(bin); });
  const float floor = std::ranges::max(power_) * faintest_peak;

  // Each peak owns the bins from the valley before it to the valley after.
  for (std::size_t first = 1; first + 1 < bin_count;) {
    std::size_t peak = first;
    while (peak + 1 < bin_count && power_[peak + 1] > power_[peak]) ++peak;
    std::size_t end = peak + 1;
    while (end < bin_count && power_[end] <= power_[end - 1]) ++end;
    if (power_[peak] > floor) move_peak(peak, first, end);
    first = end;
  }
}

void PitchShifter::move_peak(std::size_t peak, std::size_t first, std::size_t end) {
  // How far the phase has run since the last frame tells the frequency to a small part of a bin.
  constexpr float hops_per_frame = static_cast<float>(size) / hop;
  const auto centre = static_cast<float>(peak);
  const Bin change = product(bins_[peak], std::conj(last_bins_[peak]));
  const float ahead_cycles =
      scalar::angle_cycles(change.real(), change.imag()) - centre / hops_per_frame;
  const float frequency_bins =
      centre + (ahead_cycles - scalar::nearest_whole(ahead_cycles)) * hops_per_frame;
  const float move_bins = frequency_bins * (ratio_ - 1);

  // The bins move by a whole number, and turning them from frame to frame makes the pitch exact.
  // An odd move also needs half a turn, to keep the phase at the middle of the window.
  float turned = turned_cycles_[peak] + move_bins / hops_per_frame;
  turned -= scalar::nearest_whole(turned);
  const float whole_move = scalar::nearest_whole(move_bins);
  const float angle = turned + whole_move / 2;
  const Bin turn(scalar::sine(angle + 0.25F), scalar::sine(angle));
  for (std::size_t bin = first; bin < end; ++bin) {
    turned_cycles_[bin] = turned;
    const auto target = static_cast<std::ptrdiff_t>(bin) + static_cast<std::ptrdiff_t>(whole_move);
    if (target > 0 && target + 1 < std::ssize(shifted_)) {
      shifted_[static_cast<std::size_t>(target)] += product(bins_[bin], turn);
    }
  }
}

void PitchShifter::synthesise() {
  fft_.inverse(shifted_, frame_);
  // Four squared Hann windows overlap to 1.5, and the frames left out between samples thin it too.
  const float gain = static_cast<float>(decimation_) / (1.5F * size);
  for (std::size_t i = 0; i < size; ++i)
    output_[(position_ + i) % size] += frame_[i] * window_[i] * gain;
}

}  // namespace hexdrum
