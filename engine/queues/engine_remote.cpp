#include "engine/queues/engine_remote.hpp"

#include <utility>

#include "engine/song/merge.hpp"

namespace hexdrum {
namespace {

/// With more knobs than this, as when the morph moves, a whole song is the cheaper to send.
constexpr std::size_t most_knob_commands = 32;

/// For songs with the same tracks, which are in `slots`.
std::vector<SongCommand> knob_commands(const Song& from, const Song& to,
                                       const std::vector<Slot>& slots) {
  std::vector<SongCommand> commands;
  for (std::size_t i = 0; i < max_parameters; ++i) {
    for (std::size_t track = 0; track < to.tracks.size(); ++track) {
      if (const double value = to.tracks[track].settings[i];
          value != from.tracks[track].settings[i])
        commands.emplace_back(command::SetTrackKnob{slots[track], i, value});
    }
    for (const Group group : all_groups) {
      if (const double value = to.settings[group][i]; value != from.settings[group][i])
        commands.emplace_back(command::SetGroupKnob{group, i, value});
    }
  }
  return commands;
}

bool same_but_for_mutes(const Song& a, const Song& b) {
  return a.settings == b.settings && same_arrangement(a, b) &&
         std::ranges::equal(a.tracks, b.tracks, {}, &Track::settings, &Track::settings);
}

}  // namespace

SlotSet EngineRemote::Seating::audible() const {
  SlotSet audible;
  for (std::size_t track = 0; track < slots.size(); ++track)
    audible[slots[track]] = song->audible(song->tracks[track]);
  return audible;
}

std::unique_ptr<Installation> EngineRemote::Seating::installation() const {
  auto made = std::make_unique<Installation>(Installation{Arrangement(song), channels});
  for (std::size_t track = 0; track < slots.size(); ++track)
    made->arrangement.seats[track].slot = slots[track];
  return made;
}

/// A track keeps the slot, and if it can the channel, that it has in the first seating that has it.
EngineRemote::Seating EngineRemote::seat(SongPointer song, const Seating& first_choice,
                                         const Seating& second_choice) {
  const std::size_t count = song->tracks.size();
  Seating seating{std::move(song), std::vector<Slot>(count), {}};
  std::vector<bool> seated(count);
  SlotSet taken;
  for (const Seating* old : {&first_choice, &second_choice}) {
    for (std::size_t i = 0; i < count; ++i) {
      const Track& track = seating.song->tracks[i];
      const auto index = old->song->index_of(track.id);
      if (!index) continue;
      const Slot slot = old->slots[*index];
      if (!seated[i] && !taken[slot]) {
        seating.slots[i] = slot;
        taken[slot] = seated[i] = true;
      }
      const Track& before = old->song->tracks[*index];
      if (seated[i] && !seating.channels[seating.slots[i]] && before.voice == track.voice &&
          before.sample == track.sample)
        seating.channels[seating.slots[i]] = old->channels[slot];
    }
  }
  for (std::size_t i = 0; i < count; ++i) {
    Slot& slot = seating.slots[i];
    while (!seated[i] && taken[slot]) ++slot;
    taken[slot] = true;
    if (!seating.channels[slot])
      seating.channels[slot] = std::make_shared<Channel>(seating.song->tracks[i]);
  }
  return seating;
}

void EngineRemote::set_song(SongPointer song, When when) {
  // The caller must hear of a cued song's arrival before it can set that song.
  if (!cued_) poll();
  SongPointer heard = when == When::now ? song : heard_.song;
  if (when == When::now && audible_.ticket != no_ticket)
    heard = std::make_shared<const Song>(merge_songs(*last_set_, *heard_.song, *song).song);
  last_set_ = std::move(song);
  hand_over(std::move(heard), cued_ ? cued_ : last_set_);
}

void EngineRemote::replace_song(const SongPointer& song) {
  cued_.reset();
  last_set_ = song;
  hand_over(song, song);
}

void EngineRemote::cue_song(SongPointer song) {
  cued_ = std::move(song);
  hand_over(heard_.song, cued_ ? cued_ : last_set_);
}

void EngineRemote::hand_over(SongPointer heard, SongPointer wanted) {
  BarTicket ticket = no_ticket;
  if (*heard == *wanted) {
    heard = wanted;
  } else {
    ticket = audible_.ticket != no_ticket ? audible_.ticket : BarTicket{++tickets_given_};
  }

  const bool two_songs = !same_but_for_mutes(*heard, *wanted);
  std::vector<SongCommand> knobs;
  bool installs = true;
  if (two_songs || !same_but_for_mutes(*heard_.song, *wanted_.song)) {
    installs =
        !same_but_for_mutes(*heard_.song, *heard) || !same_but_for_mutes(*wanted_.song, *wanted);
  } else if (same_arrangement(*heard_.song, *heard)) {
    knobs = knob_commands(*heard_.song, *heard, heard_.slots);
    installs = knobs.size() > most_knob_commands;
  }

  if (installs) {
    heard_ = seat(std::move(heard), heard_, wanted_);
    wanted_ = seat(std::move(wanted), heard_, wanted_);
  } else {
    heard_.song = std::move(heard);
    wanted_.song = std::move(wanted);
  }
  const command::SetAudible before =
      std::exchange(audible_, {heard_.audible(), wanted_.audible(), ticket});
  if (installs) {
    send(command::Install{heard_.installation(), two_songs ? wanted_.installation() : nullptr,
                          audible_});
    return;
  }
  if (audible_ != before) send(audible_);
  for (SongCommand& knob : knobs) send(std::move(knob));
}

void EngineRemote::send(Command command) {
  if (!backlog_.empty() || !queues_.commands.push(command)) backlog_.push_back(std::move(command));
}

void EngineRemote::poll() {
  while (!backlog_.empty() && queues_.commands.push(backlog_.front())) backlog_.pop_front();
  for (Spent spent; queues_.spent.pop(spent);) {
  }
  if (audible_.ticket != no_ticket && audible_.ticket == queues_.bar_passed) {
    heard_ = wanted_;
    audible_ = {audible_.on_the_bar, audible_.on_the_bar};
  }
  if (cued_ && audible_.ticket == no_ticket) last_set_ = std::exchange(cued_, nullptr);
}

}  // namespace hexdrum
