#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "engine/base/beats.hpp"

namespace hexdrum {

/// Walks along a line for a notation's compiler. Whatever fails throws LineError.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {}

  [[nodiscard]] bool at_end() const { return offset_ == text_.size(); }
  [[nodiscard]] std::size_t offset() const { return offset_; }
  /// The next character in lower case, a space for a no-break space, or 0 at the end.
  [[nodiscard]] char peek() const;
  void advance();

  /// Steps over `wanted` if it comes next, in either case.
  bool take(std::string_view wanted);
  void skip_spaces();
  /// The run of letters that comes next, in lower case, without stepping over it.
  [[nodiscard]] std::string peek_letters() const;

  /// Reads decimal digits, of which there must be one. Huge numbers come back as `huge_number`.
  std::int64_t number();
  static constexpr std::int64_t huge_number = 1'000'000'000;

  /// Skips spaces and any resolutions. Returns the step length that is then in force: the last
  /// resolution's, or `current` if there was none.
  Beats skip_to_step(Beats current);

  /// Fails at the next character, and names it if it is one that cannot be seen.
  [[noreturn]] void expected(const std::string& what) const;

 private:
  /// Reads a dseq resolution such as `r8t `, from its `r` to its space. Returns a step's length.
  Beats resolution();
  /// The size of the space or no-break space that comes next, or 0 if neither does.
  [[nodiscard]] std::size_t space_bytes() const;

  std::string_view text_;
  std::size_t offset_ = 0;
};

}  // namespace hexdrum
