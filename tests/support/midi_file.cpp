#include "support/midi_file.hpp"

#include <cmath>

namespace hexdrum::test {
namespace {

std::string highest_first(std::size_t value, int size) {
  std::string bytes;
  while (size-- > 0) bytes += static_cast<char>(value >> (8 * size));
  return bytes;
}

std::string variable_number(int value) {
  std::string bytes(1, static_cast<char>(value % 128));
  while ((value /= 128) > 0) bytes.insert(bytes.begin(), static_cast<char>(128 + value % 128));
  return bytes;
}

}  // namespace

MidiTrack& MidiTrack::add(int at, std::initializer_list<int> bytes) {
  std::string& event = events_.emplace(at, "")->second;
  for (const int byte : bytes) event += static_cast<char>(byte);
  return *this;
}

MidiTrack& MidiTrack::note(int at, int length, int pitch, int velocity, int channel) {
  return add(at, {0x90 + channel, pitch, velocity}).add(at + length, {0x80 + channel, pitch, 0});
}

MidiTrack& MidiTrack::tempo(int at, double bpm) {
  const auto microseconds = static_cast<int>(std::lround(60e6 / bpm));
  return add(at, {0xff, 0x51, 3, microseconds / 65'536, microseconds / 256, microseconds});
}

MidiTrack& MidiTrack::metre(int at, int count, int power_of_two) {
  return add(at, {0xff, 0x58, 4, count, power_of_two, 24, 8});
}

std::string MidiTrack::chunk() const {
  std::string data;
  for (int last = 0; const auto& [at, event] : events_) {
    data += variable_number(at - last) + event;
    last = at;
  }
  data += std::string{0, '\xff', 0x2f, 0};
  return "MTrk" + highest_first(data.size(), 4) + data;
}

std::string midi_file(std::initializer_list<MidiTrack> tracks, int division) {
  std::string file = "MThd" + highest_first(6, 4) + highest_first(tracks.size() > 1 ? 1 : 0, 2) +
                     highest_first(tracks.size(), 2) +
                     highest_first(static_cast<std::size_t>(division), 2);
  for (const MidiTrack& track : tracks) file += track.chunk();
  return file;
}

}  // namespace hexdrum::test
