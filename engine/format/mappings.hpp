#pragma once

#include <map>
#include <string>
#include <vector>

#include "engine/base/spelling.hpp"
#include "engine/base/text.hpp"
#include "engine/format/toml/patch.hpp"
#include "engine/format/toml/reader.hpp"
#include "engine/song/mapping_names.hpp"

namespace hexdrum {

/// Finds controls by the names that a file gives them.
template <class Mapped>
class ControlNames {
 public:
  template <class NameOf>
  ControlNames(const std::vector<Mapped>& controls, NameOf name_of) {
    for (const Mapped& control : controls) controls_.emplace(name_of(control), control);
  }

  [[nodiscard]] Mapped find(const TomlReader& reader, std::string_view name,
                            const toml::source_region& place) const {
    if (const auto found = controls_.find(name); found != controls_.end()) return found->second;
    std::vector<std::string_view> known;
    known.reserve(controls_.size());
    for (const auto& [one, control] : controls_) known.emplace_back(one);
    reader.fail(place, "There is no control " + in_quotes(name) + ". The nearest is " +
                           in_quotes(nearest_name(name, known).name) + ".");
  }

 private:
  std::map<std::string, Mapped, std::less<>> controls_;
};

constexpr std::size_t max_mappings = 4096;

/// A `[learn]` table, of a song or of the settings. Each value is a control's name, or a list of
/// them. Throws InputError.
template <class Mapped>
std::vector<MappingTo<Mapped>> read_mappings(const TomlReader& reader, const toml::table& table,
                                             const ControlNames<Mapped>& names) {
  std::vector<MappingTo<Mapped>> mappings;
  for (const TomlEntry& entry : TomlReader::entries(table)) {
    MappingKey key;
    try {
      key = read_mapping_key(entry.name());
    } catch (const LineError& error) {
      reader.fail(entry.key.source(), error.what());
    }
    const auto add = [&](const toml::node& name) {
      const MappingTo<Mapped> mapping{
          key.source, names.find(reader, reader.text({entry.key, name}), name.source()),
          key.encoding, key.travel};
      if (mappings.size() == max_mappings)
        reader.fail(name.source(),
                    "Too many mappings: the limit is " + std::to_string(max_mappings) + ".");
      if (std::ranges::count(mappings, mapping.key(), &MappingTo<Mapped>::key) > 0)
        reader.fail(name.source(), source_name(key.source) + " is mapped to this control twice.");
      mappings.push_back(mapping);
    };
    const toml::array* list = entry.value.as_array();
    if (list == nullptr) {
      add(entry.value);
    } else if (list->empty()) {
      reader.fail(entry.value.source(), "Expects the name of a control in this list.");
    } else {
      for (const toml::node& name : *list) add(name);
    }
  }
  return mappings;
}

template <class Mappings, class NameOf>
TableContent mappings_content(const Mappings& mappings, NameOf name_of) {
  TableContent table{0, {"learn"}, {}};
  for (const auto& mapping : mappings) {
    const std::string key = key_text({mapping.source, mapping.encoding, mapping.travel});
    const std::string name = toml_string(name_of(mapping.control));
    const auto entry = std::ranges::find(table.entries, key, &EntryContent::key);
    if (entry == table.entries.end()) {
      table.entries.push_back({key, key, name});
    } else if (entry->value.starts_with('[')) {
      entry->value.insert(entry->value.size() - 1, ", " + name);
    } else {
      entry->value = "[" + entry->value + ", " + name + "]";
    }
  }
  return table;
}

}  // namespace hexdrum
