#include "app/session/session.hpp"

#include <utility>

namespace hexdrum {

Session::Session(SongFile file, const AudioChoice& audio, const MidiChoice& midi,
                 AudioSystem system, ConnectMidi connect)
    : editor_(runner_->queues(), std::move(file)),
      monitor_(runner_->queues()),
      audio_(std::move(system), runner_, audio),
      midi_(std::move(connect), runner_, midi),
      worker_(
          0.01, [this] { keep_moving(); }, Worker::Ending::waits),
      watching_(
          0.05, [this] { watch_file(); }, Worker::Ending::waits),
      recording_(0.1, [recorder = recorder_] { recorder->write_to_disk(); }) {
  editor_.perform(action::SetSync{midi.sync});
}

/// Lets the level glide down, so that leaving makes no click.
Session::~Session() {
  editor_.perform(action::Stop{});
  editor_.perform(action::FadeOut{});
  if (const AudioState audio = audio_.state(); audio.running)
    sleep_seconds(0.04 + 2 * audio.latency_seconds);
}

void Session::send_sync() {
  const action::SetSync sync{midi_.choice().sync, midi_.state().resolution_seconds};
  if (std::exchange(sync_sent_, sync) != sync) editor_.perform(sync);
}

void Session::obey_tape_button() {
  const bool on = performer_.performance().is_on(Button::tape);
  if (std::exchange(tape_button_, on) != on)
    recorder_->wanted.set(on ? std::optional(fresh_recording_path(editor_.document().path))
                             : std::nullopt);
}

void Session::watch_file() {
  if (watch_.changed(editor_.document().path)) editor_.reload();
  obey_tape_button();
}

std::vector<Notice> Session::notices() {
  std::vector<Notice> notices{editor_.document().notice, {recorder_->state.get().problem, true}};
  std::erase_if(notices, [](const Notice& notice) { return notice.text.empty(); });
  return notices;
}

void Session::keep_moving() {
  for (MidiMessage message; runner_->queues().midi_seen.pop(message);) router_.route(message);
  performer_.record(runner_->queues());
  send_sync();
  editor_.poll();
  runner_->run_if_unheard();
  monitor_.poll();
}

}  // namespace hexdrum
