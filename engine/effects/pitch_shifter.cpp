#include "engine/effects/pitch_shifter.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "engine/dsp/block_maths.hpp"
#include "engine/dsp/instruction_set.hpp"
#include "engine/dsp/scalar.hpp"

namespace hexdrum {
namespace {

/// The two sections of a fourth-order Butterworth filter.
constexpr std::array butterworth_q{0.5412F, 1.3066F};

/// Peaks more than 70 dB under the strongest are dropped.
constexpr float faintest_peak = 1e-7F;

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
  float* taken = &input_[position_];
  float* given = &output_[position_];
  for (std::size_t frame = 0; frame < block_frames; frame += decimation_, ++position_) {
    *taken++ = narrowed[frame];
    output[frame] = std::exchange(*given++, 0);
  }
  position_ %= size;
  const std::size_t stage = position_ % hop * decimation_ / block_frames;
  if (stage == 0) widest([&] { analyse(); });
  if (stage == 1) widest([&] { shift(); });
  if (stage == 2) widest([&] { synthesise(); });
  return after_[1](after_[0](output));
}

void PitchShifter::analyse() {
  std::ranges::rotate_copy(input_, input_.begin() + static_cast<std::ptrdiff_t>(position_),
                           frame_.begin());
  for (std::size_t i = 0; i < size; ++i) frame_[i] *= window_[i];
  std::swap(bins_, last_bins_);
  fft_.forward(frame_, bins_);
}

void PitchShifter::shift() {
  find_peaks();
  std::ranges::fill(shifted_.real, 0.0F);
  std::ranges::fill(shifted_.imaginary, 0.0F);
  for (std::size_t i = 0; i < peak_count_; i += block_frames)
    move_peaks(std::span(peaks_).subspan(i, std::min(block_frames, peak_count_ - i)));
}

/// No processor could guess which bins turn or which peaks are heard, so each is written down
/// without asking, and counted only if it is wanted.
void PitchShifter::find_peaks() {
  std::int32_t strongest = 0;
  for (std::size_t bin = 0; bin < bin_count; ++bin) {
    power_[bin] = bins_.real[bin] * bins_.real[bin] + bins_.imaginary[bin] * bins_.imaginary[bin];
    strongest = std::max(strongest, magnitude_bits(power_[bin]));
  }
  const float floor = std::bit_cast<float>(strongest) * faintest_peak;
  std::size_t heard_end = bin_count - 1;
  while (heard_end > 1 && power_[heard_end] <= floor) --heard_end;
  while (heard_end + 1 < bin_count && power_[heard_end + 1] <= power_[heard_end]) ++heard_end;

  // It begins on a rise, so tops and valleys take turns from a top on.
  std::size_t turns = 0;
  bool rising = true;
  for (std::size_t bin = 1; bin < heard_end; ++bin) {
    const bool rises = power_[bin + 1] > power_[bin];
    turning_bins_[turns] = bin;
    turns += static_cast<std::size_t>(std::exchange(rising, rises) != rises);
  }
  turning_bins_[turns] = turning_bins_[turns + 1] = heard_end;

  peak_count_ = 0;
  for (std::size_t turn = 0, first = 1; turn <= turns; turn += 2) {
    const Peak peak{first, turning_bins_[turn], turning_bins_[turn + 1] + 1};
    peaks_[peak_count_] = peak;
    peak_count_ += static_cast<std::size_t>(power_[peak.top] > floor);
    first = peak.end;
  }
}

/// Up to a block of them, with one in the place of each frame.
void PitchShifter::move_peaks(std::span<const Peak> peaks) {
  // How far the phase has run since the last frame tells the frequency to a small part of a bin.
  Block centres{};
  Block change_real{};
  Block change_imaginary{};
  Block turned{};
  for (std::size_t i = 0; i < peaks.size(); ++i) {
    const std::size_t top = peaks[i].top;
    centres[i] = static_cast<float>(static_cast<int>(top));
    change_real[i] =
        bins_.real[top] * last_bins_.real[top] + bins_.imaginary[top] * last_bins_.imaginary[top];
    change_imaginary[i] =
        bins_.imaginary[top] * last_bins_.real[top] - bins_.real[top] * last_bins_.imaginary[top];
    turned[i] = turned_cycles_[top];
  }
  constexpr float hops_per_frame = static_cast<float>(size) / hop;
  const Block ahead_cycles = make_block([&](std::size_t i) {
    return scalar::angle_cycles(change_real[i], change_imaginary[i]) - centres[i] / hops_per_frame;
  });
  const Block frequency_bins =
      centres + (ahead_cycles - nearest_whole(ahead_cycles)) * hops_per_frame;
  const Block move_bins = frequency_bins * (ratio_ - 1);

  // The bins move by a whole number, and turning them from frame to frame makes the pitch exact.
  // An odd move also needs half a turn, to keep the phase at the middle of the window.
  turned += move_bins * (1 / hops_per_frame);
  turned = turned - nearest_whole(turned);
  const Block whole_moves = nearest_whole(move_bins);
  const Block angles = turned + whole_moves * 0.5F;
  const Block cosines = sine(angles + 0.25F);
  const Block sines = sine(angles);
  for (std::size_t i = 0; i < peaks.size(); ++i) {
    // A move down wraps round, and so does the sum, which leaves bins under 0 far out of range.
    const auto move = static_cast<std::size_t>(static_cast<std::ptrdiff_t>(whole_moves[i]));
    for (std::size_t bin = peaks[i].first; bin < peaks[i].end; ++bin) {
      turned_cycles_[bin] = turned[i];
      const std::size_t target = bin + move;
      if (target == 0 || target >= bin_count - 1) continue;
      const float real = bins_.real[bin];
      const float imaginary = bins_.imaginary[bin];
      shifted_.real[target] += real * cosines[i] - imaginary * sines[i];
      shifted_.imaginary[target] += real * sines[i] + imaginary * cosines[i];
    }
  }
}

void PitchShifter::synthesise() {
  fft_.inverse(shifted_, frame_);
  // Four squared Hann windows overlap to 1.5, and the frames left out between samples thin it too.
  const float gain = static_cast<float>(decimation_) / (1.5F * size);
  const auto add = [&](std::size_t first, std::size_t end, float* sum) {
    for (std::size_t i = first; i < end; ++i) *sum++ += frame_[i] * window_[i] * gain;
  };
  add(0, size - position_, &output_[position_]);
  add(size - position_, size, output_.data());
}

}  // namespace hexdrum
