#include "engine/format/score/macros.hpp"

#include <optional>
#include <utility>

#include "engine/base/text.hpp"
#include "engine/format/score/cursor.hpp"

namespace hexdrum::csound {
namespace {

constexpr int max_depth = 32;

/// Reads `a'b)`, after the opening bracket. Csound also takes `#` between them.
std::vector<std::string> read_arguments(Cursor& cursor) {
  std::vector<std::string> arguments(1);
  for (int depth = 0; !cursor.at_end() && (depth > 0 || cursor.peek() != ')'); cursor.advance()) {
    const char character = cursor.peek();
    if (character == '(') ++depth;
    if (character == ')') --depth;
    if (depth == 0 && (character == '\'' || character == '#')) {
      arguments.emplace_back();
    } else {
      arguments.back() += character;
    }
  }
  cursor.advance();
  return arguments;
}

class Expander {
 public:
  Expander(Macros& macros, ImportLog& report) : macros_(&macros), report_(&report) {}

  Expanded expand_file(TextSpan part) {
    Expanded result;
    spend(part.end - part.begin, part.begin);
    scan(Cursor(report_->text().substr(0, part.end), part.begin), {}, result);
    if (!conditions_.empty())
      report_->warn(conditions_.back().offset, "This condition has no #end.");
    result.text += '\n';
    result.origins.push_back(part.end);
    return result;
  }

 private:
  /// Where the text being read came from.
  struct Scope {
    std::optional<std::size_t> call_offset;
    const Macros* arguments = nullptr;
    int depth = 0;
    bool in_string = false;
  };
  struct Condition {
    std::size_t offset = 0;
    bool outer_holds = true;
    bool holds = true;
  };

  [[nodiscard]] bool active() const {
    return conditions_.empty() || (conditions_.back().outer_holds && conditions_.back().holds);
  }

  /// Counts bytes against `max_expanded_bytes`, and fails at `offset` past that.
  void spend(std::size_t bytes, std::size_t offset) {
    bytes_read_ += bytes;
    if (bytes_read_ <= max_expanded_bytes) return;
    report_->fail(offset, "Too large: the limit for a score with its macros expanded is " +
                              std::to_string(max_expanded_bytes) + " bytes.");
  }

  void emit(std::string_view text, std::size_t origin, Expanded& out) const {
    if (!active()) return;
    out.text += text;
    out.origins.resize(out.text.size(), origin);
  }

  void scan(Cursor cursor, Scope scope, Expanded& out) {
    while (!cursor.at_end()) {
      const std::size_t begin = cursor.offset();
      const std::size_t origin = scope.call_offset.value_or(begin);
      if (active() && cursor.take("$")) {
        call(cursor, origin, scope, out);
      } else if (!scope.in_string && skip_comment(cursor, origin)) {
        emit(" ", origin, out);
      } else if (!scope.in_string && cursor.take("#")) {
        directive(cursor, origin);
      } else if (cursor.take_quote()) {
        scope.in_string = !scope.in_string;
        emit("\"", origin, out);
      } else {
        if (cursor.peek() == '\n') scope.in_string = false;
        cursor.advance();
        emit(cursor.since(begin), origin, out);
      }
    }
  }

  bool skip_comment(Cursor& cursor, std::size_t origin) {
    if (cursor.take(";") || cursor.take("//")) {
      cursor.take_until("\n");
      return true;
    }
    if (!cursor.take("/*")) return cursor.take("\\\n");
    cursor.take_until("*/");
    if (!cursor.take("*/")) report_->warn(origin, "This comment has no */, so it hides the rest.");
    return true;
  }

  void call(Cursor& cursor, std::size_t origin, const Scope& scope, Expanded& out) {
    const std::string name(cursor.take_name());
    cursor.take(".");
    const bool is_argument = scope.arguments != nullptr && scope.arguments->contains(name);
    const Macros& known = is_argument ? *scope.arguments : *macros_;
    const auto found = known.find(name);
    if (found == known.end()) {
      emit("$" + name, origin, out);
      return;
    }
    if (scope.depth == max_depth) {
      report_->fail(origin, "Too deep: the limit for macros within macros is " +
                                std::to_string(max_depth) + ". Does " + excerpt(name) +
                                " use itself?");
    }
    const Macro macro = found->second;  // a copy, since its body may define it anew
    spend(macro.body.size() + 1, origin);
    Scope inner{origin, scope.arguments, scope.depth + 1, scope.in_string};
    const Macros arguments = bind(macro, cursor, inner);
    inner.arguments = &arguments;
    scan(Cursor(macro.body), inner, out);
  }

  /// Reads a call's arguments, and expands them where they are written.
  Macros bind(const Macro& macro, Cursor& cursor, const Scope& scope) {
    if (macro.parameters.empty()) return {};
    const std::size_t origin = scope.call_offset.value_or(0);
    const auto given = cursor.take("(") ? read_arguments(cursor) : std::vector<std::string>();
    if (given.size() != macro.parameters.size()) {
      report_->warn(origin, "This macro expects " + std::to_string(macro.parameters.size()) +
                                " arguments, with ' between them.");
    }
    Macros arguments;
    for (std::size_t i = 0; i < macro.parameters.size(); ++i) {
      const std::string_view text = i < given.size() ? std::string_view(given[i]) : "";
      spend(macro.parameters[i].size() + text.size() + 1, origin);
      Expanded value;
      scan(Cursor(text), scope, value);
      arguments[macro.parameters[i]].body = std::move(value.text);
    }
    return arguments;
  }

  void directive(Cursor& cursor, std::size_t origin) {
    cursor.skip_blanks();
    const std::string_view word = cursor.take_name();
    cursor.skip_blanks();
    if (word == "define") {
      define(cursor, origin);
    } else if (word == "ifdef" || word == "ifndef") {
      const bool defined = macros_->contains(cursor.take_name());
      conditions_.push_back({origin, active(), defined == (word == "ifdef")});
    } else if (word == "else" && !conditions_.empty()) {
      conditions_.back().holds = !conditions_.back().holds;
    } else if ((word == "end" || word == "endif") && !conditions_.empty()) {
      conditions_.pop_back();
    } else if (word == "undef") {
      const std::string name(cursor.take_name());
      if (active()) macros_->erase(name);
    } else {
      skip_directive(word, cursor, origin);
    }
  }

  void skip_directive(std::string_view word, Cursor& cursor, std::size_t origin) {
    const bool includes = word.starts_with("include");
    const bool quoted = includes && cursor.take_quote();
    const std::size_t begin = cursor.offset();
    std::string_view rest;
    while (!cursor.at_end() && cursor.peek() != '\n' && !(quoted && cursor.take_quote())) {
      cursor.advance();
      rest = cursor.since(begin);
    }
    // Leaving out dseq's own interpreter needs no warning, since the import does its work.
    if (!active() || (includes && rest.ends_with("dseq.csinstr"))) return;
    report_->warn(origin, includes
                              ? "Skipped #include " + excerpt(rest) + ": no other file is read."
                              : "Skipped the directive " + excerpt("#" + std::string(word)) + ".");
  }

  void define(Cursor& cursor, std::size_t origin) {
    const std::string name(cursor.take_name());
    Macro macro;
    cursor.skip_blanks();
    if (cursor.take("(")) {
      for (const std::string& parameter : read_arguments(cursor))
        macro.parameters.emplace_back(trimmed(parameter));
    }
    Cursor body = cursor;
    body.skip_blanks_and_lines();
    if (name.empty() || !body.take("#")) {
      report_->warn(origin, "Skipped this #define: it expects a name, then text between two #.");
      cursor.take_until("\n");
      return;
    }
    cursor = body;
    for (macro.body = cursor.take_until("#"); macro.body.ends_with('\\') && cursor.take("#");) {
      macro.body.back() = '#';
      macro.body += cursor.take_until("#");
    }
    if (!cursor.take("#")) report_->warn(origin, "This #define has no closing #.");
    if (active()) (*macros_)[name] = std::move(macro);
  }

  Macros* macros_;
  ImportLog* report_;
  std::vector<Condition> conditions_;
  std::size_t bytes_read_ = 0;
};

}  // namespace

Expanded expand(TextSpan part, Macros& macros, ImportLog& report) {
  return Expander(macros, report).expand_file(part);
}

}  // namespace hexdrum::csound
