#pragma once

#include <functional>
#include <map>
#include <mutex>
#include <variant>
#include <vector>

#include "engine/instrument/button_actions.hpp"
#include "engine/instrument/controllers.hpp"

namespace hexdrum {

/// The song, its undo, and the performance laid over it. It has no device, window, file or clock:
/// requests come in through one door, time is passed in, and the engine is reached by its queues.
///
/// Any thread but the audio thread may call it. Notes and clock never wait for its lock, as they go
/// straight to the engine.
class Instrument {
 public:
  /// It starts with an empty song. `on_request` is called before each is carried out.
  explicit Instrument(
      EngineQueues& queues, std::function<void()> on_request = [] {})
      : queues_(queues), on_request_(std::move(on_request)), song_(queues), monitor_(queues) {}

  Reply carry_out(const Request& request, double now_seconds = 0);
  /// Takes what the engine has passed on: its reports, controllers, and notes to be recorded. Call
  /// it about every 10 ms while anything is going on, which is then the most that a controller
  /// waits.
  void update();

  [[nodiscard]] InstrumentView view(double now_seconds) const;
  [[nodiscard]] Document document() const;
  /// That one, and then the shelved ones.
  [[nodiscard]] std::vector<Document> documents() const;
  /// Of all of those, so that a change of song needs no change of the device.
  [[nodiscard]] OutputPairs output_pairs() const;
  [[nodiscard]] Show show() const;
  [[nodiscard]] Position position() const;
  /// With the time at which its beat is heard.
  [[nodiscard]] std::pair<Position, double> heard_position() const;
  [[nodiscard]] bool is_on(Button button) const;
  [[nodiscard]] bool has_mappings() const;
  [[nodiscard]] std::vector<GeneralMapping> general_mappings() const;
  /// A tempo that the performer has set since the last call, for the Link session.
  std::optional<double> take_wanted_link_tempo();
  /// The presses since the last call of buttons that are the window's to answer, in order.
  std::vector<Button> take_window_buttons();
  /// Why something that was played could not be recorded, if that has happened since the last call.
  std::string take_recording_problem();

 private:
  using Held = std::variant<Button, action::Pad>;

  Reply dispatch(const Request& request, double now_seconds);
  void change(const request::Change& change);
  void record();
  void follow_song();
  void press(const request::Press& press, double now_seconds);
  void press(Button button, const std::optional<Owner>& owner, double now_seconds);
  [[nodiscard]] bool is_held(const Held& held) const;
  void let_go(Owner owner);
  void lose(std::optional<MidiPortId> port);
  void receive(const MidiMessage& message);
  void set_general_mappings(const std::vector<GeneralMapping>& mappings);
  [[nodiscard]] Desk desk() const;

  EngineQueues& queues_;
  std::function<void()> on_request_;
  mutable std::mutex mutex_;
  LiveSong song_;
  Monitor monitor_;
  NoteRecorder recorder_{song_};
  RunningOrder order_{song_, monitor_};
  ButtonActions actions_{song_, recorder_, order_, monitor_};
  Controllers controllers_;
  /// A pad is kept with no velocity, which is how it is let go.
  std::multimap<Owner, Held> holds_;
  std::vector<GeneralMapping> general_mappings_;
  std::optional<TrackId> selected_;
  /// As last seen, to notice another song by.
  Opening opening_{};
  std::vector<Button> window_buttons_;
  std::string recording_problem_;
};

}  // namespace hexdrum
