#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace hexdrum {

/// A remark about a place in something that the user wrote.
struct Diagnostic {
  std::string file;
  std::size_t line = 0;    ///< From 1; 0 when the remark is about the whole file.
  std::size_t column = 0;  ///< From 1, in characters.
  std::string message;
  std::string source_line;

  /// A remark about the byte at `offset` in `text`.
  static Diagnostic at(std::string_view file, std::string_view text, std::size_t offset,
                       std::string message);
  static Diagnostic about(std::string_view file, std::string message);

  /// `FILE:LINE:COLUMN: message`, then the text, then a caret under the place.
  [[nodiscard]] std::string to_string() const;
};

/// Input that cannot be used.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const Diagnostic& diagnostic) : std::runtime_error(diagnostic.to_string()) {}
  InputError(std::string_view file, const std::string& message)
      : InputError(Diagnostic::about(file, message)) {}
};

/// A mistake in one line of text, for the caller to place in a file or under a field.
class LineError : public std::runtime_error {
 public:
  LineError(std::size_t offset, const std::string& hint)
      : std::runtime_error(hint), offset_(offset) {}
  /// In bytes from the start of the line.
  [[nodiscard]] std::size_t offset() const { return offset_; }

 private:
  std::size_t offset_;
};

}  // namespace hexdrum
