#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "engine/base/text.hpp"

namespace hexdrum::csound {

inline bool is_letter(char character) {
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

/// Walks along Csound text. Pages and word processors add no-break spaces and curly quotes.
class Cursor {
 public:
  explicit Cursor(std::string_view text, std::size_t offset = 0) : text_(text), offset_(offset) {}

  [[nodiscard]] bool at_end() const { return offset_ == text_.size(); }
  [[nodiscard]] std::size_t offset() const { return offset_; }
  /// 0 at the end.
  [[nodiscard]] char peek() const { return at_end() ? '\0' : text_[offset_]; }
  [[nodiscard]] std::string_view since(std::size_t begin) const {
    return text_.substr(begin, offset_ - begin);
  }
  void advance() { offset_ = std::min(text_.size(), offset_ + 1); }

  bool take(std::string_view wanted) {
    if (!text_.substr(offset_).starts_with(wanted)) return false;
    offset_ += wanted.size();
    return true;
  }
  bool take_quote() { return take("\"") || take("“") || take("”"); }
  bool take_blank() {
    return take(" ") || take("\t") || take("\r") || take("\u00a0") || take("\u202f");
  }
  void skip_blanks() {
    while (take_blank()) {
    }
  }
  void skip_blanks_and_lines() {
    while (take_blank() || take("\n")) {
    }
  }

  /// Letters, digits and underscores.
  std::string_view take_name() {
    const std::size_t begin = offset_;
    while (is_letter(peek()) || is_digit(peek()) || peek() == '_') advance();
    return since(begin);
  }
  /// Stops before `end`, or at the end of the text.
  std::string_view take_until(std::string_view end) {
    const std::size_t begin = offset_;
    offset_ = std::min(text_.size(), text_.find(end, offset_));
    return since(begin);
  }

 private:
  std::string_view text_;
  std::size_t offset_;
};

}  // namespace hexdrum::csound
