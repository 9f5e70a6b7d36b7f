#include "engine/format/clock_log.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "engine/base/input_error.hpp"
#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

constexpr double longest_log_seconds = 48 * 3600;

/// Offsets in errors are from the start of the row.
std::vector<std::uint8_t> read_bytes(std::string_view row, std::size_t at) {
  std::vector<std::uint8_t> bytes;
  while ((at = row.find_first_not_of(" \t", at)) != std::string_view::npos) {
    const auto high = hex_value(row[at]);
    const auto low = at + 1 < row.size() ? hex_value(row[at + 1]) : std::nullopt;
    if (!high || !low) throw LineError(at, "Expects a byte as two hex digits here, such as F8.");
    bytes.push_back(static_cast<std::uint8_t>(*high * 16 + *low));
    at += 2;
  }
  return bytes;
}

}  // namespace

std::vector<MidiMessage> read_clock_log(std::string_view file, std::string_view text) {
  std::vector<MidiMessage> messages;
  std::optional<double> first_seconds;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    const std::string_view line = text.substr(start, end - start);
    const std::string_view row = line.substr(0, line.find('#'));
    const std::size_t begin = row.find_first_not_of(" \t");
    if (begin == std::string_view::npos ||
        (!first_seconds && lower_case(row).starts_with("seconds")))
      continue;
    try {
      const std::size_t gap = std::min(row.find_first_of(" \t", begin), row.size());
      const auto seconds = parse_number(row.substr(begin, gap - begin));
      if (!seconds) throw LineError(begin, "Expects a time in seconds here, with a decimal point.");
      first_seconds = first_seconds.value_or(*seconds);
      if (std::abs(*seconds - *first_seconds) > longest_log_seconds || std::abs(*seconds) > 1e10) {
        throw LineError(begin, "Too late: the limit for a log is 48 hours.");
      }
      // Rows are in order of arrival, so none can be seen before the one above it.
      const double arrival =
          std::max(*seconds, messages.empty() ? *seconds : messages.back().seconds);
      for (const MidiMessage& message : parse_midi(read_bytes(row, gap), arrival))
        messages.push_back(message);
    } catch (const LineError& error) {
      throw InputError(Diagnostic::at(file, text, start + error.offset(), error.what()));
    }
  }
  return messages;
}

}  // namespace hexdrum
