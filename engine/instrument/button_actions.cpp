#include "engine/instrument/button_actions.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/song/morph.hpp"

namespace hexdrum {
namespace {

constexpr double nudge_share = 0.04;
constexpr double morph_step = 0.1;

Quantum quantum_after(Quantum quantum) {
  switch (quantum) {
    case Quantum::now: return Quantum::beat;
    case Quantum::beat: return Quantum::bar;
    case Quantum::bar: return Quantum::pattern;
    case Quantum::pattern: break;
  }
  return Quantum::now;
}

}  // namespace

void ButtonActions::press(Button button, double now_seconds) {
  if (info_of(button).kind == ButtonKind::held) {
    lit_.insert(button);
    send_holds(button);
    return;
  }
  const PatternId pattern = song_.shown().patterns[focused_pattern()].id;
  switch (button) {
    case Button::play: play_or_stop(Beats()); break;
    case Button::resume: play_or_stop({}); break;
    case Button::stop: song_.perform(action::Stop{}); break;
    case Button::panic: song_.perform(action::Panic{}); break;
    case Button::tap: tap(now_seconds); break;

    case Button::previous: launch_neighbour(song_.shown().patterns.size() - 1); break;
    case Button::next: launch_neighbour(1); break;
    case Button::previous_song: order_.cue_neighbour(-1); break;
    case Button::next_song: order_.cue_neighbour(1); break;
    case Button::quantum:
      song_.perform(action::SetQuantum{quantum_ = quantum_after(quantum_)});
      break;
    case Button::chain:
      if (song_.shown().chain.empty()) break;
      song_.perform(monitor_.position().chosen ? Action(action::Launch{{}, quantum_})
                                               : action::Stay{});
      break;

    case Button::add_pattern: song_.apply(edit::AddPattern{}); break;
    case Button::duplicate_pattern: song_.apply(edit::AddPattern{pattern}); break;
    case Button::delete_pattern: song_.apply(edit::RemovePattern{pattern}); break;
    case Button::pattern_earlier:
      move_pattern(std::max<std::size_t>(focused_pattern(), 1) - 1);
      break;
    case Button::pattern_later: move_pattern(focused_pattern() + 1); break;

    case Button::record:
      recorder_.begin_take();
      song_.perform(action::SetRecording{toggle(button)});
      break;
    case Button::keep: recorder_.keep(!is_on(Button::feel)); break;
    case Button::metronome: song_.perform(action::SetMetronome{toggle(button)}); break;
    case Button::freeze: song_.perform(action::SetFreeze{toggle(button)}); break;
    // Whoever has the disk, or records notes, goes by these lights.
    case Button::tape:
    case Button::feel:
    case Button::replace: toggle(button); break;

    case Button::snapshot: snapshot_ = {song_.snapshot(), monitor_.position().chosen}; break;
    case Button::restore:
      if (!has_snapshot()) break;
      song_.restore(snapshot_->song);
      song_.perform(action::Launch{snapshot_->choice, Quantum::bar});
      break;
    case Button::store_a: song_.apply(edit::StoreScene{0}); break;
    case Button::store_b: song_.apply(edit::StoreScene{1}); break;
    case Button::towards_a: move_morph(-morph_step); break;
    case Button::towards_b: move_morph(morph_step); break;
    default: break;
  }
}

void ButtonActions::release(Button button) {
  lit_.erase(button);
  send_holds(button);
}

void ButtonActions::send_holds(Button changed) {
  switch (changed) {
    case Button::hold:
      if (!is_on(changed)) song_.flip_on_the_bar(std::exchange(gathered_, {}));
      break;
    case Button::fill: song_.perform(action::SetFill{is_on(changed)}); break;
    case Button::slower:
    case Button::faster:
      song_.perform(action::Nudge{1 + (is_on(Button::faster) ? nudge_share : 0) -
                                  (is_on(Button::slower) ? nudge_share : 0)});
      break;
    case Button::repeat_beat:
    case Button::repeat_half:
    case Button::repeat_quarter: {
      // The shortest that is held wins, so a finger can roll from one to the next.
      std::optional<Beats> length;
      if (is_on(Button::repeat_beat)) length = Beats(1);
      if (is_on(Button::repeat_half)) length = Beats(1, 2);
      if (is_on(Button::repeat_quarter)) length = Beats(1, 4);
      song_.perform(action::Repeat{length});
      break;
    }
    default: break;
  }
}

void ButtonActions::press(TrackSwitch which) {
  if (!is_on(Button::hold)) {
    song_.flip(which);
  } else if (std::erase(gathered_, which) == 0) {
    gathered_.push_back(which);
  }
}

bool ButtonActions::toggle(Button button) {
  return lit_.erase(button) == 0 && lit_.insert(button).second;
}

bool ButtonActions::has_snapshot() const {
  return snapshot_ && snapshot_->song.opening == song_.document().opening;
}

std::size_t ButtonActions::coming_pattern() const {
  const Position& position = monitor_.position();
  return song_.shown()
      .index_of(position.queued ? position.queued->pattern : position.pattern)
      .value_or(0);
}

std::size_t ButtonActions::focused_pattern() const {
  return song_.shown().index_of(focused_).value_or(coming_pattern());
}

void ButtonActions::play_or_stop(std::optional<Beats> from) {
  const bool count_in = from && is_on(Button::record);
  song_.perform(runs() ? Action(action::Stop{}) : action::Play{from, {}, count_in});
}

void ButtonActions::launch_neighbour(std::size_t places) {
  const SharedList<Pattern>& patterns = song_.shown().patterns;
  launch(patterns[(coming_pattern() + places) % patterns.size()].id);
}

void ButtonActions::move_pattern(std::size_t to) {
  // Without a chain the first pattern plays, and that must not become another.
  if (song_.shown().chain.empty()) song_.perform(action::Stay{});
  song_.apply(edit::MovePattern{song_.shown().patterns[focused_pattern()].id, to});
}

void ButtonActions::move_morph(double by) {
  song_.apply(
      edit::SetKnob{morph_fader, std::round((song_.shown().value(morph_fader) + by) * 100) / 100});
}

void ButtonActions::tap(double now_seconds) {
  if (const auto bpm = taps_.tap(now_seconds)) {
    const Pattern& pattern = song_.shown().patterns[coming_pattern()];
    const double tempo_bpm = std::round(*bpm * 10) / 10;
    song_.apply(pattern.tempo_bpm && monitor_.position().link_peers == 0
                    ? Edit(edit::SetPatternTempo{pattern.id, tempo_bpm})
                    : edit::SetKnob{tempo_knob, tempo_bpm},
                tapping_);
  } else {
    ++tapping_.number;
  }
}

/// As on a tape machine, Play goes on from where it stopped, and a second Stop goes to the top.
void ButtonActions::obey_machine_control(std::uint8_t command) {
  // A master that is followed sends Start and Stop as well, and those say where it is.
  const Lock lock = monitor_.position().lock;
  if (lock == Lock::locked || lock == Lock::locking) return;
  if (command == machine_play || command == machine_deferred_play) {
    if (!runs())
      play_or_stop(std::exchange(rewound_, false) ? std::optional(Beats()) : std::nullopt);
  } else if (command == machine_stop || command == machine_pause) {
    rewound_ = command == machine_stop && !runs();
    song_.perform(action::Stop{});
  }
}

std::optional<bool> ButtonActions::state_of(const Control& control) const {
  if (const auto* which = std::get_if<TrackSwitch>(&control)) {
    const auto track = song_.heard()->index_of(which->track);
    return track && song_.heard()->tracks[*track].is_on(which->kind);
  }
  if (const auto* pattern = std::get_if<PatternId>(&control))
    return *pattern == monitor_.position().pattern;
  const auto* button = std::get_if<Button>(&control);
  if (button == nullptr) return std::nullopt;
  if (*button == Button::play || *button == Button::resume) return runs();
  const ButtonKind kind = info_of(*button).kind;
  return kind == ButtonKind::held || kind == ButtonKind::switched ? std::optional(is_on(*button))
                                                                  : std::nullopt;
}

Performance ButtonActions::performance() const {
  Performance shown{quantum_, song_.switches_waiting(), lit_, recorder_.entry()};
  for (const TrackSwitch which : gathered_) {
    if (std::erase(shown.waiting_switches, which) == 0) shown.waiting_switches.push_back(which);
  }
  if (has_snapshot()) shown.lit.insert(Button::snapshot);
  return shown;
}

}  // namespace hexdrum
