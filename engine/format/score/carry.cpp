#include "engine/format/score/carry.hpp"

#include <algorithm>
#include <cmath>

#include "engine/base/text.hpp"
#include "engine/format/score/arithmetic.hpp"

namespace hexdrum::csound {
namespace {

/// The number of fields in a call of dseq. Later ones are never read, so they are not carried.
constexpr std::size_t most_carried = 10;

std::optional<double> start_beat(const Field& field, const Statement& last, double base_beat) {
  const double last_start = last.number(1).value_or(base_beat);
  if (field.is("+")) return last_start + std::abs(last.number(2).value_or(0));
  const bool relative = field.text.starts_with('^');
  const auto value = evaluate(field.text.substr(relative ? 1 : 0));
  if (!value) return std::nullopt;
  return *value + (relative ? last_start : base_beat);
}

}  // namespace

Statement Carry::complete(Statement statement, double base_beat) {
  std::vector<Field>& fields = statement.fields;
  if (fields.empty()) return statement;
  if (fields[0].is(".") && last_instrument_) fields[0] = *last_instrument_;
  last_instrument_ = fields[0];
  Statement& last =
      last_by_instrument_[fields[0].number ? format_number(std::trunc(*fields[0].number))
                                           : std::string(fields[0].text)];

  // A phrase is the last field, so a statement that has one leaves nothing off.
  const bool whole = fields.back().is("!") || (fields.size() > 1 && fields.back().is_string);
  if (fields.back().is("!")) fields.pop_back();
  for (std::size_t i = 1; i < std::min(last.fields.size(), most_carried); ++i) {
    if (i == fields.size() && !whole) fields.push_back(last.fields[i]);
    if (i < fields.size() && fields[i].is(".")) fields[i] = last.fields[i];
  }
  if (fields.size() > 1) fields[1].number = start_beat(fields[1], last, base_beat);
  last = statement;
  return statement;
}

}  // namespace hexdrum::csound
