#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

/// Small things done to UTF-8 text. None depends on the locale.
namespace hexdrum {

std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);
std::string in_quotes(std::string_view text);
/// With a space for each control character, which would move the text about or drive a terminal.
std::string printable(std::string_view text);
std::string joined(std::span<const std::string_view> words, std::string_view separator = ", ");

/// The number of characters, as opposed to bytes.
std::size_t character_count(std::string_view text);
/// Where the character with this index starts, or the size of the text if there are fewer.
std::size_t byte_offset(std::string_view text, std::size_t character_index);

constexpr bool is_digit(char character) {
  return character >= '0' && character <= '9';
}
constexpr char lower_case(char character) {
  return character >= 'A' && character <= 'Z' ? static_cast<char>(character - 'A' + 'a')
                                              : character;
}

/// The value of 0-9, a-f or A-F.
std::optional<std::uint8_t> hex_value(char character);
char hex_character(unsigned value);

/// Up to 18 decimal digits and nothing else.
std::optional<std::int64_t> parse_count(std::string_view text);
/// A finite decimal number and nothing else.
std::optional<double> parse_number(std::string_view text);
/// The shortest text without an exponent that reads back as the same number.
std::string format_number(double value);
std::string format_fixed(double value, int decimals);

}  // namespace hexdrum
