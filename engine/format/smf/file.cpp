#include "engine/format/smf/file.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include "engine/base/input_error.hpp"
#include "engine/format/smf/chunks.hpp"

namespace hexdrum::smf {
namespace {

constexpr std::uint8_t volume_controller = 7;
constexpr std::uint8_t pan_controller = 10;

/// Pairs the starts and the ends of one channel's notes.
class ChannelReader {
 public:
  ChannelReader(Channel& channel, File& file) : channel_(channel), file_(file) {}

  void hear(const MidiMessage& message, Pulses at) {
    switch (message.kind) {
      case MidiKind::note_on:
        end_all(pedalled_[message.number], at);
        down_[message.number].push_back(channel_.notes.size());
        channel_.notes.push_back({at, file_.end, message.number, message.value});
        break;
      case MidiKind::note_off: lift(message.number, at); break;
      case MidiKind::program: set_up(channel_.program, message.number, "changes of program"); break;
      case MidiKind::control: control(message, at); break;
      case MidiKind::bend:
        if (message.bend() != 0) file_.left_out.insert("pitch bend");
        break;
      default: file_.left_out.insert("aftertouch");
    }
  }

 private:
  using Indices = std::deque<std::size_t>;

  void end_all(Indices& notes, Pulses at) {
    for (const std::size_t index : notes) channel_.notes[index].end = at;
    notes.clear();
  }

  void lift(std::uint8_t pitch, Pulses at) {
    if (down_[pitch].empty()) return;
    pedalled_[pitch].push_back(down_[pitch].front());
    down_[pitch].pop_front();
    if (!pedal_) end_all(pedalled_[pitch], at);
  }

  /// Keeps a value that is sent before the channel's first note. A later change cannot be kept, and
  /// is listed as left out under the name `changes`.
  void set_up(std::optional<std::uint8_t>& setting, std::uint8_t value, const char* changes) {
    if (channel_.notes.empty()) setting = value;
    if (setting != value) file_.left_out.insert(changes);
  }

  void control(const MidiMessage& message, Pulses at) {
    if (message.number == sustain_pedal) {
      const bool lifts = std::exchange(pedal_, message.value >= 64) && !pedal_;
      if (!lifts) return;
      for (auto& [pitch, notes] : pedalled_) end_all(notes, at);
    } else if (message.number == all_notes_off || message.number == all_sound_off) {
      for (auto& [pitch, notes] : down_) end_all(notes, at);
    } else if (message.number == volume_controller) {
      set_up(channel_.volume, message.value, "changes of volume");
    } else if (message.number == pan_controller) {
      set_up(channel_.pan, message.value, "changes of pan");
    } else {
      file_.left_out.insert("controllers other than volume, pan and the sustain pedal");
    }
  }

  Channel& channel_;
  File& file_;
  /// By pitch, oldest first.
  std::map<std::uint8_t, Indices> down_;
  std::map<std::uint8_t, Indices> pedalled_;
  bool pedal_ = false;
};

}  // namespace

File read_file(std::string_view name, std::string_view bytes) {
  Chunks chunks = read_chunks(name, bytes);
  const auto count =
      std::ranges::count(chunks.events, MidiKind::note_on,
                         [](const ChannelEvent& event) { return event.message.kind; });
  if (count == 0) throw InputError(name, "There is nothing to play: this MIDI file has no notes.");
  if (std::cmp_greater(count, max_notes))
    throw InputError(
        name, "Too many notes: the limit for a MIDI file is " + std::to_string(max_notes) + ".");

  File& file = chunks.file;
  std::vector<ChannelReader> readers;
  readers.reserve(file.channels.size());
  for (Channel& channel : file.channels) readers.emplace_back(channel, file);
  // A name that several channels share, as in a file of one track, is no channel's own.
  std::map<std::size_t, Channel*> only_channel_of;
  for (const auto& [at, message, track, index] : chunks.events) {
    Channel& channel = file.channels[message.channel - 1U];
    if (message.kind == MidiKind::note_on && channel.notes.empty()) {
      const auto [first, alone] = only_channel_of.try_emplace(track, &channel);
      first->second->name = alone ? chunks.track_names[track] : "";
    }
    readers[message.channel - 1U].hear(message, at);
  }
  return std::move(file);
}

}  // namespace hexdrum::smf
