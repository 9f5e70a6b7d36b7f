#pragma once

#include <deque>
#include <vector>

#include "engine/queues/engine_queues.hpp"

namespace hexdrum {

enum class When : bool { now, on_the_bar };

/// The sending side of the engine. It allocates and frees so that the audio thread need not. Any
/// one thread at a time may use it.
///
/// While a change waits for the bar there are two songs: the one that is heard, and the one that is
/// wanted. A change for now goes into both, so it neither waits nor hurries the other.
class EngineRemote {
 public:
  explicit EngineRemote(EngineQueues& queues) : queues_(queues) {}

  /// Sends what differs from the last song that was set. Mutes and a few knobs go as small
  /// commands, and anything else by pointer.
  void set_song(SongPointer song, When when = When::now);
  /// All of it at once, in place of anything that waits.
  void replace_song(const SongPointer& song);
  /// Another song altogether, to take over on the bar. Until then `set_song` still changes the one
  /// that plays. With null, none does.
  void cue_song(SongPointer song);
  /// False again once `poll` has learnt that it has taken over.
  [[nodiscard]] bool has_cue() const { return cued_ != nullptr; }
  void perform(const Action& action) { send(action); }

  /// Sends what a full queue held up, frees what has come back, and learns whether the bar has
  /// come. Call it at least every few hundredths of a second.
  void poll();
  /// The last song that was set, without what still waits for the bar.
  [[nodiscard]] const SongPointer& heard() const { return heard_.song; }
  [[nodiscard]] bool all_sent() const { return backlog_.empty(); }

 private:
  /// A song, with the slot and the channel of each of its tracks.
  struct Seating {
    SongPointer song = std::make_shared<Song>();
    std::vector<Slot> slots;
    Channels channels;

    [[nodiscard]] SlotSet audible() const;
    [[nodiscard]] std::unique_ptr<Installation> installation() const;
  };

  static Seating seat(SongPointer song, const Seating& first_choice, const Seating& second_choice);
  void hand_over(SongPointer heard, SongPointer wanted);
  void send(Command command);

  EngineQueues& queues_;
  std::deque<Command> backlog_;
  Seating heard_;
  Seating wanted_;
  SongPointer last_set_ = heard_.song;
  SongPointer cued_;
  /// As last sent.
  command::SetAudible audible_;
  std::uint32_t tickets_given_ = 0;
};

}  // namespace hexdrum
