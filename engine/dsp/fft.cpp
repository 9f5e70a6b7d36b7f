#include "engine/dsp/fft.hpp"

#include <array>
#include <cmath>
#include <cstring>
#include <numbers>
#include <utility>
#include "engine/dsp/block.hpp"
#include "engine/dsp/instruction_set.hpp"
#include "engine/dsp/units.hpp"

namespace hexdrum {
namespace {

struct ComplexBlock {
  Block real;
  Block imaginary;

  static ComplexBlock at(const ComplexList& list, std::size_t first) {
    return {block_at(&list.real[first]), block_at(&list.imaginary[first])};
  }
  /// The conjugates of the numbers from `last` down.
  static ComplexBlock mirrored(const ComplexList& list, std::size_t last) {
    const float* real = &list.real[last + 1 - block_frames];
    const float* imaginary = &list.imaginary[last + 1 - block_frames];
    return {make_block([&](std::size_t i) { return real[block_frames - 1 - i]; }),
            make_block([&](std::size_t i) { return -imaginary[block_frames - 1 - i]; })};
  }
  void put(ComplexList& list, std::size_t first) const {
    put_block(real, &list.real[first]);
    put_block(imaginary, &list.imaginary[first]);
  }

  [[nodiscard]] ComplexBlock conjugate() const { return {real * 1, imaginary * -1}; }
  [[nodiscard]] ComplexBlock times_i() const { return {imaginary * -1, real * 1}; }
  ComplexBlock operator+(const ComplexBlock& b) const {
    return {real + b.real, imaginary + b.imaginary};
  }
  ComplexBlock operator-(const ComplexBlock& b) const {
    return {real - b.real, imaginary - b.imaginary};
  }
  ComplexBlock operator*(const ComplexBlock& b) const {
    return {real * b.real - imaginary * b.imaginary, real * b.imaginary + imaginary * b.real};
  }
  ComplexBlock operator*(float gain) const { return {real * gain, imaginary * gain}; }
};

/// e^(-2 pi i k / period), where k counts in steps of `run` that each last as long.
ComplexList turns_of(std::size_t count, std::size_t run, std::size_t period) {
  ComplexList turns(count);
  for (std::size_t i = 0; i < count; ++i) {
    const auto radians = static_cast<float>(
        -2 * std::numbers::pi * static_cast<double>(i - i % run) / static_cast<double>(period));
    turns.real[i] = std::cos(radians);
    turns.imaginary[i] = std::sin(radians);
  }
  return turns;
}

/// Writes `Run` numbers of each of four blocks in turn, with `gap` from one block's to the next's.
template <std::size_t Run>
void deal(const Block& a, const Block& b, const Block& c, const Block& d, float* to,
          std::size_t gap) {
  for (std::size_t i = 0; i < block_frames; i += Run) {
    std::memcpy(to + 4 * i, &a[i], Run * sizeof(float));
    std::memcpy(to + 4 * i + gap, &b[i], Run * sizeof(float));
    std::memcpy(to + 4 * i + 2 * gap, &c[i], Run * sizeof(float));
    std::memcpy(to + 4 * i + 3 * gap, &d[i], Run * sizeof(float));
  }
}

/// Splits each of `run` interleaved transforms into four. `Run` is as much of that as a block
/// holds.
template <std::size_t Run>
void split_in_four(const ComplexList& from, const ComplexList& turns, std::size_t run,
                   ComplexList& to) {
  widest([&] {
    const std::size_t quarter = turns.real.size();
    const std::size_t gap = Run < block_frames ? Run : run;
    for (std::size_t i = 0; i < quarter; i += block_frames) {
      const auto part = [&](std::size_t n) { return ComplexBlock::at(from, i + n * quarter); };
      const ComplexBlock even_sum = part(0) + part(2);
      const ComplexBlock even_difference = part(0) - part(2);
      const ComplexBlock odd_sum = part(1) + part(3);
      const ComplexBlock odd_difference = (part(1) - part(3)).times_i();
      const ComplexBlock turn = ComplexBlock::at(turns, i);
      const ComplexBlock a = even_sum + odd_sum;
      const ComplexBlock b = (even_difference - odd_difference) * turn;
      const ComplexBlock c = (even_sum - odd_sum) * (turn * turn);
      const ComplexBlock d = (even_difference + odd_difference) * (turn * turn * turn);
      const std::size_t first = 4 * i - 3 * (i & (gap - 1));
      deal<Run>(a.real, b.real, c.real, d.real, &to.real[first], gap);
      deal<Run>(a.imaginary, b.imaginary, c.imaginary, d.imaginary, &to.imaginary[first], gap);
    }
  });
}

}  // namespace

Fft::Fft(std::size_t size)
    : count_(size / 2),
      joining_turns_(turns_of(count_, 1, size)),
      work_(count_ + 1),
      spare_(count_ + 1) {
  for (std::size_t run = 1; 4 * run <= count_; run *= 4)
    pass_turns_.push_back(turns_of(count_ / 4, run, count_));
}

void Fft::transform() {
  std::size_t run = 1;
  for (const ComplexList& turns : pass_turns_) {
    if (run == 1) split_in_four<1>(work_, turns, run, spare_);
    if (run == 4) split_in_four<4>(work_, turns, run, spare_);
    if (run == 16) split_in_four<16>(work_, turns, run, spare_);
    if (run > 16) split_in_four<block_frames>(work_, turns, run, spare_);
    std::swap(work_, spare_);
    run *= 4;
  }
  // A count that is no power of four leaves transforms of two numbers.
  for (std::size_t i = 0; run < count_ && i < run; i += block_frames) {
    const ComplexBlock a = ComplexBlock::at(work_, i);
    const ComplexBlock b = ComplexBlock::at(work_, i + run);
    (a + b).put(work_, i);
    (a - b).put(work_, i + run);
  }
}

void Fft::forward(std::span<const float> samples, ComplexList& bins) {
  widest([&] {
    for (std::size_t i = 0; i < count_; i += block_frames) {
      const float* first = &samples[2 * i];
      ComplexBlock{make_block([&](std::size_t n) { return first[2 * n]; }),
                   make_block([&](std::size_t n) { return first[2 * n + 1]; })}
          .put(work_, i);
    }
    transform();
    work_.real[count_] = work_.real[0];
    work_.imaginary[count_] = work_.imaginary[0];
    for (std::size_t i = 0; i < count_; i += block_frames) {
      const ComplexBlock both = ComplexBlock::at(work_, i);
      const ComplexBlock mirror = ComplexBlock::mirrored(work_, count_ - i);
      const ComplexBlock odd = (mirror - both).times_i() * ComplexBlock::at(joining_turns_, i);
      ((both + mirror + odd) * 0.5F).put(bins, i);
    }
    bins.real[count_] = work_.real[0] - work_.imaginary[0];
    bins.imaginary[count_] = 0;
  });
}

/// The inverse is the conjugate of the transform of the conjugate.
void Fft::inverse(const ComplexList& bins, std::span<float> samples) {
  widest([&] {
    for (std::size_t i = 0; i < count_; i += block_frames) {
      const ComplexBlock bin = ComplexBlock::at(bins, i);
      const ComplexBlock mirror = ComplexBlock::mirrored(bins, count_ - i);
      const ComplexBlock odd = (bin - mirror) * ComplexBlock::at(joining_turns_, i).conjugate();
      (bin + mirror + odd.times_i()).conjugate().put(work_, i);
    }
    transform();
    for (std::size_t i = 0; i < count_; ++i) {
      samples[2 * i] = work_.real[i];
      samples[2 * i + 1] = -work_.imaginary[i];
    }
  });
}

std::vector<float> hann_window(std::size_t size) {
  std::vector<float> window(size);
  for (std::size_t i = 0; i < size; ++i)
    window[i] = 0.5F - 0.5F * std::cos(2 * pi * static_cast<float>(i) / static_cast<float>(size));
  return window;
}

}  // namespace hexdrum
