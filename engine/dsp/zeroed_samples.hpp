#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <new>

namespace hexdrum {

/// When the system has to find the pages of some memory. That takes too long for the audio thread,
/// but an offline render can leave it until they are used, which many never are.
enum class Paging : std::uint8_t { at_once, on_first_use };

/// A run of samples that starts silent. Only the constructor allocates.
class ZeroedSamples {
 public:
  ZeroedSamples(std::size_t count, Paging paging)
      : samples_(static_cast<float*>(std::calloc(count, sizeof(float)))) {
    if (!samples_) throw std::bad_alloc();
    if (paging == Paging::on_first_use) return;
    // Volatile, as the compiler knows that these are zeros already.
    constexpr std::size_t page_samples = 4096 / sizeof(float);
    volatile float* const samples = samples_.get();
    for (std::size_t i = 0; i < count + page_samples; i += page_samples)
      samples[std::min(i, count - 1)] = 0;
  }

  [[nodiscard]] float* from(std::size_t index) { return samples_.get() + index; }
  [[nodiscard]] const float* from(std::size_t index) const { return samples_.get() + index; }

 private:
  struct Free {
    void operator()(float* samples) const { std::free(samples); }
  };
  std::unique_ptr<float, Free> samples_;
};

}  // namespace hexdrum
