#include "engine/song/mapping_names.hpp"

#include <sstream>

#include "engine/base/input_error.hpp"
#include "engine/base/spelling.hpp"
#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

/// In the order of MidiSource::Kind.
constexpr auto source_kind_names =
    std::to_array<std::string_view>({"cc", "note", "bend", "aftertouch"});

bool has_number(MidiSource::Kind kind) {
  return kind == MidiSource::Kind::cc || kind == MidiSource::Kind::note;
}

/// Reads a source from the first of the words, and returns how many of them it used.
std::size_t read_source(const std::vector<std::string>& words, MidiSource& source) {
  const auto* const kind = std::ranges::find(source_kind_names, words[0]);
  source.kind = static_cast<MidiSource::Kind>(kind - source_kind_names.begin());
  const std::int64_t channel = parse_count(words[1]).value_or(0);
  const std::int64_t number = has_number(source.kind) ? parse_count(words[2]).value_or(128) : 0;
  if (kind == source_kind_names.end() || channel < 1 || channel > midi_channels || number > 127)
    throw LineError(
        0,
        R"(Expects a key like "cc 1 74", "note 10 36", "bend 1" or "aftertouch 1": a channel, then a number.)");
  source.channel = static_cast<std::uint8_t>(channel);
  source.number = static_cast<std::uint8_t>(number);
  return has_number(source.kind) ? 3 : 2;
}

Encoding read_encoding(const std::string& word, MidiSource source) {
  std::vector<std::string_view> names;
  for (const EncodingInfo& info : encodings) {
    if (!suits(info.encoding, source)) continue;
    if (info.name == word) return info.encoding;
    names.push_back(info.name);
  }
  throw LineError(0, source_name(source) + " cannot be read as " + in_quotes(word) + ". " +
                         suggest_name(word, names));
}

int read_percent(std::string_view word) {
  const std::int64_t percent =
      word.ends_with('%') ? parse_count(word.substr(0, word.size() - 1)).value_or(101) : 101;
  if (percent > 100)
    throw LineError(0, R"(Expects the key to end with a range like "20% to 80%", or with none.)");
  return static_cast<int>(percent);
}

}  // namespace

std::string_view encoding_name(Encoding encoding) {
  return std::ranges::find(encodings, encoding, &EncodingInfo::encoding)->name;
}

bool suits(Encoding encoding, MidiSource source) {
  if (encoding == Encoding::fine) return source.can_be_fine();
  if (encoding == Encoding::latching) return has_number(source.kind);
  return encoding == Encoding::absolute || source.kind == MidiSource::Kind::cc;
}

std::string source_name(MidiSource source) {
  return std::string(source_kind_names[static_cast<std::size_t>(source.kind)]) + " " +
         std::to_string(source.channel) +
         (has_number(source.kind) ? " " + std::to_string(source.number) : "");
}

std::string key_text(const MappingKey& key) {
  std::string text = source_name(key.source);
  if (key.encoding != Encoding::absolute) text += " " + std::string(encoding_name(key.encoding));
  if (key.travel != Travel())
    text += " " + std::to_string(key.travel.from_percent) + "% to " +
            std::to_string(key.travel.to_percent) + "%";
  return text;
}

MappingKey read_mapping_key(std::string_view text) {
  std::istringstream stream{std::string(text)};
  std::vector<std::string> words;
  for (std::string word; stream >> word;) words.push_back(word);
  const std::size_t count = words.size();
  words.resize(count + 4);  // Words that are missing read as empty.

  MappingKey key;
  std::size_t at = read_source(words, key.source);
  // A range begins with a digit, and so does just one encoding, 14-bit.
  if (at < count && (words[at][0] > '9' || words[at].ends_with("bit")))
    key.encoding = read_encoding(words[at++], key.source);
  if (at < count)
    key.travel = {read_percent(words[at]),
                  read_percent(words[at + 1] == "to" && at + 3 == count ? words[at + 2] : "")};
  // Only one spelling is accepted, because saving finds a key in the file by `key_text`.
  if (key_text(key) != text)
    throw LineError(0, "Write this key as " + in_quotes(key_text(key)) + ".");
  return key;
}

}  // namespace hexdrum
