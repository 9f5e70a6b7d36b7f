#include "engine/base/encoding.hpp"

#include <algorithm>
#include <bit>

namespace hexdrum {
namespace {

constexpr std::string_view byte_order_mark = "\ufeff";

char32_t byte_at(std::string_view bytes, std::size_t index) {
  return index < bytes.size() ? static_cast<unsigned char>(bytes[index]) : 0;
}

bool is_surrogate(char32_t code_point) {
  return code_point >= 0xd800 && code_point < 0xe000;
}

/// The size of the UTF-8 character that starts at `at`, or 0 if none does.
std::size_t utf8_size_at(std::string_view bytes, std::size_t at) {
  const auto size =
      static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(bytes[at])));
  if (size == 0) return 1;
  if (size == 1 || size > 4) return 0;
  char32_t code_point = byte_at(bytes, at) & (0x7fU >> size);
  for (std::size_t i = 1; i < size; ++i)
    code_point = code_point << 6U | (byte_at(bytes, at + i) & 0x3fU);
  // Encoding it again shows up wrong continuation bytes, overlong forms and surrogates.
  std::string again;
  append_utf8(again, code_point);
  return bytes.substr(at, size) == again ? size : 0;
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
  const auto unit_at = [&](std::size_t at) {
    return byte_at(bytes, at + (big_endian ? 0 : 1)) << 8U |
           byte_at(bytes, at + (big_endian ? 1 : 0));
  };
  std::string text;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    char32_t code_point = unit_at(at);
    // A surrogate pair: a unit from 0xd800 to 0xdbff, then one from 0xdc00 to 0xdfff.
    if (code_point >> 10U == 0x36 && unit_at(at + 2) >> 10U == 0x37) {
      at += 2;
      code_point = 0x10000 + ((code_point & 0x3ffU) << 10U | (unit_at(at) & 0x3ffU));
    }
    append_utf8(text, code_point);
  }
  return text;
}

std::string from_windows_1252(std::string_view bytes) {
  // It differs from Latin-1 only from 0x80 to 0x9f.
  constexpr std::u32string_view upper =
      U"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
  static_assert(upper.size() == 32);
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    const char32_t byte = byte_at(bytes, at);
    append_utf8(text, byte >= 0x80 && byte < 0xa0 ? upper[byte - 0x80] : byte);
  }
  return text;
}

/// One byte pasted in from elsewhere must not spoil every accent of a UTF-8 file. Windows-1252
/// seldom looks like UTF-8 by chance, so the commoner kind of character tells which the file is.
std::string from_8_bits(std::string_view bytes) {
  std::string text;
  std::size_t sequences = 0;
  std::size_t strays = 0;
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t size = utf8_size_at(bytes, at);
    if (size == 0) {
      text += from_windows_1252(bytes.substr(at++, 1));
      ++strays;
      continue;
    }
    if (size > 1) ++sequences;
    text += bytes.substr(at, size);
    at += size;
  }
  return sequences >= strays || bytes.starts_with(byte_order_mark) ? text
                                                                   : from_windows_1252(bytes);
}

std::string to_utf8(std::string_view bytes) {
  // Without a mark, UTF-16 shows in the zero half of its first character, which is ASCII.
  const bool two_bytes = bytes.size() >= 2;
  if (bytes.starts_with("\xfe\xff") || (two_bytes && bytes[0] == 0 && bytes[1] != 0))
    return from_utf16(bytes, true);
  if (bytes.starts_with("\xff\xfe") || (two_bytes && bytes[0] != 0 && bytes[1] == 0))
    return from_utf16(bytes, false);
  return from_8_bits(bytes);
}

}  // namespace

DecodedText decode_text(std::string_view bytes) {
  const std::string converted = to_utf8(bytes);
  std::string_view utf8 = converted;
  // A tool that does not know of the mark adds another in front of it.
  while (utf8.starts_with(byte_order_mark)) utf8.remove_prefix(byte_order_mark.size());
  DecodedText decoded;
  decoded.text.reserve(utf8.size());
  for (std::size_t at = 0; at < utf8.size(); ++at) {
    const bool pair = utf8.compare(at, 2, "\r\n") == 0;
    decoded.crlf |= pair;
    if (!pair) decoded.text += utf8[at] == '\r' ? '\n' : utf8[at];
  }
  return decoded;
}

std::string with_crlf(std::string_view text) {
  std::string result;
  for (const char character : text) {
    if (character == '\n') result += '\r';
    result += character;
  }
  return result;
}

void append_utf8(std::string& text, char32_t code_point) {
  if (is_surrogate(code_point) || code_point > 0x10ffff) code_point = 0xfffd;
  if (code_point < 0x80) {
    text += static_cast<char>(code_point);
    return;
  }
  unsigned following = 1;
  if (code_point >= 0x800) following = code_point < 0x10000 ? 2 : 3;
  text += static_cast<char>(0xff80U >> following | code_point >> (6 * following));
  while (following-- > 0)
    text += static_cast<char>(0x80U | (code_point >> (6 * following) & 0x3fU));
}

}  // namespace hexdrum
