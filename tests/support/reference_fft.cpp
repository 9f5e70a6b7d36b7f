#include "support/reference_fft.hpp"

#include <kiss_fftr.h>

namespace hexdrum::test {

static_assert(sizeof(Bin) == sizeof(kiss_fft_cpx));

ReferenceFft::ReferenceFft(std::size_t size)
    : forward_(kiss_fftr_alloc(static_cast<int>(size), 0, nullptr, nullptr)),
      inverse_(kiss_fftr_alloc(static_cast<int>(size), 1, nullptr, nullptr)) {}

ReferenceFft::~ReferenceFft() {
  kiss_fftr_free(forward_);
  kiss_fftr_free(inverse_);
}

void ReferenceFft::forward(std::span<const float> samples, std::span<Bin> bins) {
  kiss_fftr(forward_, samples.data(), reinterpret_cast<kiss_fft_cpx*>(bins.data()));
}

void ReferenceFft::inverse(std::span<const Bin> bins, std::span<float> samples) {
  kiss_fftri(inverse_, reinterpret_cast<const kiss_fft_cpx*>(bins.data()), samples.data());
}

}  // namespace hexdrum::test
