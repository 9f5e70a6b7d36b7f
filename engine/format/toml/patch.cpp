#include "engine/format/toml/patch.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "engine/base/text.hpp"

namespace hexdrum {
namespace {

using Contents = std::vector<TableContent>;

bool starts_with(const KeyPath& path, const KeyPath& prefix) {
  return path.size() >= prefix.size() && std::equal(prefix.begin(), prefix.end(), path.begin());
}

KeyPath concatenated(KeyPath path, const KeyPath& tail, std::size_t skipped = 0) {
  path.insert(path.end(), tail.begin() + static_cast<std::ptrdiff_t>(skipped), tail.end());
  return path;
}

/// A family is the tables of one kind, such as every `[track.NAME]`.
bool same_family(const KeyPath& a, const KeyPath& b) {
  return a.size() == b.size() && (a.empty() || a[0] == b[0]);
}

/// The same table in another version of the contents, even if renamed. Null if it is not there.
const TableContent* counterpart(const Contents& contents, const TableContent& table) {
  const auto found = std::ranges::find_if(contents, [&](const TableContent& other) {
    return other.identity == table.identity && same_family(other.path, table.path);
  });
  return found == contents.end() ? nullptr : &*found;
}

void set_key(Statement& statement, KeyPath path) {
  statement.key = toml_key(path);
  statement.path = std::move(path);
}

auto find_table(TomlLayout& layout, const KeyPath& path) {
  return std::ranges::find_if(layout.tables,
                              [&](const TableLayout& table) { return table.header.path == path; });
}

/// Finds the table, or adds it after the last of its family.
TableLayout& table_at(TomlLayout& layout, const KeyPath& path) {
  if (const auto found = find_table(layout, path); found != layout.tables.end()) return *found;
  const auto relative = std::find_if(
      layout.tables.rbegin(), layout.tables.rend(),
      [&](const TableLayout& table) { return starts_with(table.header.path, {path[0]}); });
  TableLayout table{"\n", {"[", toml_key(path), "", "", "]\n", path}, {}};
  return *layout.tables.insert(
      relative == layout.tables.rend() ? layout.tables.end() : relative.base(), table);
}

/// If an entry of the table `from` writes one of the tables in `ours` as a dotted key or an inline
/// table, adds its values under that table's own header, where they can be patched. Returns whether
/// it did, in which case the caller removes the entry.
bool unfold(TomlLayout& layout, const Contents& ours, const KeyPath& from, Statement entry) {
  const KeyPath path = concatenated(from, entry.path);
  for (const TableContent& content : ours) {
    if (content.path.size() <= from.size()) continue;
    if (path.size() > content.path.size() && starts_with(path, content.path)) {
      set_key(entry, concatenated({}, path, content.path.size()));
      table_at(layout, content.path).entries.push_back(std::move(entry));
      return true;
    }
    if (!starts_with(content.path, path) || !entry.value.starts_with('{')) continue;
    const std::string comments =
        entry.before +
        (trimmed(entry.after).empty() ? "" : std::string(trimmed(entry.after)) + "\n");
    table_at(layout, content.path).header.before.insert(0, comments);
    for (Statement& inner : inline_entries(entry.value)) {
      inner.path = concatenated(entry.path, inner.path);
      unfold(layout, ours, from, std::move(inner));
    }
    return true;
  }
  return false;
}

void unfold_all(TomlLayout& layout, const Contents& ours) {
  // No table of ours lies deeper than two names, so only these can hold one folded up.
  std::set<KeyPath> parents{KeyPath()};
  for (const TableContent& content : ours) {
    if (content.path.size() > 1) parents.insert({content.path[0]});
  }
  for (const KeyPath& path : parents) {
    if (find_table(layout, path) == layout.tables.end()) continue;
    // A copy, since unfolding moves the tables about.
    std::vector<Statement> kept = find_table(layout, path)->entries;
    std::erase_if(kept, [&](const Statement& entry) { return unfold(layout, ours, path, entry); });
    find_table(layout, path)->entries = std::move(kept);
  }
}

/// Resizes the spaces at the start of `padding` to make up for `old` becoming `now`, if there is
/// more than one, which shows that the user was lining things up.
void keep_column(std::string& padding, const std::string& old, const std::string& now) {
  const std::size_t spaces = padding.find_first_not_of(' ');
  const std::size_t column = character_count(old) + spaces;
  if (spaces > 1)
    padding.replace(0, spaces, std::max(column, character_count(now) + 1) - character_count(now),
                    ' ');
}

void add_entry(TableLayout& table, const EntryContent& content) {
  Statement entry{"", toml_key({content.key}), " = ", content.value, "\n", {content.key}};
  const auto padded = std::ranges::find_if(
      table.entries, [](const Statement& other) { return other.equals.starts_with("  "); });
  if (padded != table.entries.end()) {
    entry.equals = padded->equals;
    keep_column(entry.equals, padded->key, entry.key);
  }
  // A lane goes under the other lines of its track.
  const std::string stem = content.key.substr(0, content.key.rfind('.'));
  const std::string lane_prefix = stem + ".";
  const auto relative =
      std::find_if(table.entries.rbegin(), table.entries.rend(), [&](const Statement& other) {
        return other.path[0] == stem || other.path[0].starts_with(lane_prefix);
      });
  table.entries.insert(relative == table.entries.rend() ? table.entries.end() : relative.base(),
                       entry);
}

/// Finds the entries of a table, which has over a thousand if it is a pattern full of lanes.
class EntryIndex {
 public:
  explicit EntryIndex(const TableContent* table) {
    if (table == nullptr) return;
    for (const EntryContent& entry : table->entries) {
      by_key_.emplace(entry.key, &entry);
      by_identity_.emplace(entry.identity, &entry);
    }
  }

  [[nodiscard]] const EntryContent* with_identity(std::string_view identity) const {
    return find(by_identity_, identity);
  }
  [[nodiscard]] const EntryContent* with_key(std::string_view key) const {
    return find(by_key_, key);
  }
  /// Likewise, but a lane's own name may be in any case.
  [[nodiscard]] const EntryContent* meant_by(const KeyPath& path) const {
    if (path.size() != 1) return nullptr;
    const std::string& key = path[0];
    if (const EntryContent* exact = with_key(key)) return exact;
    const std::size_t dot = std::min(key.rfind('.'), key.size());
    return with_key(key.substr(0, dot) + lower_case(key.substr(dot)));
  }

 private:
  using Entries = std::map<std::string_view, const EntryContent*>;

  static const EntryContent* find(const Entries& entries, std::string_view name) {
    const auto found = entries.find(name);
    return found == entries.end() ? nullptr : found->second;
  }

  Entries by_key_;
  Entries by_identity_;
};

void patch_entries(TableLayout& table, const TableContent* before, const TableContent& after) {
  std::vector<bool> written(after.entries.size());
  const EntryIndex known(before);
  const EntryIndex wanted(&after);
  std::string orphaned_comments;
  for (Statement& entry : std::exchange(table.entries, {})) {
    if (const EntryContent* old = known.meant_by(entry.path)) {
      const EntryContent* now = wanted.with_identity(old->identity);
      if (now == nullptr) {
        orphaned_comments += entry.before.substr(0, entry.before.rfind('\n') + 1);
        continue;
      }
      written[static_cast<std::size_t>(now - after.entries.data())] = true;
      if (now->key != old->key) {
        keep_column(entry.equals, entry.key, toml_key({now->key}));
        set_key(entry, {now->key});
      }
      if (now->value != old->value) {
        keep_column(entry.after, entry.value, now->value);
        entry.value = now->value;
      }
    } else if (wanted.with_key(entry.path[0]) != nullptr) {
      // This key was ignored before, perhaps as a knob of another voice, and would now take
      // effect. So it is commented out.
      entry.before += "# ";
      if (entry.value.find('\n') != std::string::npos) entry.value = toml_string(entry.value);
    }
    entry.before.insert(0, std::exchange(orphaned_comments, ""));
    table.entries.push_back(std::move(entry));
  }
  for (std::size_t i = 0; i < after.entries.size(); ++i) {
    if (!written[i] && !after.entries[i].implied) add_entry(table, after.entries[i]);
  }
  (table.entries.empty() ? table.header.after : table.entries.back().after) += orphaned_comments;
}

/// Renames or removes the tables that `after` has renamed or removed, with any tables inside them.
void follow_tables(TomlLayout& layout, const Contents& before, const Contents& after) {
  std::string gap;
  for (TableLayout& table : std::exchange(layout.tables, {})) {
    const auto old = std::ranges::find_if(before, [&](const TableContent& content) {
      return !content.path.empty() && starts_with(table.header.path, content.path);
    });
    const TableContent* now = old == before.end() ? nullptr : counterpart(after, *old);
    if (old != before.end() && now == nullptr) {
      if (!trimmed(table.gap).empty()) gap += table.gap;
      continue;
    }
    if (now != nullptr && now->path != old->path) {
      set_key(table.header, concatenated(now->path, table.header.path, old->path.size()));
    }
    if (!gap.empty())
      table.gap = std::exchange(gap, "") + (trimmed(table.gap).empty() ? "" : table.gap);
    layout.tables.push_back(std::move(table));
  }
  layout.end.insert(0, gap);
}

/// Swaps tables of a family, but not the gaps between them, until they stand as in `contents`.
void put_in_order(TomlLayout& layout, const Contents& contents) {
  std::set<KeyPath> unplaced;
  for (const TableContent& content : contents) unplaced.insert(content.path);
  for (const TableContent& content : contents) {
    if (content.path.size() < 2) continue;
    const auto table = find_table(layout, content.path);
    const auto first_unplaced = std::ranges::find_if(layout.tables, [&](const TableLayout& other) {
      return same_family(other.header.path, content.path) && unplaced.contains(other.header.path);
    });
    unplaced.erase(content.path);
    std::swap(table->header, first_unplaced->header);
    std::swap(table->entries, first_unplaced->entries);
  }
}

}  // namespace

std::string patch_toml(std::string_view text, const Contents& before, const Contents& after) {
  TomlLayout layout = read_layout(text);
  unfold_all(layout, before);
  follow_tables(layout, before, after);
  for (const TableContent& content : after) {
    const bool needed =
        content.path.size() > 1 || !std::ranges::all_of(content.entries, &EntryContent::implied);
    if (needed || find_table(layout, content.path) != layout.tables.end()) {
      patch_entries(table_at(layout, content.path), counterpart(before, content), content);
    }
  }
  put_in_order(layout, after);
  return layout.text();
}

}  // namespace hexdrum
