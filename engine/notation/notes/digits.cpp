#include "engine/notation/notes/digits.hpp"

#include <algorithm>
#include <cstdint>

#include "engine/base/input_error.hpp"
#include "engine/base/text.hpp"

namespace hexdrum::hexnote {

Digits::Digits(Scanner& scanner) {
  for (; !scanner.at_end() && scanner.peek() != ' '; scanner.advance()) {
    if (!hex_value(scanner.peek()) && scanner.peek() != 'g') scanner.expected("' ', 0-f or g");
    text_ += scanner.peek();
  }
  end_ = scanner.offset();
}

Digit Digits::operator[](std::size_t place) const {
  if (place >= text_.size()) return 0;
  const auto value = hex_value(text_[text_.size() - 1 - place]);
  if (!value) fail(place, "Expects 0-f here: g is only the name of a note or a key.");
  return *value;
}

Digit Digits::name(std::size_t place) const {
  return place < text_.size() && text_[text_.size() - 1 - place] == 'g' ? 9 : (*this)[place];
}

std::string Digits::text_from(std::size_t place) const {
  const std::size_t end = text_.size() - std::min(place, text_.size());
  const std::size_t begin = std::min(text_.find_first_not_of('0'), end);
  return text_.substr(begin, end - begin);
}

int Digits::number_from(std::size_t place) const {
  std::int64_t number = 0;
  for (std::size_t left = text_.size(); left > place; --left)
    number = std::min(Scanner::huge_number, number * 16 + (*this)[left - 1]);
  return static_cast<int>(number);
}

void Digits::require_at_most(std::size_t count, const std::string& kind) const {
  if (text_from(count).empty()) return;
  fail(text_.size() - 1, "Too many digits: " + kind + " has at most " + std::to_string(count) +
                             ". Put a space between words.");
}

void Digits::fail(std::size_t place, const std::string& hint) const {
  throw LineError(end_ - std::min(place + 1, text_.size()), hint);
}

}  // namespace hexdrum::hexnote
