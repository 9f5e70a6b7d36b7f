#pragma once

#include <cstddef>
#include <string>

#include "engine/notation/phrase.hpp"
#include "engine/notation/scanner.hpp"

namespace hexdrum::hexnote {

/// The digits of one word, by their place from the right. Whatever fails throws LineError.
class Digits {
 public:
  /// Reads up to the next space.
  explicit Digits(Scanner& scanner);

  [[nodiscard]] TextSpan source() const { return {end_ - text_.size(), end_}; }

  /// 0 where the word is too short to have one.
  Digit operator[](std::size_t place) const;
  /// Likewise where a note's name belongs, so that `g` is 9.
  [[nodiscard]] Digit name(std::size_t place) const;
  /// The digits from `place` leftwards, without leading zeros.
  [[nodiscard]] std::string text_from(std::size_t place) const;
  /// The same as a number, which stops growing at `Scanner::huge_number`.
  [[nodiscard]] int number_from(std::size_t place) const;

  /// Fails if there is anything but zeros to the left of this many digits.
  void require_at_most(std::size_t count, const std::string& kind) const;
  [[noreturn]] void fail(std::size_t place, const std::string& hint) const;

 private:
  std::string text_;
  std::size_t end_ = 0;
};

}  // namespace hexdrum::hexnote
