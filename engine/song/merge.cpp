#include "engine/song/merge.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "engine/song/control_names.hpp"
#include "engine/song/edit.hpp"
#include "engine/song/merge_voices.hpp"
#include "engine/song/three_way.hpp"

namespace hexdrum {
namespace {

template <class Item>
const Item* with_id(const SharedList<Item>& items, decltype(Item::id) id) {
  const auto found = std::ranges::find(items, id, &Item::id);
  return found == items.end() ? nullptr : &*found;
}

/// Silent if the song has no such pattern or track.
const Part& part_of(const Song& song, const Pattern* pattern, TrackId track) {
  static const Part silent;
  const auto index = song.index_of(track);
  return pattern != nullptr && index ? pattern->parts[*index] : silent;
}

/// Whether a side has changed the track, or anything that it plays.
bool differs(const Song& base, const Song& side, TrackId id) {
  return *with_id(side.tracks, id) != *with_id(base.tracks, id) ||
         std::ranges::any_of(side.patterns, [&](const Pattern& pattern) {
           return part_of(side, &pattern, id) !=
                  part_of(base, with_id(base.patterns, pattern.id), id);
         });
}

/// Whether a side has changed the pattern, or has put it in the chain more often.
bool differs(const Song& base, const Song& side, PatternId id) {
  const Pattern& now = *with_id(side.patterns, id);
  const Pattern& before = *with_id(base.patterns, id);
  const auto uses = [&](const Song& song) {
    return std::ranges::count(song.chain, id, &ChainEntry::pattern);
  };
  return now.name != before.name || now.beats != before.beats ||
         now.tempo_bpm != before.tempo_bpm || uses(side) > uses(base) ||
         std::ranges::any_of(side.tracks, [&](const Track& track) {
           return part_of(side, &now, track.id) != part_of(base, &before, track.id);
         });
}

/// One merge. All three songs have the same voice on any track that they have in common.
class SongMerge {
 public:
  SongMerge(const Song& base, const Song& ours, const Song& theirs)
      : base_(base), ours_(ours), theirs_(theirs) {}

  Merged merge() {
    for (const Group group : all_groups)
      song_.settings[group] =
          knobs(base_.settings[group], ours_.settings[group], theirs_.settings[group]);
    song_.seed = rules_.value(base_.seed, ours_.seed, theirs_.seed);
    song_.bar = rules_.value(base_.bar, ours_.bar, theirs_.bar);
    for (std::size_t bus = 0; bus < bus_groups.size(); ++bus) {
      song_.bus_outputs[bus] =
          rules_.value(base_.bus_outputs[bus], ours_.bus_outputs[bus], theirs_.bus_outputs[bus]);
    }
    merge_list(&Song::tracks, max_tracks);
    merge_list(&Song::patterns, max_patterns);
    merge_chain();
    merge_mappings();
    for (std::size_t end = 0; end < song_.scenes.size(); ++end) merge_scene(end);
    drop_dangling_references(song_);
    return {song_, rules_.conflicted};
  }

 private:
  Settings knobs(const Settings& base, const Settings& ours, const Settings& theirs) {
    Settings merged{};
    for (std::size_t i = 0; i < merged.size(); ++i)
      merged[i] = rules_.value(base[i], ours[i], theirs[i]);
    return merged;
  }

  /// Merges the named members one by one into `merged`, which must start as a copy of theirs.
  template <class Whole, class... Members>
  void members(Whole& merged, const Whole& base, const Whole& ours, Members Whole::*... each) {
    ((merged.*each = Members(rules_.value(base.*each, ours.*each, merged.*each))), ...);
  }

  Track merged(const Track* base, const Track* ours, const Track* theirs) {
    if (ours == nullptr || theirs == nullptr) return theirs != nullptr ? *theirs : *ours;
    if (base == nullptr) {
      rules_.conflicted = rules_.conflicted || *ours != *theirs;
      return *theirs;
    }
    Track track = *theirs;
    members(track, *base, *ours, &Track::name, &Track::sample);
    track.settings = knobs(base->settings, ours->settings, theirs->settings);
    using Options = TrackOptions;
    members(track.options, base->options, ours->options, &Options::value, &Options::scale,
            &Options::mute, &Options::solo, &Options::choke, &Options::swing_percent,
            &Options::length, &Options::ducker, &Options::midi_in, &Options::midi_out,
            &Options::output, &Options::bend_range);
    for (std::size_t i = 0; i < modulator_count; ++i) {
      track.options.modulators[i] = rules_.value(
          base->options.modulators[i], ours->options.modulators[i], theirs->options.modulators[i]);
    }
    return track;
  }

  Pattern merged(const Pattern* base, const Pattern* ours, const Pattern* theirs) {
    Pattern pattern = theirs != nullptr ? *theirs : *ours;
    if (ours != nullptr && theirs != nullptr)
      members(pattern, base != nullptr ? *base : Pattern(), *ours, &Pattern::name, &Pattern::beats,
              &Pattern::tempo_bpm);
    pattern.parts.clear();
    for (const Track& track : song_.tracks) {
      const Part& old = part_of(base_, base, track.id);
      // Where ours has no such pattern or track, it counts as having left the part unchanged.
      const Part& our =
          ours != nullptr && ours_.index_of(track.id) ? part_of(ours_, ours, track.id) : old;
      const Part& their = part_of(theirs_, theirs, track.id);
      const bool takes_ours =
          &rules_.value(old.line->text, our.line->text, their.line->text) == &our.line->text;
      pattern.parts.push_back({takes_ours ? our.line : their.line,
                               rules_.items(old.lanes, our.lanes, their.lanes, &Lane::target)});
    }
    return pattern;
  }

  template <class Item>
  void merge_list(SharedList<Item> Song::* list, std::size_t most) {
    using Id = decltype(Item::id);
    const auto ids_in = [&](const Song& song) { return ThreeWay::keys_of(song.*list, &Item::id); };
    const auto changed_in = [&](const Song& side) {
      return [&](Id id) { return differs(base_, side, id); };
    };
    std::vector<Id> ids = rules_.keys(ids_in(base_), ids_in(ours_), ids_in(theirs_),
                                      changed_in(ours_), changed_in(theirs_));
    if (ids.size() > most || (ids.empty() && std::is_same_v<Item, Pattern>)) {
      rules_.conflicted = true;
      ids = ids_in(theirs_);
    }

    SharedList<Item>& items = song_.*list;
    items.clear();
    const auto same_tracks = [&](const Song& song) {
      return std::ranges::equal(song.tracks, song_.tracks, {}, &Track::id, &Track::id);
    };
    const bool parts_line_up =
        std::is_same_v<Item, Track> || (same_tracks(ours_) && same_tracks(theirs_));
    for (const Id id : ids) {
      const Item* ours = with_id(ours_.*list, id);
      const Item* theirs = with_id(theirs_.*list, id);
      // An item that both sides still share needs no merging, and in a large song most are shared.
      std::optional<Item> item;
      if (ours != theirs || !parts_line_up) item = merged(with_id(base_.*list, id), ours, theirs);
      if (!item || (ours != nullptr && *item == *ours)) {
        items.push_shared(ours_.*list, *ours_.index_of(id));
      } else {
        items.push_back(std::move(*item));
      }
    }
    settle_names(items, theirs_.*list);
  }

  /// Where the two sides gave one name to different things, ours gives way.
  template <class Item>
  void settle_names(SharedList<Item>& items, const SharedList<Item>& their_items) {
    for (std::size_t i = 0; i < items.size();) {
      const Item* theirs = with_id(their_items, items[i].id);
      if ((theirs != nullptr && theirs->name == items[i].name) ||
          std::ranges::count(items, items[i].name, &Item::name) == 1) {
        ++i;
        continue;
      }
      rules_.conflicted = true;
      if (theirs != nullptr) {
        items.edit(i).name = theirs->name;
      } else {
        items.erase(i);
      }
      i = 0;
    }
  }

  /// The chain is taken whole from one side. Deleting a pattern also takes it out of the chain,
  /// which does not count as an edit of the chain.
  void merge_chain() {
    const auto without_gone = [](const Song& song, const Song& side) {
      return ThreeWay::those(song.chain.get(), [&](ChainEntry entry) {
        return side.index_of(entry.pattern).has_value();
      });
    };
    const auto edits_it = [&](const Song& side) {
      return side.chain != base_.chain && side.chain.get() != without_gone(base_, side);
    };
    const bool ours_edits = edits_it(ours_);
    song_.chain = ours_edits && !edits_it(theirs_) ? ours_.chain : theirs_.chain;
    rules_.conflicted = rules_.conflicted ||
                        (ours_edits && without_gone(ours_, song_) != without_gone(song_, song_));
  }

  void merge_mappings() {
    song_.mappings = theirs_.mappings;
    if (ours_.mappings == base_.mappings) return;
    std::vector<Mapping> ours = ours_.mappings.get();
    for (const Mapping& old : base_.mappings) {
      const bool went_with_its_owner =
          !has_control(ours_, old.control) && has_control(song_, old.control);
      if (went_with_its_owner) ours.push_back(old);
    }
    song_.mappings =
        rules_.items(base_.mappings.get(), ours, theirs_.mappings.get(), &Mapping::key);
  }

  void merge_scene(std::size_t end) {
    song_.scenes[end] = theirs_.scenes[end];
    if (ours_.scenes[end] == base_.scenes[end]) return;
    Scene knobs = base_.scenes[end].get();
    knobs.insert(ours_.scenes[end].begin(), ours_.scenes[end].end());
    for (const auto& [knob, any_value] : knobs) {
      if (!has_control(ours_, knob) || !has_control(song_, knob)) continue;
      const auto stored = [&, wanted = knob](const Song& song) {
        const auto found = song.scenes[end].get().find(wanted);
        return found == song.scenes[end].end() ? std::nullopt : std::optional(found->second);
      };
      const std::optional<double> value =
          rules_.value(stored(base_), stored(ours_), stored(theirs_));
      song_.scenes[end].edit().erase(knob);
      if (value) song_.scenes[end].edit().emplace(knob, *value);
    }
  }

  const Song& base_;
  const Song& ours_;
  const Song& theirs_;
  Song song_;
  ThreeWay rules_;
};

}  // namespace

Merged merge_songs(Song base, Song ours, Song theirs) {
  const bool lost_with_a_voice = agree_on_voices(base, ours, theirs);
  Merged merged = SongMerge(base, ours, theirs).merge();
  merged.conflicted = merged.conflicted || lost_with_a_voice;
  return merged;
}

}  // namespace hexdrum
