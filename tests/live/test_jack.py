"""One JACK client for sound and MIDI. The server is synchronous, so frames can be compared exactly."""
import signal
import time
import unittest

import numpy as np
from rig import RATE, onsets, wait_for
from sound_rig import SoundRig

JACK = ("--audio-api", "jack", "--midi-api", "jack")


class OneClient(SoundRig):
    def setUp(self):
        super().setUp()
        self.server = self.start_jack()

    def ticks(self):
        return np.array([frame for frame, data in self.jack.midi() if data == "f8"])

    def test_ticks_leave_on_the_frame_of_their_sound(self):
        self.play(self.blip_song("f...", 127), *JACK, "--midi-out", "probe")
        self.wait_to_say("Connected to MIDI output")
        hits = onsets(self.record(2)) + self.take_start_frame
        self.assertLessEqual(np.abs(np.diff(self.ticks()) - 2.5 / 127 * RATE).max(), 1)
        self.assertGreater(len(hits), 3)
        self.assertLess(max(np.abs(self.ticks() - hit).min() for hit in hits), 12, "the blip's own attack")
        self.assertEqual({port.split(":")[0] for port in self.jack.ports() if "hexdrum" in port},
                         {"hexdrum", "hexdrum-midi-in", "hexdrum-midi-out"})
        self.assertEqual(self.jack.connections("probe:midi_in"), ["hexdrum:to probe midi_in"])

    def hold_up_the_server(self, seconds):
        self.server.send_signal(signal.SIGSTOP)
        time.sleep(seconds)
        self.server.send_signal(signal.SIGCONT)
        self.wait_for_frames(RATE)

    def test_the_song_waits_with_a_server_that_is_held_up_and_a_long_stall_holds_back_no_ticks(self):
        self.play(self.blip_song("f", 125), *JACK, "--midi-out", "probe")
        wait_for(lambda: len(self.ticks()), "the clock")
        self.start_take()
        self.wait_for_frames(RATE // 2)
        self.hold_up_the_server(0.8)
        self.assertLessEqual(np.abs(np.diff(self.ticks()) - 960).max(), 1)
        self.assertLessEqual(np.abs(np.diff(onsets(self.take()[0])) - 6 * 960).max(), 1)

        self.hold_up_the_server(4)
        self.assertLess(np.diff(self.ticks()).max(), RATE / 10)
        hits = onsets(self.record(1)) + self.take_start_frame
        self.assertLess(max(np.abs(self.ticks() - hit).min() for hit in hits), 12, "the blip's own attack")

    def test_notes_keep_their_spacing_wherever_they_fall_in_the_period(self):
        self.play(self.blip_song("", track="midi_in = 1"), *JACK)
        self.wait_for_port("hexdrum-midi-in:in")
        self.jack.connect("probe:midi_out", "hexdrum-midi-in:in")
        self.start_take()
        played = self.jack.now_frame() + RATE // 2 + np.arange(6) * 12345
        self.jack.send_midi([(int(frame), "90 51 7f") for frame in played])
        wait_for(lambda: self.jack.now_frame() > played[-1] + 4096, "the last note")
        self.assertLessEqual(np.ptp(onsets(self.take()[0]) - played), 1)

    def test_a_program_that_leads_is_heard_on_the_frame_of_its_tick(self):
        self.start("jack_midi_clock", "-b", 133, "-B")
        self.play(self.blip_song("f..."), *JACK, "--sync", "midi", "--midi-in", "mclk_out")
        self.wait_to_say("Connected to MIDI input")
        self.jack.connect("jack_midi_clock:mclk_out", "probe:midi_in")
        self.wait_for_frames(2048)  # A connection takes effect on a later cycle.
        self.jack.start_transport()
        self.wait_to_say("locked")
        hits = onsets(self.record(4)) + self.take_start_frame
        apart = [np.abs(self.ticks()[::24] - hit).min() for hit in hits]
        print(f"hits are a median of {np.median(apart) / 48:.2f} ms from their ticks")
        self.assertLess(np.median(apart), 256, "half a period, where the latency would be one at least")

    def test_midi_works_while_the_sound_goes_elsewhere(self):
        self.start_pulse()
        self.play(self.blip_song("", 127, track="midi_in = 1"), "--audio-api", "pulse", "--midi-api", "jack",
                  "--midi-in", "probe", "--midi-out", "probe")
        wait_for(lambda: len(self.ticks()) > 100, "the clock")
        self.assertEqual(self.jack.midi()[0][1], "fa")
        errors = np.abs(np.diff(self.ticks()) - 2.5 / 127 * RATE)
        print(f"ticks are a median of {np.median(errors) / 48:.2f} ms from their spacing")
        self.assertNotIn("hexdrum:outport 0", self.jack.ports())
        soon = self.jack.now_frame()
        self.jack.send_midi([(soon + step * 6000, "90 51 7f") for step in range(80)])
        self.assertTrue(self.record_pulse(1).any())

    def test_connections_outlast_a_change_of_buffer_and_a_cards_outlast_the_server(self):
        self.play(self.blip_song("f"), *JACK)
        self.wait_to_say("Playing on system")
        self.jack.connect("hexdrum:outport 0", "probe:in_7")
        self.jack.connect("hexdrum:outport 0", "system:playback_2")
        self.jack.disconnect("hexdrum:outport 0", "system:playback_1")
        self.jack.set_buffer_frames(1024)
        self.wait_to_say("1024 frames")
        self.wait_for_frames(RATE)
        self.assertCountEqual(self.jack.connections("hexdrum:outport 0"), ["probe:in_7", "system:playback_2"])
        self.assertNotIn("No sound", self.said())

        self.server.kill()
        self.server.wait()
        self.start_jack(period=256)
        self.wait_to_say("256 frames")
        self.assertEqual(self.jack.connections("hexdrum:outport 0"), ["system:playback_2"])
        self.assertEqual(self.jack.connections("hexdrum:outport 1"), ["system:playback_2"])


if __name__ == "__main__":
    unittest.main()
