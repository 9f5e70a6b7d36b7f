#pragma once

#include "engine/instrument/live_song.hpp"
#include "engine/instrument/monitor.hpp"

namespace hexdrum {

/// Goes from song to song: through the set list, and to others that are opened or auditioned. It
/// keeps on the shelf the songs of the set, and any that were left with unsaved edits.
class RunningOrder {
 public:
  RunningOrder(LiveSong& song, const Monitor& monitor) : song_(song), monitor_(monitor) {}

  void arrange(SetList set);
  /// These throw EditRefused. Asking again for the song that is cued calls it off.
  void cue(const request::CueSong& cue);
  /// The next song that can be opened, or with -1 the one before.
  void cue_neighbour(int way);

  void replace(const request::OpenedSong& opened);
  void audition(const request::OpenedSong& opened);
  void end_audition(bool goes_back);

  /// Call it after `LiveSong::poll`, and after a song has been shelved.
  void update();

  [[nodiscard]] Show show() const;

 private:
  [[nodiscard]] bool is_in_set(Opening opening) const;
  [[nodiscard]] std::optional<std::size_t> place_of(Opening opening, std::size_t near) const;
  [[nodiscard]] std::optional<std::size_t> neighbour(int way) const;
  [[nodiscard]] bool is_in_last_bar() const;
  void switch_to(Opening opening, bool keeps_tempo);

  LiveSong& song_;
  const Monitor& monitor_;
  std::shared_ptr<const SetList> set_ = std::make_shared<SetList>();
  std::optional<std::size_t> place_;
  std::optional<std::size_t> cued_place_;
  std::optional<Opening> before_audition_;
  /// So that a song which goes on by itself can be called off, once for each time round.
  bool was_in_last_bar_ = false;
};

}  // namespace hexdrum
