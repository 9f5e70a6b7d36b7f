#include <algorithm>
#include <map>
#include <utility>

#include "engine/base/overloaded.hpp"
#include "engine/song/merge.hpp"

namespace hexdrum {
namespace {

/// Returns the new id for each old one.
template <class Item>
auto adopt(SharedList<Item>& items, const SharedList<Item>& base, const SharedList<Item>& ours) {
  std::map<decltype(Item::id), decltype(Item::id)> adopted;
  for (std::size_t i = 0; i < items.size(); ++i) {
    Item& item = items.edit(i);
    const auto old = std::ranges::find(base, item.name, &Item::name);
    const auto added = std::ranges::find(ours, item.name, &Item::name);
    const auto id_as_read = item.id;
    if (old != base.end()) {
      item.id = old->id;
    } else if (added != ours.end() && std::ranges::count(base, added->id, &Item::id) == 0) {
      item.id = added->id;
    }
    adopted[id_as_read] = item.id;
  }
  return adopted;
}

}  // namespace

void adopt_ids(Song& song, const Song& base, const Song& ours) {
  auto tracks = adopt(song.tracks, base.tracks, ours.tracks);
  auto patterns = adopt(song.patterns, base.patterns, ours.patterns);
  const auto adopted = [&](KnobAddress knob) {
    if (auto* track = std::get_if<TrackId>(&knob.owner)) *track = tracks[*track];
    return knob;
  };
  for (ChainEntry& entry : song.chain.edit()) entry.pattern = patterns[entry.pattern];
  for (Mapping& mapping : song.mappings.edit()) {
    std::visit(Overloaded{[&](KnobAddress& knob) { knob = adopted(knob); },
                          [&](TrackSwitch& toggle) { toggle.track = tracks[toggle.track]; },
                          [&](PatternId& pattern) { pattern = patterns[pattern]; }, [](Button) {}},
               mapping.control);
  }
  for (Shared<Scene>& scene : song.scenes) {
    for (const auto& [knob, value] : std::exchange(scene.edit(), {}))
      scene.edit()[adopted(knob)] = value;
  }
}

}  // namespace hexdrum
