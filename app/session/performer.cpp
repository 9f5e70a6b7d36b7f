#include "app/session/performer.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "engine/base/overloaded.hpp"

namespace hexdrum {
namespace {

constexpr double nudge_share = 0.04;

}  // namespace

void Performer::press(const Control& control, bool down, double now_seconds) {
  const std::scoped_lock lock(mutex_);
  if (const auto* button = std::get_if<Button>(&control);
      (button != nullptr && hold(*button, down)) || !down)
    return;
  std::visit(Overloaded{[](const KnobAddress&) {},
                        [&](TrackSwitch toggle) {
                          if (!performance_.is_on(Button::hold)) {
                            flip({toggle}, When::now);
                          } else if (std::erase(performance_.held_switches, toggle) == 0) {
                            performance_.held_switches.push_back(toggle);
                          }
                        },
                        [&](PatternId pattern) { launch(pattern); },
                        [&](Button button) { press(button, now_seconds); }},
             control);
}

bool Performer::hold(Button button, bool down) {
  if (!info_of(button).held) return false;
  performance_.set_on(button, down);
  const auto on = [&](Button one) { return performance_.is_on(one); };
  if (button == Button::hold && !down) release_switches();
  if (button == Button::fill) editor_.perform(action::SetFill{down});
  if (button == Button::slower || button == Button::faster) {
    editor_.perform(action::Nudge{1 + (on(Button::faster) ? nudge_share : 0) -
                                  (on(Button::slower) ? nudge_share : 0)});
  }
  if (button >= Button::repeat_beat && button <= Button::repeat_quarter) {
    // The shortest that is held wins, so a finger can roll from one to the next.
    std::optional<Beats> length;
    if (on(Button::repeat_beat)) length = Beats(1);
    if (on(Button::repeat_half)) length = Beats(1, 2);
    if (on(Button::repeat_quarter)) length = Beats(1, 4);
    editor_.perform(action::Repeat{length});
  }
  return true;
}

bool Performer::toggle(Button button) {
  performance_.set_on(button, !performance_.is_on(button));
  return performance_.is_on(button);
}

void Performer::press(Button button, double now_seconds) {
  if (is_for_window(button)) {
    performance_.for_window = button;
    ++performance_.for_window_count;
    return;
  }
  switch (button) {
    case Button::play: play(Beats()); break;
    case Button::resume: play({}); break;
    case Button::stop: editor_.perform(action::Stop{}); break;
    case Button::panic: editor_.perform(action::Panic{}); break;
    case Button::tap:
      if (const auto bpm = taps_.tap(now_seconds))
        editor_.try_apply(
            edit::SetKnob{{Group::song, song_knob::tempo}, std::round(*bpm * 10) / 10}, take_);
      break;
    case Button::record:
      ++take_;
      editor_.perform(action::SetRecording{toggle(button)});
      break;
    case Button::metronome: editor_.perform(action::SetMetronome{toggle(button)}); break;
    case Button::freeze: editor_.perform(action::SetFreeze{toggle(button)}); break;
    case Button::snapshot:
      snapshot_ = {editor_.document().song, monitor_.position().chosen, editor_.document().opening};
      break;
    case Button::restore: return_to_snapshot(); break;
    case Button::store_a: editor_.try_apply(edit::StoreScene{0}); break;
    case Button::store_b: editor_.try_apply(edit::StoreScene{1}); break;
    case Button::towards_a: move_morph(-0.1); break;
    case Button::towards_b: move_morph(0.1); break;
    // The session and the window look for these.
    case Button::tape:
    case Button::full_screen: toggle(button); break;
    default: press_for_patterns(button);
  }
}

void Performer::press_for_patterns(Button button) {
  const SongPointer song = editor_.document().song;
  const Position position = monitor_.position();
  const std::size_t count = song->patterns.size();
  const std::size_t coming =
      song->index_of(position.queued ? position.queued->pattern : position.pattern).value_or(0);
  const std::size_t focused = song->index_of(focused_).value_or(coming);
  const PatternId pattern = song->patterns[focused].id;
  Quantum& quantum = performance_.quantum;
  switch (button) {
    case Button::previous: launch(song->patterns[(coming + count - 1) % count].id); break;
    case Button::next: launch(song->patterns[(coming + 1) % count].id); break;
    case Button::quantum:
      quantum = quantum == Quantum::pattern ? Quantum::now
                                            : static_cast<Quantum>(static_cast<int>(quantum) + 1);
      editor_.perform(action::SetQuantum{quantum});
      break;
    case Button::chain:
      if (!song->chain.empty())
        editor_.perform(position.chosen ? Action(action::Launch{{}, quantum}) : action::Stay{});
      break;
    case Button::add_pattern: editor_.try_apply(edit::AddPattern{}); break;
    case Button::duplicate_pattern: editor_.try_apply(edit::AddPattern{pattern}); break;
    case Button::delete_pattern: editor_.try_apply(edit::RemovePattern{pattern}); break;
    case Button::pattern_earlier:
    case Button::pattern_later:
      // Without a chain the first pattern plays, and that must not become another.
      if (song->chain.empty()) editor_.perform(action::Stay{});
      editor_.try_apply(edit::MovePattern{pattern, button == Button::pattern_later
                                                       ? focused + 1
                                                       : std::max<std::size_t>(focused, 1) - 1});
      break;
    default: break;
  }
}

void Performer::flip(const std::vector<TrackSwitch>& switches, When when) {
  editor_.change(when, [&](Song song) {
    for (const TrackSwitch toggle : switches) {
      const auto index = song.index_of(toggle.track);
      if (!index) continue;
      TrackOptions& options = song.tracks.edit(*index).options;
      bool& on = toggle.kind == TrackSwitch::Kind::mute ? options.mute : options.solo;
      on = !on;
    }
    return song;
  });
}

void Performer::release_switches() {
  const Position position = monitor_.position();
  const double bar = editor_.document().song->bar.to_double();
  const double origin = position.pattern_origin_beat;
  released_ = {std::exchange(performance_.held_switches, {}), position.beat,
               origin + bar * std::ceil((position.beat - origin) / bar)};
  flip(released_.switches, When::on_the_bar);
}

void Performer::launch(PatternChoice choice) {
  editor_.perform(action::Launch{choice, performance_.quantum});
}

void Performer::play(std::optional<Beats> from) {
  released_ = {};
  const bool count_in = from && performance_.is_on(Button::record);
  editor_.perform(monitor_.position().playing ? Action(action::Stop{})
                                              : action::Play{from, {}, count_in});
}

void Performer::return_to_snapshot() {
  if (!snapshot_ || snapshot_->opening != editor_.document().opening) return;
  editor_.change(When::on_the_bar, [&](const Song& /*wrecked*/) { return *snapshot_->song; });
  editor_.perform(action::Launch{snapshot_->choice, Quantum::bar});
}

void Performer::move_morph(double by) {
  const KnobAddress fader{Group::song, song_knob::morph};
  editor_.try_apply(
      edit::SetKnob{fader, std::round((editor_.document().song->value(fader) + by) * 100) / 100},
      take_);
}

void Performer::focus(PatternId pattern) {
  const std::scoped_lock lock(mutex_);
  focused_ = pattern;
}

void Performer::record(EngineQueues& queues) {
  const std::scoped_lock lock(mutex_);
  for (PlayedNote note; queues.played.pop(note);) {
    if (const auto change = recorded(*editor_.document().song, note))
      editor_.try_apply(*change, take_);
  }
}

Performance Performer::performance() const {
  const std::scoped_lock lock(mutex_);
  Performance shown = performance_;
  shown.set_on(Button::snapshot, snapshot_ && snapshot_->opening == editor_.document().opening);
  if (const Position position = monitor_.position();
      position.playing && position.beat >= released_.beat && position.beat < released_.due_beat)
    std::ranges::copy(released_.switches, std::back_inserter(shown.held_switches));
  const SongPointer song = editor_.document().song;
  // The first store fills both ends alike, and leaves the fader at its own.
  const bool at_b = song->settings[Group::song][song_knob::morph] > 0.5;
  const bool both = song->scenes[0] != song->scenes[1];
  shown.set_on(Button::store_a, both || (!song->scenes[0].empty() && !at_b));
  shown.set_on(Button::store_b, both || (!song->scenes[1].empty() && at_b));
  return shown;
}

}  // namespace hexdrum
