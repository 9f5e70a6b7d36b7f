#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "engine/format/score/statements.hpp"

namespace hexdrum::csound {

/// A score calls instruments by number, and each score numbers them in its own way. Their names
/// are those of the macros that stand for the numbers.
class InstrumentNames {
 public:
  InstrumentNames(const Expanded& orchestra, const Macros& macros, std::string_view file_text);

  /// `instr7` if it has no other.
  [[nodiscard]] std::string name_of(const Field& instrument) const;
  /// Whether the field calls dseq, or might because nothing says which instrument that is.
  [[nodiscard]] bool may_be_dseq(const Field& instrument) const;

 private:
  /// The macro that is written at this place in the file.
  [[nodiscard]] std::string_view macro_at(std::size_t offset) const;

  std::string_view file_text_;
  /// Of each macro that is a number.
  std::map<std::string, double, std::less<>> numbers_;
  /// Those that the orchestra declares or the library knows.
  std::map<double, std::string> names_;
};

}  // namespace hexdrum::csound
