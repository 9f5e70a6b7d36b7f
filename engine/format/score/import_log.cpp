#include "engine/format/score/import_log.hpp"

#include <algorithm>

#include "engine/base/text.hpp"

namespace hexdrum::csound {

void ImportLog::warn(std::size_t offset, std::string message) {
  // Placing a warning reads the text up to it and copies its line, so a large file gets fewer.
  constexpr std::size_t most = 1000;
  constexpr std::size_t most_bytes_read = std::size_t{1} << 27U;
  if (remarks_.size() < std::min(most, most_bytes_read / (text_.size() + 1))) {
    remarks_.emplace(offset, std::move(message));
  } else {
    overflowed_ = true;
  }
}

std::vector<Diagnostic> ImportLog::warnings() const {
  std::vector<Diagnostic> all;
  all.reserve(remarks_.size() + 1);
  for (const auto& [offset, message] : remarks_)
    all.push_back(Diagnostic::at(file_, text_, offset, "warning: " + message));
  if (overflowed_) all.push_back(Diagnostic::about(file_, "There are more warnings than these."));
  return all;
}

void ImportLog::fail(std::size_t offset, std::string message) const {
  throw InputError(Diagnostic::at(file_, text_, offset, std::move(message)));
}

void ImportLog::fail(std::string message) const {
  constexpr std::size_t most_shown = 5;
  std::size_t shown = 0;
  for (const auto& [offset, remark] : remarks_) {
    if (++shown > most_shown) break;
    message += "\n" + Diagnostic::at(file_, text_, offset, remark).to_string();
  }
  throw InputError(file_, message);
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t most_characters = 40;
  const std::size_t end = byte_offset(text, most_characters);
  return in_quotes(printable(text.substr(0, end)) + (end < text.size() ? "..." : ""));
}

}  // namespace hexdrum::csound
