#include "app/files/preferences.hpp"

#include <algorithm>
#include <utility>

#include "app/audio/stream.hpp"
#include "app/files/text_file.hpp"
#include "app/link/link_peer.hpp"
#include "app/midi/ports.hpp"
#include "engine/base/text.hpp"
#include "engine/format/mappings.hpp"
#include "engine/format/toml/patch.hpp"
#include "engine/format/toml/reader.hpp"
#include "engine/format/track_keys.hpp"

namespace hexdrum {
namespace {

constexpr std::int64_t preferences_format = 1;

/// Names every key once, for reading and for writing.
template <class Fields>
void visit_fields(Preferences& preferences, Fields& fields) {
  fields.table("");
  fields.field("last_song", preferences.last_song);
  fields.field("zoom", preferences.zoom, least_zoom, most_zoom);
  fields.table("folders");
  fields.field("songs", preferences.song_folder);
  fields.field("samples", preferences.sample_folder);
  constexpr double farthest = 32'000;
  fields.table("window");
  fields.field("x", preferences.window.x, -farthest, farthest);
  fields.field("y", preferences.window.y, -farthest, farthest);
  fields.field("width", preferences.window.width, 0, farthest);
  fields.field("height", preferences.window.height, 0, farthest);
  fields.field("maximised", preferences.window.maximised);
  fields.table("audio");
  fields.field("api", preferences.audio.api);
  fields.field("device", preferences.audio.device);
  fields.field("rate", preferences.audio.rate_hz, 0, highest_rate_hz);
  fields.field("buffer", preferences.audio.buffer_frames, 0, largest_buffer_frames);
  fields.field("metronome_pair", preferences.audio.metronome);
  fields.table("midi");
  fields.field("api", preferences.midi.api);
  fields.field("inputs", preferences.midi.inputs);
  fields.field("outputs", preferences.midi.outputs);
  SyncSettings& sync = preferences.midi.sync;
  fields.field("follow", sync.follow);
  fields.field("follow_tempo", sync.follow_tempo);
  fields.field("follow_transport", sync.follow_transport);
  fields.field("offset_ms", sync.offset_ms, -most_offset_ms, most_offset_ms);
  fields.field("link", sync.link);
  fields.field("link_start_stop", sync.link_start_stop);
  fields.field("program_channel", sync.program_channel, 0, midi_channels);
  fields.field("send_clock", sync.send_clock);
  fields.field("clock_while_stopped", sync.clock_while_stopped);
  fields.field("send_offset_ms", sync.send_offset_ms, -most_offset_ms, most_offset_ms);

  fields.table("midi_in");
  fields.all_fields(preferences.midi.input_switches);
  fields.table("midi_out");
  fields.all_fields(preferences.midi.output_switches);
  fields.table("learn");
  fields.all_fields(preferences.mappings);
}

class FieldReader {
 public:
  explicit FieldReader(const TomlReader& reader) : reader_(reader) {}

  void table(std::string_view name) {
    const auto entry = TomlReader::find(reader_.root(), name);
    table_ = entry ? &reader_.table(*entry) : nullptr;
    if (name.empty()) table_ = &reader_.root();
  }
  template <class Text>
  void field(std::string_view key, Text& value) {
    if (const auto entry = find(key)) value = reader_.text(*entry);
  }
  void field(std::string_view key, OutputPair& pair) {
    if (const auto entry = find(key)) pair = read_output_pair(reader_, *entry);
  }
  void field(std::string_view key, bool& value) {
    if (const auto entry = find(key)) value = reader_.flag(*entry);
  }
  void field(std::string_view key, std::vector<std::string>& values) {
    const auto entry = find(key);
    if (!entry) return;
    const toml::array* list = entry->value.as_array();
    if (list == nullptr)
      reader_.fail(entry->value.source(), in_quotes(key) + " must be a list in [brackets].");
    for (const toml::node& item : *list) values.push_back(reader_.text({entry->key, item}));
  }
  template <class Number>
  void field(std::string_view key, Number& value, double least, double most) {
    const Parameter range{.minimum = least,
                          .maximum = most,
                          .curve = std::is_integral_v<Number> ? Curve::whole : Curve::linear};
    if (const auto entry = find(key)) value = static_cast<Number>(reader_.number(*entry, range));
  }

  void all_fields(std::map<std::string, PortSwitches>& ports) {
    if (table_ == nullptr) return;
    for (const TomlEntry& entry : TomlReader::entries(*table_)) {
      const auto switches = read_switches(reader_.text(entry));
      if (!switches)
        reader_.fail(entry.value.source(),
                     "Expects some of " + switches_text({}) + ", or nothing.");
      ports[std::string(entry.name())] = *switches;
    }
  }
  void all_fields(std::vector<GeneralMapping>& mappings) {
    if (table_ != nullptr)
      mappings =
          read_mappings(reader_, *table_, ControlNames(all_general_controls(), general_name));
  }

 private:
  [[nodiscard]] std::optional<TomlEntry> find(std::string_view key) const {
    return table_ != nullptr ? TomlReader::find(*table_, key) : std::nullopt;
  }

  const TomlReader& reader_;
  const toml::table* table_ = nullptr;
};

struct FieldWriter {
  std::vector<TableContent> tables;

  void table(const std::string& name) {
    tables.push_back({0, name.empty() ? KeyPath() : KeyPath{name}, {}});
    if (name.empty()) add("format", std::to_string(preferences_format));
  }
  void field(const std::string& key, const std::string& value) {
    add(key, toml_string(decode_text(value).text));
  }
  void field(const std::string& key, const std::filesystem::path& value) {
    field(key, value.string());
  }
  void field(const std::string& key, double value, double /*least*/, double /*most*/) {
    add(key, format_number(value));
  }
  void field(const std::string& key, OutputPair pair) {
    tables.back().entries.push_back({key, key, write_output_pair(pair), pair == OutputPair::main});
  }
  void field(const std::string& key, bool value) { add(key, value ? "true" : "false"); }
  void field(const std::string& key, const std::vector<std::string>& values) {
    std::string list;
    for (const std::string& value : values)
      list += (list.empty() ? "" : ", ") + toml_string(decode_text(value).text);
    add(key, "[" + list + "]");
  }
  void all_fields(const std::map<std::string, PortSwitches>& ports) {
    for (const auto& [port, switches] : ports)
      field(decode_text(port).text, switches_text(switches));
  }
  void all_fields(const std::vector<GeneralMapping>& mappings) {
    tables.back() = mappings_content(mappings, general_name);
  }
  void add(const std::string& key, std::string value) {
    tables.back().entries.push_back({key, key, std::move(value)});
  }
};

std::vector<TableContent> contents(Preferences preferences) {
  FieldWriter writer;
  visit_fields(preferences, writer);
  return writer.tables;
}

}  // namespace

Preferences read_preferences(std::string_view file, std::string_view text) {
  const TomlReader reader(file, text);
  if (const auto format = TomlReader::find(reader.root(), "format"))
    std::ignore = reader.whole(*format, 1, preferences_format);
  Preferences preferences;
  FieldReader fields(reader);
  visit_fields(preferences, fields);
  // Settings that were copied from another kind of machine.
  if (!preferences.audio.api.empty() &&
      std::ranges::count(audio_api_names(), preferences.audio.api) == 0)
    preferences.audio = {};
  if (std::ranges::count(midi_api_names(), preferences.midi.api) == 0) preferences.midi.api.clear();
  preferences.midi.sync.link = preferences.midi.sync.link && has_link();
  return preferences;
}

std::vector<GeneralMapping> read_general_mappings(const std::filesystem::path& path) {
  std::error_code error;
  if (!std::filesystem::exists(path, error)) return {};
  return read_preferences(path.string(), read_text_file(path).text).mappings;
}

std::string write_preferences(const Preferences& preferences, std::string_view old_text) {
  return patch_toml(old_text, contents(read_preferences("", old_text)), contents(preferences));
}

PreferenceFile::PreferenceFile(std::filesystem::path path) : path_(std::move(path)) {
  std::error_code error;
  if (!std::filesystem::exists(path_, error)) return;
  try {
    const std::string text = read_text_file(path_).text;
    preferences_ = read_preferences(path_.string(), text);
    text_ = text;
  } catch (const InputError& unreadable) {
    const std::filesystem::path aside = path_.string() + ".broken";
    std::filesystem::rename(path_, aside, error);
    problem_ = unreadable.what() + (error ? "" : "\n\nThe file is kept as " + aside.string() + ".");
  }
}

void PreferenceFile::set(const Preferences& preferences) {
  if (std::exchange(preferences_, preferences) == preferences) return;
  std::error_code error;
  std::filesystem::create_directories(path_.parent_path(), error);
  write_text_file(path_, write_preferences(preferences, text_));
}

}  // namespace hexdrum
