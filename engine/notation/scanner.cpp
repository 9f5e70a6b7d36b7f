#include "engine/notation/scanner.hpp"

#include <algorithm>
#include <array>

#include "engine/base/input_error.hpp"
#include "engine/base/text.hpp"
#include "engine/notation/phrase_builder.hpp"

namespace hexdrum {

std::size_t Scanner::space_bytes() const {
  if (at_end()) return 0;
  if (static_cast<unsigned char>(text_[offset_]) < 0x80) return text_[offset_] == ' ' ? 1 : 0;
  static constexpr std::array<std::string_view, 2> spaces{"\u00a0", "\u202f"};
  for (const std::string_view space : spaces) {
    if (text_.substr(offset_).starts_with(space)) return space.size();
  }
  return 0;
}

char Scanner::peek() const {
  if (at_end()) return '\0';
  return space_bytes() > 0 ? ' ' : lower_case(text_[offset_]);
}

void Scanner::advance() {
  offset_ = std::min(text_.size(), offset_ + std::max<std::size_t>(1, space_bytes()));
}

bool Scanner::take(std::string_view wanted) {
  if (lower_case(text_.substr(offset_, wanted.size())) != wanted) return false;
  offset_ += wanted.size();
  return true;
}

void Scanner::skip_spaces() {
  while (peek() == ' ') advance();
}

std::string Scanner::peek_letters() const {
  std::string letters;
  for (Scanner ahead = *this; ahead.peek() >= 'a' && ahead.peek() <= 'z'; ahead.advance()) {
    letters += ahead.peek();
  }
  return letters;
}

std::int64_t Scanner::number() {
  if (!is_digit(peek())) expected("0-9");
  std::int64_t value = 0;
  for (; is_digit(peek()); advance()) value = std::min(huge_number, value * 10 + (peek() - '0'));
  return value;
}

// Errors have the same columns and words as those of dseq's Csound interpreter. So a number is
// checked only after the character that follows it, and no hint mentions the dot of `r8.`.
Beats Scanner::resolution() {
  const auto require_positive = [](std::int64_t value, std::size_t offset) {
    if (value == 0) throw LineError(offset, "Expects a value greater than 0 here.");
  };
  const std::size_t start = offset_;
  advance();
  const std::int64_t division = number();
  const char kind = peek();
  if (kind != ' ' && kind != 't' && kind != 'd' && kind != '.') expected("' ', t or d");
  require_positive(division, start + 1);

  Beats length(4, division);
  if (kind != ' ') advance();
  if (kind == 't') length = length * Beats(2, 3);
  if (kind == '.') length = length * Beats(3, 2);
  if (kind == 'd') {
    const std::size_t parts_offset = offset_;
    const std::int64_t parts = number();
    if (peek() != ' ') expected("0-9 or ' '");
    require_positive(parts, parts_offset);
    length = length / parts;
  }
  if (peek() != ' ') expected("' '");
  advance();
  require_playable_length(length, start);
  return length;
}

Beats Scanner::skip_to_step(Beats current) {
  for (skip_spaces(); peek() == 'r'; skip_spaces()) current = resolution();
  return current;
}

void Scanner::expected(const std::string& what) const {
  std::string hint = "Expects " + what + " here.";
  if (peek() == '\t') hint += " This is a tab: use spaces.";
  if (peek() == '\n' || peek() == '\r') hint += " This is a line break: a phrase is one line.";
  throw LineError(offset_, hint);
}

}  // namespace hexdrum
