#include "engine/sequencer/arrangement.hpp"

#include <utility>

#include "engine/base/hash.hpp"

namespace hexdrum {

Arrangement::Arrangement(std::shared_ptr<const Song> arranged) : song(std::move(arranged)) {
  for (const Track& track : song->tracks) {
    // By name, so that a track's chances survive reordering, saving and loading.
    seats.push_back({.slot = static_cast<Slot>(seats.size()),
                     .audible = song->audible(track),
                     .seed = hash_text(static_cast<std::uint64_t>(song->seed), track.name),
                     .swing = song->swing_percent(track) / 100});
  }
  for (const Pattern& pattern : song->patterns) pattern_lengths.push_back(song->length_of(pattern));

  for (const ChainEntry& entry : song->chain) {
    const std::size_t pattern = song->index_of(entry.pattern).value_or(0);
    const Beats begin = chain.empty() ? Beats() : chain.back().end;
    if (chain.empty() || chain.back().pattern != pattern)
      chain.push_back(
          {pattern, begin, begin, static_cast<std::size_t>(&entry - song->chain.data())});
    chain.back().end += pattern_lengths[pattern] * entry.repeats;
  }
  if (chain.empty()) chain.push_back({0, Beats(), pattern_lengths.front()});
}

}  // namespace hexdrum
