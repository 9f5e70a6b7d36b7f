#pragma once

#include <algorithm>
#include <functional>
#include <iterator>
#include <optional>
#include <vector>

namespace hexdrum {

/// The rules of a three-way merge. A change made on one side is kept. Where the two sides made
/// different changes, theirs wins and `conflicted` is set.
class ThreeWay {
 public:
  bool conflicted = false;

  /// Returns one of its arguments, so that callers can tell which. None may be a temporary that is
  /// gone before the result is used.
  template <class Value>
  const Value& value(const Value& base, const Value& ours, const Value& theirs) {
    // NOLINTBEGIN(bugprone-return-const-ref-from-parameter)
    if (theirs == base || theirs == ours) return ours;
    conflicted = conflicted || !(ours == base);
    return theirs;
    // NOLINTEND(bugprone-return-const-ref-from-parameter)
  }

  /// Which items a merged list has, by their keys, and in what order. Removing an item conflicts
  /// with changing it, which `ours_changed` and `theirs_changed` tell for a key.
  template <class Key, class OursChanged, class TheirsChanged>
  std::vector<Key> keys(const std::vector<Key>& base, const std::vector<Key>& ours,
                        const std::vector<Key>& theirs, OursChanged ours_changed,
                        TheirsChanged theirs_changed) {
    if (ours == base && theirs == base) return base;
    const auto in_all = [&](const Key& key) {
      return has(base, key) && has(ours, key) && has(theirs, key);
    };
    const auto stays = [&](const Key& key) {
      if (!has(base, key) || in_all(key)) return true;
      const bool disputed = has(theirs, key) ? theirs_changed(key) : ours_changed(key);
      conflicted = conflicted || disputed;
      return disputed && has(theirs, key);
    };

    const std::vector<Key> our_order = those(ours, in_all);
    const std::vector<Key> their_order = those(theirs, in_all);
    const bool ours_leads = value(those(base, in_all), our_order, their_order) != their_order;
    std::vector<Key> merged = those(ours_leads ? ours : theirs, stays);
    // What only the other side has goes in after the item that it follows there.
    auto place = merged.begin();
    for (const Key& key : those(ours_leads ? theirs : ours, stays)) {
      const auto found = std::ranges::find(merged, key);
      place = std::next(found != merged.end() ? found : merged.insert(place, key));
    }
    return merged;
  }

  /// A list of small items, each of which is changed as a whole. `key` is the member that tells
  /// them apart.
  template <class Item, class Member>
  std::vector<Item> items(const std::vector<Item>& base, const std::vector<Item>& ours,
                          const std::vector<Item>& theirs, Member key) {
    using Key = decltype(keys_of(base, key))::value_type;
    if (theirs == base || ours == base) return value(base, ours, theirs);
    const auto find = [&](const std::vector<Item>& list, const Key& wanted) {
      const auto found = std::ranges::find(list, wanted, key);
      return found == list.end() ? std::nullopt : std::optional(*found);
    };
    const auto changed_in = [&](const std::vector<Item>& list) {
      return [&](const Key& one) { return find(list, one) != find(base, one); };
    };
    std::vector<Item> merged;
    for (const Key& one : keys(keys_of(base, key), keys_of(ours, key), keys_of(theirs, key),
                               changed_in(ours), changed_in(theirs)))
      merged.push_back(*value(find(base, one), find(ours, one), find(theirs, one)));
    return merged;
  }

  template <class List, class Member>
  static auto keys_of(const List& list, Member key) {
    std::vector<std::decay_t<decltype(std::invoke(key, list[0]))>> all;
    all.reserve(list.size());
    for (const auto& item : list) all.push_back(std::invoke(key, item));
    return all;
  }

  template <class Item, class Wanted>
  static std::vector<Item> those(const std::vector<Item>& list, Wanted wanted) {
    std::vector<Item> some;
    std::ranges::copy_if(list, std::back_inserter(some), wanted);
    return some;
  }

 private:
  template <class Key>
  static bool has(const std::vector<Key>& list, const Key& key) {
    return std::ranges::find(list, key) != list.end();
  }
};

}  // namespace hexdrum
