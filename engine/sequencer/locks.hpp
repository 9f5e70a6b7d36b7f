#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include "engine/base/parameter.hpp"
#include "engine/notation/phrase.hpp"

namespace hexdrum {

/// For each parameter, any digit that stands in for its knob on one hit. They are packed, because
/// every hit is copied and compared on its way to a voice.
class Locks {
 public:
  [[nodiscard]] std::optional<Digit> operator[](std::size_t parameter) const {
    if ((locked_ >> parameter & 1U) == 0) return std::nullopt;
    return static_cast<Digit>(digits_[parameter / per_word] >> shift_of(parameter) & full_digit);
  }
  void set(std::size_t parameter, Digit digit) {
    locked_ |= 1U << parameter;
    std::uint32_t& word = digits_[parameter / per_word];
    word &= ~(std::uint32_t{full_digit} << shift_of(parameter));
    word |= std::uint32_t{digit} << shift_of(parameter);
  }

  friend bool operator==(const Locks&, const Locks&) = default;

 private:
  static constexpr std::size_t digit_bits = 4;
  static constexpr std::size_t per_word = 8;
  static std::size_t shift_of(std::size_t parameter) { return parameter % per_word * digit_bits; }

  static_assert(max_parameters <= 32);
  /// A bit for each parameter.
  std::uint32_t locked_ = 0;
  std::array<std::uint32_t, max_parameters / per_word> digits_{};
};

}  // namespace hexdrum
