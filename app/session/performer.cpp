#include "app/session/performer.hpp"

#include "engine/base/overloaded.hpp"

namespace hexdrum {

void Performer::press(const Control& control, bool down) {
  if (!down) return;
  std::visit(Overloaded{[](const KnobAddress&) {}, [&](TrackSwitch toggle) { flip(toggle); },
                        [&](PatternId pattern) { editor_.perform(action::Launch{pattern}); },
                        [&](Button button) { press(button); }},
             control);
}

void Performer::flip(TrackSwitch toggle) {
  const auto song = editor_.document().song;
  const auto index = song->index_of(toggle.track);
  if (!index) return;
  TrackOptions options = song->tracks[*index].options;
  bool& on = toggle.kind == TrackSwitch::Kind::mute ? options.mute : options.solo;
  on = !on;
  editor_.try_apply(edit::SetTrackOptions{toggle.track, options});
}

void Performer::press(Button button) {
  const bool playing = monitor_.position().playing;
  switch (button) {
    case Button::play:
      editor_.perform(playing ? Action(action::Stop{}) : action::Play{Beats()});
      break;
    case Button::resume: editor_.perform(playing ? Action(action::Stop{}) : action::Play{}); break;
    case Button::stop: editor_.perform(action::Stop{}); break;
    case Button::panic: editor_.perform(action::Panic{}); break;
  }
}

}  // namespace hexdrum
