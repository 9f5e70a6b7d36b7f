#include "app/session/session.hpp"

#include <utility>

namespace hexdrum {

Session::Session(SongFile file, const AudioChoice& audio, const MidiChoice& midi,
                 AudioSystem system, ConnectMidi connect)
    : editor_(feed_->link(), std::move(file)),
      monitor_(feed_->link()),
      audio_(std::move(system), feed_, audio),
      midi_(std::move(connect), feed_, editor_, performer_, midi),
      worker_(0.01, [this] { tend(); }, Worker::Ending::waits) {
  editor_.perform(action::SetSync{midi.sync});
}

/// Lets the level glide down, so that leaving makes no click.
Session::~Session() {
  editor_.perform(action::Stop{});
  editor_.apply(edit::SetKnob{{Group::master, 0}, 0});
  if (const AudioState audio = audio_.state(); audio.running)
    sleep_seconds(0.04 + 2 * audio.latency_seconds);
}

void Session::send_sync() {
  const action::SetSync sync{midi_.choice().sync, midi_.state().resolution_seconds};
  if (std::exchange(sync_sent_, sync) != sync) editor_.perform(sync);
}

void Session::tend() {
  send_sync();
  editor_.poll();
  feed_->run_if_unheard();
  monitor_.poll();
}

}  // namespace hexdrum
