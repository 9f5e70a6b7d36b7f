#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace hexdrum {

/// Complex numbers with their real and imaginary parts apart, as vector instructions need them.
struct ComplexList {
  explicit ComplexList(std::size_t count) : real(count), imaginary(count) {}

  std::vector<float> real;
  std::vector<float> imaginary;
};

/// The Fourier transform of real signals, of a size that is a power of two from 256 up. A round
/// trip multiplies by the size. Only the constructor allocates.
///
/// It is Stockham's algorithm of radix 4, on half as many complex numbers, a block at a time. The
/// libraries that use wide vectors are under the GPL, which a build of hexdrum can otherwise avoid.
class Fft {
 public:
  explicit Fft(std::size_t size);

  /// There are `size / 2 + 1` bins.
  void forward(std::span<const float> samples, ComplexList& bins);
  void inverse(const ComplexList& bins, std::span<float> samples);

 private:
  /// Replaces `work_` with its transform.
  void transform();

  /// How many complex numbers are transformed.
  std::size_t count_;
  /// For each pass, the turn of each butterfly.
  std::vector<ComplexList> pass_turns_;
  /// e^(-2 pi i k / size), which joins the spectra of the even and the odd samples.
  ComplexList joining_turns_;
  /// Each has one number more, so that it can be read backwards from its end.
  ComplexList work_;
  ComplexList spare_;
};

std::vector<float> hann_window(std::size_t size);

}  // namespace hexdrum
