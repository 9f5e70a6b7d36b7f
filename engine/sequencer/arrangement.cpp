#include "engine/sequencer/arrangement.hpp"

#include <utility>

#include "engine/base/hash.hpp"
#include "engine/song/note_routing.hpp"

namespace hexdrum {
namespace {

bool sustains(const Track& track) {
  const auto knob = find_parameter(track.voice->parameters, "sustain");
  return knob && track.settings[*knob] > 0;
}

}  // namespace

Arrangement::Arrangement(std::shared_ptr<const Song> arranged) : song(std::move(arranged)) {
  const auto channels = input_channels(*song);
  for (const Track& track : song->tracks) {
    // By name, so that a track's chances survive reordering, saving and loading.
    seats.push_back({.slot = static_cast<Slot>(seats.size()),
                     .sustains = sustains(track),
                     .input_channel = static_cast<std::uint8_t>(channels[seats.size()]),
                     .seed = hash_text(static_cast<std::uint64_t>(song->seed), track.name),
                     .swing = song->swing_percent(track) / 100});
  }
  for (const Pattern& pattern : song->patterns) {
    pattern_lengths.push_back(song->length_of(pattern));
    has_pattern_tempos = has_pattern_tempos || pattern.tempo_bpm;
  }

  for (const ChainEntry& entry : song->chain) {
    const std::size_t pattern = song->index_of(entry.pattern).value_or(0);
    const Beats begin = chain.empty() ? Beats() : chain.back().end;
    if (chain.empty() || chain.back().pattern != pattern)
      chain.push_back({pattern, song->patterns[pattern].id, begin, begin,
                       static_cast<std::size_t>(&entry - song->chain.get().data())});
    chain.back().end += pattern_lengths[pattern] * entry.repeats;
  }
  if (chain.empty())
    chain.push_back({0, song->patterns.front().id, Beats(), pattern_lengths.front()});
}

bool same_arrangement(const Song& a, const Song& b) {
  const auto same_track = [&](const Track& x, const Track& y) {
    TrackOptions options = x.options;
    options.mute = y.options.mute;
    options.solo = y.options.solo;
    return x.id == y.id && x.name == y.name && x.voice == y.voice && options == y.options &&
           x.sample == y.sample && x.note() == y.note() && sustains(x) == sustains(y) &&
           a.swing_percent(x) == b.swing_percent(y);
  };
  return a.seed == b.seed && a.bar == b.bar && a.chain == b.chain && a.patterns == b.patterns &&
         a.mappings == b.mappings && a.bus_outputs == b.bus_outputs &&
         std::ranges::equal(a.tracks, b.tracks, same_track);
}

}  // namespace hexdrum
