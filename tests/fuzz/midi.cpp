// Reads the same bytes as a MIDI packet, which is played to the controllers, and as a clock log.

#include <algorithm>

#include "engine/base/encoding.hpp"
#include "engine/base/input_error.hpp"
#include "engine/format/clock_log.hpp"
#include "engine/format/song_reader.hpp"
#include "engine/instrument/controllers.hpp"
#include "fuzz.hpp"

namespace hexdrum::fuzz {
namespace {

constexpr const char* mapped_song = R"(
track.t.voice = "pm"
pattern.main.t = "f"
[learn]
"cc 1 1 14-bit" = "track.t.decay"
"cc 1 2 relative" = "tempo"
"cc 1 3 relative-64 80% to 20%" = ["track.t.note", "swing"]
"cc 1 4 relative-sign 50% to 50%" = "track.t.pan"
"cc 1 5 latching" = "track.t.mute"
"cc 1 64" = "morph"
"bend 1" = "track.t.filter"
"aftertouch 1 10% to 0%" = "track.t.level"
"note 1 36" = "play"
)";

void require_in_range(const MidiMessage& message) {
  require(message.number < 128 && message.value < 128 && message.channel <= midi_channels,
          "a message's numbers are in range");
}

void require_reads_back(const MidiMessage& message) {
  require_in_range(message);
  const std::vector<MidiMessage> again = parse_midi(message.bytes(), 0);
  require(again.size() == 1 && again[0].describe() == message.describe(),
          "a message reads back the same");
}

void carry_out(const std::vector<Request>& requests, Song& song, Controllers& controllers) {
  for (const Request& request : requests) {
    if (const auto* learn = std::get_if<request::Learn>(&request)) controllers.learn(*learn);
    const auto* change = std::get_if<request::Change>(&request);
    if (change == nullptr) continue;
    if (const auto* learnt = std::get_if<edit::SetMappings>(&change->edit)) {
      song.mappings = learnt->mappings;
    } else if (const auto* turn = std::get_if<edit::SetKnob>(&change->edit)) {
      const Parameter& parameter = *song.parameter(turn->knob);
      require(turn->value >= parameter.minimum && turn->value <= parameter.maximum,
              "a knob stays in range");
    }
  }
}

/// A program change stands for the user asking to learn a knob or a button.
void play_controllers(const std::vector<MidiMessage>& messages) {
  static const Song first = read_song("song", mapped_song).song;
  Song song = first;
  const std::vector<GeneralMapping> general;
  const Desk desk{song, general, {}, [](const Control&) { return false; }};
  Controllers controllers;
  for (const MidiMessage& message : messages) {
    if (message.kind == MidiKind::program)
      controllers.learn({message.number % 2 == 0 ? Control(tempo_knob) : Button::play, {}});
    std::vector<Request> learning;
    controllers.learn_from(message, desk, learning);
    carry_out(learning, song, controllers);
    carry_out(controllers.work(message, desk), song, controllers);
    std::ranges::for_each(controllers.feedback(desk), require_in_range);
  }
}

}  // namespace

void try_input(std::string_view bytes) {
  const std::vector<MidiMessage> messages =
      parse_midi(std::vector<std::uint8_t>(bytes.begin(), bytes.end()), 0);
  std::ranges::for_each(messages, require_reads_back);
  play_controllers(messages);

  std::vector<MidiMessage> log;
  try {
    log = read_clock_log("log", decode_text(bytes).text);
  } catch (const InputError&) {
    return;
  }
  require(std::ranges::is_sorted(log, {}, &MidiMessage::seconds), "a log is in order of time");
}

}  // namespace hexdrum::fuzz
