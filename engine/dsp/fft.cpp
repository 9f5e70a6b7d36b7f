#include "engine/dsp/fft.hpp"

#include <kiss_fftr.h>

#include <cmath>

#include "engine/dsp/units.hpp"

namespace hexdrum {

static_assert(sizeof(Bin) == sizeof(kiss_fft_cpx));

Fft::Fft(std::size_t size)
    : forward_(kiss_fftr_alloc(static_cast<int>(size), 0, nullptr, nullptr)),
      inverse_(kiss_fftr_alloc(static_cast<int>(size), 1, nullptr, nullptr)) {}

Fft::~Fft() {
  kiss_fftr_free(forward_);
  kiss_fftr_free(inverse_);
}

void Fft::forward(std::span<const float> samples, std::span<Bin> bins) {
  kiss_fftr(forward_, samples.data(), reinterpret_cast<kiss_fft_cpx*>(bins.data()));
}

void Fft::inverse(std::span<const Bin> bins, std::span<float> samples) {
  kiss_fftri(inverse_, reinterpret_cast<const kiss_fft_cpx*>(bins.data()), samples.data());
}

std::vector<float> hann_window(std::size_t size) {
  std::vector<float> window(size);
  for (std::size_t i = 0; i < size; ++i) {
    window[i] = 0.5F - 0.5F * std::cos(2 * pi * static_cast<float>(i) / static_cast<float>(size));
  }
  return window;
}

}  // namespace hexdrum
