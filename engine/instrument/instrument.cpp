#include "engine/instrument/instrument.hpp"

#include <algorithm>
#include <utility>

#include "engine/base/overloaded.hpp"

namespace hexdrum {
namespace {

/// With no window, nothing takes them.
constexpr std::size_t most_window_buttons = 64;

}  // namespace

Reply Instrument::carry_out(const Request& request, double now_seconds) {
  on_request_();
  const std::scoped_lock lock(mutex_);
  monitor_.poll();
  song_.poll();
  const auto* change = std::get_if<request::Change>(&request);
  if (std::holds_alternative<request::SetGeneralMappings>(request) ||
      std::holds_alternative<request::Undo>(request) ||

      (change != nullptr && std::holds_alternative<edit::SetMappings>(change->edit)))
    controllers_.stop_guessing();
  Reply reply = dispatch(request, now_seconds);
  follow_song();
  return reply;
}

void Instrument::follow_song() {
  order_.update();
  if (std::exchange(opening_, song_.document().opening) == song_.document().opening) return;
  controllers_.stop_guessing();
  recorder_.set_entry({});
}

Reply Instrument::dispatch(const Request& request, double now_seconds) {
  Reply reply;
  const Overloaded carry_out{
      [&](const request::Change& wanted) { change(wanted); },
      [&](request::SetEntry cursor) { recorder_.set_entry(cursor.entry); },
      [&](request::Undo undo) { song_.undo(undo.gesture); },
      [&](request::Redo) { song_.redo(); },
      [&](const request::Press& pressed) { press(pressed, now_seconds); },
      [&](const request::PlayPad& play) {
        let_go(play.owner);
        song_.perform(play.pad);
        holds_.emplace(play.owner, action::Pad{play.pad.track, play.pad.semitones, 0});
      },
      [&](request::LetGo release) { let_go(release.owner); },
      [&](request::LosePort lost) { lose(lost.port); },
      [&](const request::Learn& learn) {
        controllers_.learn(learn);
        song_.perform(action::SetLearning{learn.control &&
                                          !std::holds_alternative<KnobAddress>(*learn.control)});
      },
      [&](const request::SetGeneralMappings& set) { set_general_mappings(set.mappings); },
      [&](request::RefreshControllers) { controllers_.forget_shown(); },
      [&](request::SetLinkTempo link) { song_.set_link_tempo(link.tempo_bpm); },
      [&](const request::Focus& focus) {
        actions_.focus(focus.pattern);
        selected_ = focus.track;
      },
      [&](const request::ReplaceSong& other) { order_.replace(other); },
      [&](const request::AuditionSong& other) { order_.audition(other); },
      [&](request::EndAudition end) { order_.end_audition(end.goes_back); },
      [&](const request::ShelveSong& other) { song_.shelve(other); },
      [&](const request::ArrangeSet& arranged) { order_.arrange(arranged.set); },
      [&](const request::CueSong& cue) { order_.cue(cue); },
      [&](const request::TakeOutsideSave& save) {
        reply.overruled = song_.take_outside_save(save);
      },
      [&](const request::MarkSaved& saved) { song_.mark_saved(saved); },
      [&](const Action& action) { song_.perform(action); }};
  try {
    std::visit(carry_out, request);
  } catch (const EditRefused& refusal) {
    reply.refusal = refusal.what();
  }
  return reply;
}

void Instrument::change(const request::Change& change) {
  const auto* turn = std::get_if<edit::SetKnob>(&change.edit);
  const bool has_a_lane = turn != nullptr && std::holds_alternative<TrackId>(turn->knob.owner) &&
                          turn->knob.index != track_knob::note;
  if (has_a_lane && actions_.is_on(Button::record) && monitor_.position().playing) {
    recorder_.turn(*turn, monitor_.position());
  } else {
    song_.apply(change.edit, change.gesture);
  }
}

void Instrument::record() {
  const Position& position = monitor_.position();
  const NoteRecorder::Mode mode{actions_.is_on(Button::record), !actions_.is_on(Button::feel),
                                actions_.is_on(Button::replace)};
  try {
    for (KeyReport key; queues_.played.pop(key);)
      recorder_.hear(key, mode, position.playing || position.armed || key.in_song,
                     actions_.focused());
    const bool erases = mode.recording && position.playing && actions_.is_on(Button::erase);
    recorder_.erase(erases ? selected_ : std::nullopt, position);
  } catch (const EditRefused& refusal) {
    recording_problem_ = std::string("That was not recorded. ") + refusal.what();
  }
}

std::string Instrument::take_recording_problem() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(recording_problem_, {});
}

void Instrument::press(const request::Press& press, double now_seconds) {
  std::visit(
      Overloaded{[](const KnobAddress&) {}, [&](TrackSwitch which) { actions_.press(which); },
                 [&](PatternId pattern) {
                   if (song_.shown().index_of(pattern)) actions_.launch(pattern);
                 },
                 [&](Button button) { this->press(button, press.owner, now_seconds); }},
      press.control);
}

void Instrument::press(Button button, const std::optional<Owner>& owner, double now_seconds) {
  switch (info_of(button).kind) {
    case ButtonKind::pressed:
    case ButtonKind::switched: actions_.press(button, now_seconds); break;
    case ButtonKind::held:
      if (!owner) break;
      if (!is_held(button)) actions_.press(button, now_seconds);
      if (std::ranges::count(holds_, std::pair<const Owner, Held>(*owner, button)) == 0)
        holds_.emplace(*owner, button);
      break;
    case ButtonKind::window:
      if (window_buttons_.size() < most_window_buttons) window_buttons_.push_back(button);
      break;
  }
}

bool Instrument::is_held(const Held& held) const {
  return std::ranges::any_of(holds_, [&](const auto& hold) { return hold.second == held; });
}

void Instrument::let_go(Owner owner) {
  while (const auto hold = holds_.extract(owner)) {
    if (is_held(hold.mapped())) continue;
    std::visit(Overloaded{[&](Button button) { actions_.release(button); },
                          [&](const action::Pad& pad) { song_.perform(pad); }},
               hold.mapped());
  }
}

void Instrument::lose(std::optional<MidiPortId> port) {
  for (const auto& [owner, held] : std::multimap(holds_)) {
    if (owner.kind == Owner::Kind::midi && owner.port == port.value_or(owner.port)) let_go(owner);
  }
}

void Instrument::set_general_mappings(const std::vector<GeneralMapping>& mappings) {
  const auto mark = [&](bool mapped) {
    for (const GeneralMapping& mapping : general_mappings_) {
      song_.perform(action::MarkMapped{mapping.source, mapped});
      if (mapping.encoding == Encoding::fine)
        song_.perform(action::MarkMapped{mapping.source.fine_half(), mapped});
    }
  };
  mark(false);
  general_mappings_ = mappings;
  mark(true);
}

Desk Instrument::desk() const {
  return {song_.shown(), general_mappings_, selected_,
          [this](const Control& control) { return actions_.state_of(control); }};
}

void Instrument::receive(const MidiMessage& message) {
  if (message.kind == MidiKind::machine && message.switches.transport)
    actions_.obey_machine_control(message.number);
  std::vector<Request> learning;
  const bool learnt = controllers_.learn_from(message, desk(), learning);
  for (const Request& request : learning) dispatch(request, message.seconds);
  if (learnt) return;
  for (const Request& request : controllers_.work(message, desk()))
    dispatch(request, message.seconds);
}

void Instrument::update() {
  const std::scoped_lock lock(mutex_);
  monitor_.poll();
  song_.poll();
  // Read first, so that the letting go follows every press that did get through.
  const bool overflowed = queues_.midi_seen_overflowed.exchange(false);
  for (MidiMessage message; queues_.midi_seen.pop(message);) receive(message);
  if (overflowed) dispatch(request::LosePort{}, 0);
  for (const MidiMessage& message : controllers_.feedback(desk()))
    song_.perform(action::SendFeedback{message});
  record();
  follow_song();
}

InstrumentView Instrument::view(double now_seconds) const {
  const std::scoped_lock lock(mutex_);
  InstrumentView view{song_.document(),       monitor_.playing(now_seconds),
                      actions_.performance(), controllers_.activity(),
                      general_mappings_,      order_.show()};
  view.playing.song = song_.heard();
  return view;
}

Document Instrument::document() const {
  const std::scoped_lock lock(mutex_);
  return song_.document();
}

std::vector<Document> Instrument::documents() const {
  const std::scoped_lock lock(mutex_);
  std::vector<Document> documents = order_.show().shelved;
  documents.insert(documents.begin(), song_.document());
  return documents;
}

OutputPairs Instrument::output_pairs() const {
  const std::scoped_lock lock(mutex_);
  OutputPairs pairs = song_.shown().output_pairs();
  for (const auto& [opening, shelved] : song_.shelf())
    pairs |= shelved.document().song->output_pairs();
  return pairs;
}

Show Instrument::show() const {
  const std::scoped_lock lock(mutex_);
  return order_.show();
}

Position Instrument::position() const {
  const std::scoped_lock lock(mutex_);
  return monitor_.position();
}

std::pair<Position, double> Instrument::heard_position() const {
  const std::scoped_lock lock(mutex_);
  return {monitor_.position(), monitor_.heard_seconds()};
}

bool Instrument::has_mappings() const {
  const std::scoped_lock lock(mutex_);
  return !song_.shown().mappings.empty() || !general_mappings_.empty();
}

std::vector<GeneralMapping> Instrument::general_mappings() const {
  const std::scoped_lock lock(mutex_);
  return general_mappings_;
}

std::optional<double> Instrument::take_wanted_link_tempo() {
  const std::scoped_lock lock(mutex_);
  return song_.take_wanted_link_tempo();
}

bool Instrument::is_on(Button button) const {
  const std::scoped_lock lock(mutex_);
  return actions_.is_on(button);
}

std::vector<Button> Instrument::take_window_buttons() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(window_buttons_, {});
}

}  // namespace hexdrum
