#pragma once

#include <cstdint>
#include <string>
#include <vector>

/// A stand-in for the kernel's MIDI sequencer. This program's own `open` and `ioctl` answer for
/// /dev/snd/seq, so the real RtMidi and the real ALSA library run on top of it.
namespace hexdrum::test::sequencer {

/// A device with one port, which both sends and receives. As in the kernel it gets the lowest free
/// client number, which is returned.
int plug(const std::string& name);
/// Ends its subscriptions too.
void unplug(int device);

/// The device plays a note, which the kernel stamps with this time on its own clock.
void play(int device, std::uint8_t note, double stamp_seconds = 0);
/// The note-ons that the device has been sent so far.
std::vector<int> notes_sent_to(int device);

}  // namespace hexdrum::test::sequencer
