#pragma once

#include <initializer_list>
#include <map>
#include <string>

namespace hexdrum::test {

/// One track of a Standard MIDI File. Times are in the file's pulses.
class MidiTrack {
 public:
  MidiTrack& add(int at, std::initializer_list<int> bytes);
  /// `channel` is from 0.
  MidiTrack& note(int at, int length, int pitch, int velocity = 127, int channel = 0);
  MidiTrack& tempo(int at, double bpm);
  MidiTrack& metre(int at, int count, int power_of_two);
  [[nodiscard]] std::string chunk() const;

 private:
  std::multimap<int, std::string> events_;
};

/// Of type 0 if it has one track.
std::string midi_file(std::initializer_list<MidiTrack> tracks, int division = 96);

}  // namespace hexdrum::test
