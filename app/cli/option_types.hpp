#pragma once

#include <CLI/CLI.hpp>

#include "engine/base/text.hpp"
#include "engine/song/song.hpp"
#include "engine/song/sync.hpp"

/// The kinds of value that an option can take. Each says what it expected when it is given another.
namespace hexdrum::cli {

/// An option whose text `read` turns into a value, or into nothing if it is not `expected`.
template <class Value, class Read>
CLI::Option* add_read(CLI::App& app, const std::string& name, Value& value, const Read& read,
                      const std::string& expected, const std::string& help) {
  const auto take = [&value, read, name, expected](const std::string& text) {
    const auto result = read(text);
    if (!result)
      throw CLI::ValidationError(name, "expects " + expected + ", not " + in_quotes(text));
    if constexpr (std::is_assignable_v<Value&, decltype(result)>) {
      value = result;
    } else {
      value = Value(*result);
    }
  };
  return app.add_option_function<std::string>(name, take, help);
}

template <class Whole>
CLI::Option* add_whole(CLI::App& app, const std::string& name, Whole& value, std::int64_t least,
                       std::int64_t most, const std::string& help) {
  const auto read = [=](const std::string& text) {
    const std::int64_t number = parse_count(text).value_or(least - 1);
    return number >= least && number <= most ? std::optional(static_cast<Whole>(number))
                                             : std::nullopt;
  };
  return add_read(app, name, value, read, std::to_string(least) + " to " + std::to_string(most),
                  help);
}

inline CLI::Option* add_choice(CLI::App& app, const std::string& name, std::string& value,
                               const std::vector<std::string>& choices, const std::string& help) {
  const std::string list = joined(std::vector<std::string_view>(choices.begin(), choices.end()));
  const auto read = [choices](const std::string& text) {
    return std::ranges::count(choices, lower_case(text)) > 0 ? std::optional(lower_case(text))
                                                             : std::nullopt;
  };
  return add_read(app, name, value, read, "one of " + list, help + ": " + list)->type_name("NAME");
}

inline CLI::Option* add_path(CLI::App& app, const std::string& name, std::filesystem::path& path,
                             const std::string& help) {
  const auto read = [](const std::string& text) {
    return text.empty() ? std::nullopt : std::optional(text);
  };
  return add_read(app, name, path, read, "a file's name", help)->type_name("FILE");
}

inline void add_beats(CLI::App& app, std::optional<Beats>& beats) {
  const auto read = [](const std::string& text) {
    const auto parsed = Beats::parse(text);
    return parsed && *parsed <= Beats(max_pattern_beats) ? parsed : std::nullopt;
  };
  add_read(app, "--beats", beats, read,
           "up to " + std::to_string(max_pattern_beats) + " beats, like 16, 2.5 or 7/3",
           "How many beats, like 16, 2.5 or 7/3. One pass if left out")
      ->type_name("BEATS");
}

inline void add_offset(CLI::App& app, const std::string& name, std::optional<double>& offset_ms,
                       const std::string& help) {
  const auto read = [](const std::string& text) {
    return std::abs(parse_number(text).value_or(2 * most_offset_ms)) <= most_offset_ms
               ? parse_number(text)
               : std::nullopt;
  };
  add_read(app, name, offset_ms, read,
           "-" + format_number(most_offset_ms) + " to " + format_number(most_offset_ms), help)
      ->type_name("MS");
}

}  // namespace hexdrum::cli
