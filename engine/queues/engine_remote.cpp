#include "engine/queues/engine_remote.hpp"

#include <algorithm>
#include <bitset>
#include <utility>

namespace hexdrum {
namespace {

/// Whether the sequencer would find no difference. It reads two knobs itself: swing and note.
bool same_but_for_knobs(const Song& a, const Song& b) {
  const auto same_track = [&](const Track& x, const Track& y) {
    return x.id == y.id && x.name == y.name && x.voice == y.voice && x.options == y.options &&
           x.sample == y.sample && x.note() == y.note() && a.swing_percent(x) == b.swing_percent(y);
  };
  return a.seed == b.seed && a.bar == b.bar && a.chain == b.chain && a.patterns == b.patterns &&
         a.mappings == b.mappings && std::ranges::equal(a.tracks, b.tracks, same_track);
}

/// Where a track was in the old song, if its channel can stay.
std::optional<std::size_t> kept_from(const Song& old, const Track& track) {
  const auto index = old.index_of(track.id);
  return index && old.tracks[*index].voice == track.voice &&
                 old.tracks[*index].sample == track.sample
             ? index
             : std::nullopt;
}

}  // namespace

void EngineRemote::set_song(std::shared_ptr<const Song> song, When when) {
  if (when == When::on_the_bar) {
    if (*song == *song_) return;
    send(command::OnTheBar{true});
  }
  if (!same_but_for_knobs(*song_, *song)) install(song);

  for (std::size_t track = 0; track < song->tracks.size(); ++track) {
    const Settings& settings = song->tracks[track].settings;
    const auto old = kept_from(*song_, song->tracks[track]);
    for (std::size_t i = 0; old && i < settings.size(); ++i) {
      if (settings[i] != song_->tracks[*old].settings[i])
        send(command::SetTrackKnob{song->tracks[track].id, song->tracks[track].voice, i,
                                   settings[i]});
    }
  }
  for (const Group group : all_groups) {
    const Settings& settings = song->settings[group];
    for (std::size_t i = 0; i < settings.size(); ++i) {
      if (settings[i] != song_->settings[group][i])
        send(command::SetGroupKnob{group, i, settings[i]});
    }
  }
  if (when == When::on_the_bar) send(command::OnTheBar{false});
  song_ = std::move(song);
}

void EngineRemote::install(const std::shared_ptr<const Song>& song) {
  std::bitset<max_tracks> taken;
  for (const Track& track : song->tracks) {
    if (const auto old = song_->index_of(track.id)) taken[slots_[*old]] = true;
  }

  auto installation = std::make_unique<Installation>(Installation{Arrangement(song), {}});
  std::vector<Slot> slots;
  for (const Track& track : song->tracks) {
    const auto old = song_->index_of(track.id);
    Slot slot = old ? slots_[*old] : 0;
    while (!old && taken[slot]) ++slot;
    taken[slot] = true;
    if (!kept_from(*song_, track)) installation->fresh[slot] = std::make_unique<Channel>(track);
    installation->arrangement.seats[slots.size()].slot = slot;
    slots.push_back(slot);
  }
  slots_ = std::move(slots);
  send(command::Install{std::move(installation)});
}

void EngineRemote::send(Command command) {
  backlog_.push_back(std::move(command));
  poll();
}

void EngineRemote::poll() {
  while (!backlog_.empty() && queues_.commands.push(backlog_.front())) backlog_.pop_front();
  for (Spent spent; queues_.spent.pop(spent);) {
  }
}

}  // namespace hexdrum
