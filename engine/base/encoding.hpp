#pragma once

#include <string>
#include <string_view>

namespace hexdrum {

struct DecodedText {
  /// Valid UTF-8, with no byte-order mark, and `\n` for every line end.
  std::string text;
  /// The file's lines ended with CRLF, and should again when it is saved.
  bool crlf = false;
};

/// Reads UTF-8, UTF-16 of either byte order, or else Windows-1252.
DecodedText decode_text(std::string_view bytes);
std::string with_crlf(std::string_view text);

void append_utf8(std::string& text, char32_t code_point);

}  // namespace hexdrum
