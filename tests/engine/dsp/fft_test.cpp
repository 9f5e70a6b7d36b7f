#include "engine/dsp/fft.hpp"
#include "support/reference_fft.hpp"
#include "support/test.hpp"

namespace hexdrum::test {
namespace {

TEST(Fft, AgreesWithAnotherLibraryAndComesBackAtEverySize) {
  Random random(8);
  for (std::size_t size = 256; size <= 8192; size *= 2) {
    std::vector<float> samples(size);
    for (float& sample : samples) sample = static_cast<float>(between(random, -1, 1));
    std::vector<Bin> expected(size / 2 + 1);
    ReferenceFft(size).forward(samples, expected);

    Fft fft(size);
    ComplexList bins(expected.size());
    fft.forward(samples, bins);
    for (std::size_t i = 0; i < expected.size(); ++i)
      ASSERT_LT(std::abs(Bin(bins.real[i], bins.imaginary[i]) - expected[i]), 2e-4)
          << i << " of " << size;

    std::vector<float> again(size);
    fft.inverse(bins, again);
    for (std::size_t i = 0; i < size; ++i)
      ASSERT_NEAR(again[i] / static_cast<float>(size), samples[i], 2e-6) << i << " of " << size;
  }
}

}  // namespace
}  // namespace hexdrum::test
