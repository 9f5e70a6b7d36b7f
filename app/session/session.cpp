#include "app/session/session.hpp"
#include "app/platform/system.hpp"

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
      recording_(0.1, [recorder = recorder_, activity = runner_->activity()] {
        recorder->write_to_disk();
        activity->rest(1);
      }) {
  instrument_.carry_out(action::SetSync{midi.sync});
}

/// Lets the level glide down, so that leaving makes no click.
Session::~Session() {
  instrument_.carry_out(action::Stop{});
  instrument_.carry_out(action::FadeOut{});
  if (const AudioState audio = audio_.state(); audio.running)
    sleep_seconds(0.04 + 2 * audio.latency_seconds);
}

void Session::send_sync(const SyncSettings& settings) {
  const action::SetSync sync{settings};
  if (std::exchange(sync_sent_, sync) != sync) instrument_.carry_out(sync);
}

void Session::exchange_with_link(const SyncSettings& settings) {
  if (!settings.link || !has_link()) {
    link_.reset();
    return;
  }
  if (!link_) link_.emplace(instrument_, make_link_peer());
  link_->exchange(settings);
}

void Session::refresh_new_controllers() {
  std::vector<std::string> outputs = midi_.state().controller_outputs;
  if (outputs == controller_outputs_) return;
  controller_outputs_ = std::move(outputs);
  instrument_.carry_out(request::RefreshControllers{});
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
  refresh_new_controllers();
  set_.keep_up();
  activity().rest(0.15);
}

std::vector<Notice> Session::notices() {
  std::vector<Notice> notices{{recorder_->state.get().problem, true}, {set_.problem(), true}};
  std::erase_if(notices, [](const Notice& notice) { return notice.text.empty(); });
  return notices;
}

void Session::keep_moving() {
  audio_.want_pairs(instrument_.output_pairs());
  const SyncSettings settings = midi_.choice().sync;
  send_sync(settings);
  exchange_with_link(settings);
  runner_->run_if_unheard();
  instrument_.update();
  const Position position = instrument_.position();
  if (position.playing || position.armed || link_ || recorder_->wanted.get()) activity().note();
  // The audio thread cannot wake this one, and a mapped button must feel as quick as a pad.
  sleep_seconds(instrument_.has_mappings() ? 0.002 : 0.01);
  activity().rest(0.3);
}

}  // namespace hexdrum
