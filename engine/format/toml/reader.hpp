#pragma once

#include <toml++/toml.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/beats.hpp"
#include "engine/base/input_error.hpp"
#include "engine/base/parameter.hpp"

namespace hexdrum {

struct TomlEntry {
  const toml::key& key;
  const toml::node& value;
  [[nodiscard]] std::string_view name() const { return key.str(); }
};

/// Takes typed values out of a TOML file, and says exactly where one is wrong. All that fails
/// throws InputError.
class TomlReader {
 public:
  /// The text must outlive the reader.
  TomlReader(std::string_view file, std::string_view text);

  [[nodiscard]] const toml::table& root() const { return root_; }
  /// In the order of the file.
  static std::vector<TomlEntry> entries(const toml::table& table);
  static std::optional<TomlEntry> find(const toml::table& table, std::string_view name);

  [[nodiscard]] const toml::table& table(const TomlEntry& entry) const;
  [[nodiscard]] const std::string& text(const TomlEntry& entry) const;
  [[nodiscard]] bool flag(const TomlEntry& entry) const;
  /// Numbers may be written `120`, `120.0` or `"120"`.
  [[nodiscard]] double number(const TomlEntry& entry, const Parameter& range) const;
  [[nodiscard]] std::int64_t whole(const TomlEntry& entry, std::int64_t least,
                                   std::int64_t most) const;
  /// From 1/64 to `most`, written as a number or as a fraction such as `"7/3"`.
  [[nodiscard]] Beats beats(const TomlEntry& entry, std::int64_t most) const;

  /// A sentence to add to an error, if the value is text with a comma in it.
  static std::string comma_hint(const TomlEntry& entry);

  /// Runs `read` on a string value, and places any LineError in the file.
  template <class Read>
  [[nodiscard]] auto line(const TomlEntry& entry, Read read) const {
    try {
      return read(text(entry));
    } catch (const LineError& error) {
      fail_at(offset_in_string(entry.value, error.offset()), error.what());
    }
  }

  [[noreturn]] void fail(const toml::source_region& place, const std::string& message) const;
  void warn(const toml::source_region& place, const std::string& message);
  /// A misspelling of a known key fails. Any other may come from a later version, and only warns.
  /// So does one that resembles a key in `newer`: files from before that key opened with a warning,
  /// and must go on opening.
  void unknown_key(const TomlEntry& entry, std::span<const std::string_view> known,
                   std::span<const std::string_view> newer = {});
  [[nodiscard]] const std::vector<Diagnostic>& warnings() const { return warnings_; }

 private:
  [[noreturn]] void fail_at(std::size_t offset, const std::string& message) const;
  [[nodiscard]] std::size_t offset_of(toml::source_position position) const;
  /// The place in the file of the byte at `offset` in a string's value, past quotes and escapes.
  [[nodiscard]] std::size_t offset_in_string(const toml::node& string, std::size_t offset) const;
  [[nodiscard]] double any_number(const TomlEntry& entry) const;

  std::string file_;
  std::string_view text_;
  toml::table root_;
  std::vector<Diagnostic> warnings_;
  std::size_t unknown_keys_ = 0;
};

}  // namespace hexdrum
