#pragma once

#include <complex>
#include <cstddef>
#include <span>

struct kiss_fftr_state;

namespace hexdrum::test {

using Bin = std::complex<float>;

/// The Fourier transform of real signals by KISS FFT, which shares no code with what it measures.
/// A round trip multiplies by the size.
class ReferenceFft {
 public:
  explicit ReferenceFft(std::size_t size);
  ReferenceFft(const ReferenceFft&) = delete;
  ReferenceFft& operator=(const ReferenceFft&) = delete;
  ~ReferenceFft();

  /// There are `size / 2 + 1` bins.
  void forward(std::span<const float> samples, std::span<Bin> bins);
  void inverse(std::span<const Bin> bins, std::span<float> samples);

 private:
  kiss_fftr_state* forward_;
  kiss_fftr_state* inverse_;
};

}  // namespace hexdrum::test
