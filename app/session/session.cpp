#include "app/session/session.hpp"

#include <utility>

namespace hexdrum {

Session::Session(const AudioChoice& audio, const MidiChoice& midi, AudioSystem system,
                 ConnectMidi connect)
    : audio_(std::move(system), runner_, audio),
      midi_(std::move(connect), runner_, midi),
      worker_(
          0, [this] { keep_moving(); }, Worker::Ending::waits),
      watching_(
          0.05, [this] { watch_file(); }, Worker::Ending::waits),
      recording_(0.1, [recorder = recorder_] { recorder->write_to_disk(); }) {
  instrument_.carry_out(action::SetSync{midi.sync});
}

/// Lets the level glide down, so that leaving makes no click.
Session::~Session() {
  instrument_.carry_out(action::Stop{});
  instrument_.carry_out(action::FadeOut{});
  if (const AudioState audio = audio_.state(); audio.running)
    sleep_seconds(0.04 + 2 * audio.latency_seconds);
}

void Session::send_sync() {
  const action::SetSync sync{midi_.choice().sync};
  if (std::exchange(sync_sent_, sync) != sync) instrument_.carry_out(sync);
}

void Session::obey_tape_button() {
  const bool on = instrument_.is_on(Button::tape);
  if (std::exchange(tape_button_, on) != on)
    recorder_->wanted.set(on ? std::optional(fresh_recording_path(instrument_.document().path))
                             : std::nullopt);
}

void Session::watch_file() {
  if (watch_.changed(instrument_.document().path)) storage_.reload();
  obey_tape_button();
}

std::vector<Notice> Session::notices() {
  std::vector<Notice> notices{{recorder_->state.get().problem, true}};
  std::erase_if(notices, [](const Notice& notice) { return notice.text.empty(); });
  return notices;
}

void Session::keep_moving() {
  send_sync();
  audio_.want_pairs(instrument_.document().song->output_pairs());
  runner_->run_if_unheard();
  instrument_.update();
  // The audio thread cannot wake this one, and a mapped button must feel as quick as a pad.
  sleep_seconds(instrument_.document().song->mappings.empty() ? 0.01 : 0.002);
}

}  // namespace hexdrum
