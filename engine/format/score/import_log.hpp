#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "engine/base/input_error.hpp"

namespace hexdrum::csound {

/// The score's text, and what there is to say about places in it.
class ImportLog {
 public:
  ImportLog(std::string_view file, std::string_view text) : file_(file), text_(text) {}

  [[nodiscard]] std::string_view text() const { return text_; }

  /// Says each thing about a place once, however often a macro repeats it.
  void warn(std::size_t offset, std::string message);
  /// In the order of the file.
  [[nodiscard]] std::vector<Diagnostic> warnings() const;

  /// Throws InputError.
  [[noreturn]] void fail(std::size_t offset, std::string message) const;
  /// About the whole file, followed by the first few warnings, which may hold the reason.
  [[noreturn]] void fail(std::string message) const;

 private:
  std::string_view file_;
  std::string_view text_;
  std::set<std::pair<std::size_t, std::string>> remarks_;
  bool overflowed_ = false;
};

/// The start of something from the score, short enough for a message, in quotes.
std::string excerpt(std::string_view text);

}  // namespace hexdrum::csound
