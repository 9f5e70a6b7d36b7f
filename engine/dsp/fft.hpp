#pragma once

#include <complex>
#include <cstddef>
#include <span>
#include <vector>

struct kiss_fftr_state;

namespace hexdrum {

using Bin = std::complex<float>;

/// The Fourier transform of real signals, of a size that is a power of two, by KISS FFT.
/// A round trip multiplies by the size. Only the constructor allocates.
class Fft {
 public:
  explicit Fft(std::size_t size);
  Fft(const Fft&) = delete;
  Fft& operator=(const Fft&) = delete;
  ~Fft();

  /// There are `size / 2 + 1` bins.
  void forward(std::span<const float> samples, std::span<Bin> bins);
  void inverse(std::span<const Bin> bins, std::span<float> samples);

 private:
  kiss_fftr_state* forward_;
  kiss_fftr_state* inverse_;
};

std::vector<float> hann_window(std::size_t size);

}  // namespace hexdrum
