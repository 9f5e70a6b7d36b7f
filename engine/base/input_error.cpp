#include "engine/base/input_error.hpp"

#include <algorithm>
#include <utility>

#include "engine/base/text.hpp"

namespace hexdrum {

Diagnostic Diagnostic::at(std::string_view file, std::string_view text, std::size_t offset,
                          std::string message) {
  const std::string_view before = text.substr(0, offset);
  const std::size_t line_start = before.rfind('\n') + 1;  // npos + 1 is 0
  const std::size_t line_end = std::min(text.find_first_of("\r\n", before.size()), text.size());
  return {.file = std::string(file),
          .line = static_cast<std::size_t>(std::ranges::count(before, '\n')) + 1,
          .column = character_count(before.substr(line_start)) + 1,
          .message = std::move(message),
          .source_line = std::string(text.substr(line_start, line_end - line_start))};
}

Diagnostic Diagnostic::about(std::string_view file, std::string message) {
  Diagnostic diagnostic;
  diagnostic.file = file;
  diagnostic.message = std::move(message);
  return diagnostic;
}

std::string Diagnostic::to_string() const {
  if (line == 0) return file + ": " + message;

  // A very long line is shown around the place only.
  constexpr std::size_t reach = 100;
  const std::size_t skipped = column > reach ? column - reach : 0;
  std::string shown = source_line.substr(byte_offset(source_line, skipped));
  shown.resize(byte_offset(shown, 2 * reach));
  return file + ":" + std::to_string(line) + ":" + std::to_string(column) + ": " + message + "\n" +
         printable(shown) + "\n" + std::string(column - 1 - skipped, ' ') + "^";
}

}  // namespace hexdrum
