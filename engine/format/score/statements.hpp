#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/format/score/macros.hpp"

namespace hexdrum::csound {

/// A p-field. It points into the expanded text.
struct Field {
  std::string_view text;  ///< Without a string's quotes.
  bool is_string = false;
  std::optional<double> number;
  /// The place in the file of each byte, and of what follows the last.
  std::span<const std::size_t> origins;

  [[nodiscard]] std::size_t offset() const { return origins.front(); }
  [[nodiscard]] bool is(std::string_view sign) const { return !is_string && text == sign; }
};

struct Statement {
  char letter = 0;
  std::size_t offset = 0;
  std::vector<Field> fields;

  /// Counting from 0, so that p1 is number 0. Nothing if it is missing or not a number.
  [[nodiscard]] std::optional<double> number(std::size_t index) const {
    return index < fields.size() ? fields[index].number : std::nullopt;
  }
};

/// A statement runs from its letter to the next one, so several may share a line.
std::vector<Statement> read_statements(const Expanded& score, ImportLog& report);

}  // namespace hexdrum::csound
