#include "engine/format/score/instrument_names.hpp"

#include <cmath>

#include "engine/base/text.hpp"
#include "engine/format/score/cursor.hpp"
#include "engine/format/score/instruments.hpp"

namespace hexdrum::csound {
namespace {

constexpr std::string_view interpreter = "dseq";

/// A name is copied for every phrase, and becomes a track's.
std::string shortened(std::string_view name) {
  constexpr std::size_t most_characters = 64;
  return std::string(name.substr(0, byte_offset(name, most_characters)));
}

}  // namespace

InstrumentNames::InstrumentNames(const Expanded& orchestra, const Macros& macros,
                                 std::string_view file_text)
    : file_text_(file_text) {
  for (const auto& [name, macro] : macros) {
    Cursor body(macro.body);
    body.skip_blanks_and_lines();
    const auto number = parse_number(body.take_name());
    body.skip_blanks_and_lines();
    if (!number || !body.at_end()) continue;
    numbers_[name] = *number;
    if (name == interpreter || find_instrument(name) != nullptr) names_[*number] = name;
  }
  for (Cursor cursor(orchestra.text); !cursor.at_end(); cursor.take_until("\n")) {
    cursor.skip_blanks_and_lines();
    if (cursor.take_name() != "instr") continue;
    cursor.skip_blanks();
    const std::string_view name = macro_at(orchestra.origins[cursor.offset()]);
    const auto number = parse_number(cursor.take_name());
    if (number && !name.empty()) names_.try_emplace(*number, name);
  }
}

std::string_view InstrumentNames::macro_at(std::size_t offset) const {
  Cursor cursor(file_text_, offset);
  return cursor.take("$") ? cursor.take_name() : std::string_view();
}

std::string InstrumentNames::name_of(const Field& instrument) const {
  if (!instrument.number)
    return shortened(instrument.text.substr(instrument.text.starts_with('$') ? 1 : 0));
  const double number = std::trunc(*instrument.number);
  const auto written = numbers_.find(macro_at(instrument.offset()));
  const bool by_macro = written != numbers_.end() && written->second == number;
  if (by_macro && find_instrument(written->first) != nullptr) return written->first;
  if (const auto known = names_.find(number); known != names_.end())
    return shortened(known->second);
  return shortened(by_macro ? written->first : "instr" + format_number(number));
}

bool InstrumentNames::may_be_dseq(const Field& instrument) const {
  if (lower_case(name_of(instrument)).find(interpreter) != std::string::npos) return true;
  if (!instrument.number || *instrument.number < 1) return false;
  const double number = std::trunc(*instrument.number);
  const auto known = numbers_.find(interpreter);
  return known != numbers_.end() ? known->second == number : !names_.contains(number);
}

}  // namespace hexdrum::csound
