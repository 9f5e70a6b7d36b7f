#pragma once

#include <map>
#include <string>

#include "engine/format/score/statements.hpp"

namespace hexdrum::csound {

/// Fills in what an `i` statement takes from the last one for the same instrument in its section:
/// fields that are `.` or left off the end, and starts written `+`, `^+2` or `^-2`.
class Carry {
 public:
  /// Gives the start its number. `base_beat` is added to one that is written as a number.
  Statement complete(Statement statement, double base_beat);

 private:
  std::map<std::string, Statement> last_by_instrument_;
  std::optional<Field> last_instrument_;
};

}  // namespace hexdrum::csound
