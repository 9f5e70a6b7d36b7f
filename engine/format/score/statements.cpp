#include "engine/format/score/statements.hpp"

#include "engine/base/text.hpp"
#include "engine/format/score/arithmetic.hpp"
#include "engine/format/score/cursor.hpp"

namespace hexdrum::csound {
namespace {

constexpr std::size_t max_fields = 1'000'000;

bool at_field_end(Cursor cursor) {
  return cursor.at_end() || cursor.peek() == '\n' || cursor.peek() == '"' || cursor.take_blank();
}

bool has_decimal_comma(std::string_view text) {
  const std::size_t comma = text.find(',');
  return comma != std::string_view::npos && parse_number(text.substr(0, comma)) &&
         parse_count(text.substr(comma + 1));
}

Field field_between(const Expanded& score, std::size_t begin, std::size_t end) {
  return {.text = std::string_view(score.text).substr(begin, end - begin),
          .origins = std::span(score.origins).subspan(begin, end - begin + 1)};
}

Field read_string(Cursor& cursor, const Expanded& score, ImportLog& report) {
  const std::size_t begin = cursor.offset();
  while (cursor.peek() != '"' && cursor.peek() != '\n') cursor.advance();
  Field field = field_between(score, begin, cursor.offset());
  field.is_string = true;
  field.number = parse_number(field.text);
  if (!cursor.take("\""))
    report.warn(score.origins[begin - 1], "This quote is not closed, so it ends with its line.");
  return field;
}

Field read_field(Cursor& cursor, const Expanded& score, ImportLog& report) {
  if (cursor.take("\"")) return read_string(cursor, score, report);
  const std::size_t begin = cursor.offset();
  for (int depth = 0; depth > 0 ? cursor.peek() != '\n' : !at_field_end(cursor); cursor.advance()) {
    if (cursor.peek() == '[') ++depth;
    if (cursor.peek() == ']') --depth;
  }
  Field field = field_between(score, begin, cursor.offset());
  field.number = evaluate(field.text);
  if (has_decimal_comma(field.text))
    report.warn(field.offset(),
                "This number has a decimal comma: write it with a point, as in 0.5.");
  return field;
}

/// `np4` and `pp4` are fields, which name a field of the next or the previous statement.
bool at_reference(Cursor cursor) {
  return (cursor.take("np") || cursor.take("pp")) && is_digit(cursor.peek());
}

}  // namespace

std::vector<Statement> read_statements(const Expanded& score, ImportLog& report) {
  std::vector<Statement> statements;
  bool open = false;  // whether a field belongs to the last statement
  std::size_t count = 0;
  Cursor cursor(score.text);
  for (cursor.skip_blanks_and_lines(); !cursor.at_end(); cursor.skip_blanks_and_lines()) {
    const std::size_t begin = cursor.offset();
    const std::size_t offset = score.origins[begin];
    if (++count > max_fields)
      report.fail(offset, "Too many fields: the limit is " + std::to_string(max_fields) + ".");
    const char first = cursor.peek();
    if ((!is_letter(first) && first != '{' && first != '}') || at_reference(cursor)) {
      const Field field = read_field(cursor, score, report);
      if (open) statements.back().fields.push_back(field);
      if (!open) report.warn(offset, "Skipped " + excerpt(field.text) + ": it is in no statement.");
      continue;
    }
    cursor.advance();
    open = first != 'c' && !(is_letter(first) && is_letter(cursor.peek()));
    if (open) {
      statements.push_back({first, offset, {}});
      continue;
    }
    const bool is_comment = first == 'c' && !is_letter(cursor.peek());
    cursor.take_until("\n");
    if (!is_comment)
      report.warn(offset, "Skipped " + excerpt(cursor.since(begin)) + ": it is not a statement.");
  }
  return statements;
}

}  // namespace hexdrum::csound
