"""Tracks on further pairs of a card, and on JACK ports of their own."""
import unittest

import numpy as np
from rig import RATE, wait_for
from sound_rig import DRONE, SoundRig

QUAD = "front-left,front-right,rear-left,rear-right"


class SeparateOutputs(SoundRig):
    def two_tones(self, pair=2):
        """440 Hz on the main pair, and 880 Hz on another."""
        high = DRONE.replace("69", "81")
        return self.write("song.toml", f'[track.low]\n{DRONE}level = 0.5\n[track.high]\n{high}level = 0.5\n'
                                       f'output_pair = {pair}\n[pattern.a]\nlow = "r1 0"\nhigh = "r1 0"\n')

    def tones_in(self, samples):
        spectrum = np.abs(np.fft.rfft(samples[:RATE] * np.hanning(RATE))) / RATE
        return [hz for hz in (440, 880) if spectrum[hz - 5:hz + 5].max() > 0.003]

    def test_a_card_has_the_pair_and_speakers_fall_back_to_the_main_one(self):
        self.start_pipewire()
        self.plug("Card", positions="FL FR RL RR")
        self.plug("Speaker")
        self.make_default("Card")
        self.play(self.two_tones())
        self.wait_to_say("Playing on Card")
        self.assertEqual([self.tones_in(row) for row in self.record_sink("Card", 1, QUAD)], [[440], [440], [880], [880]])
        self.assertNotIn("has no outputs", self.said())

        self.make_default("Speaker")
        self.wait_to_say("Speaker has no outputs 3-4, so what is sent there plays on 1-2.")
        self.assertEqual(self.tones_in(self.record_sink("Speaker", 1)[0]), [440, 880])

    def test_alsa_reaches_the_pair(self):
        self.start_pulse()
        self.start_jack()
        self.use_alsa_plug_in("type jack; playback_ports { " + " ".join(f"{n} probe:in_{n}" for n in range(4)) + " }")
        self.play(self.two_tones(), "--audio-api", "alsa", "--buffer", 2048)
        self.wait_to_say("Playing on")
        ports = [wait_for(lambda: self.jack.connections(f"probe:in_{n}"), "the plug-in")[0] for n in range(4)]
        self.assertEqual([self.tones_in(row) for row in self.record_ports(1, ports)], [[440], [440], [880], [880]])

    def test_jack_ports_come_with_an_edit_and_take_their_track_once_they_are_connected(self):
        self.start_jack()
        self.play(self.two_tones(pair=1), "--audio-api", "jack")
        self.wait_to_say("Playing on")
        self.assertNotIn("hexdrum:outport 2", self.jack.ports())
        self.jack.connect("hexdrum:outport 1", "probe:in_7")
        self.two_tones()
        self.wait_to_say("Nothing is connected to outputs 3-4")
        self.assertIn("probe:in_7", self.jack.connections("hexdrum:outport 1"))
        self.assertEqual(self.tones_in(self.record(1)), [440, 880])

        ports = ["hexdrum:outport 0", "hexdrum:outport 2"]
        self.start_take(ports=ports)
        wait_for(lambda: self.take()[1].any(), "the track to move")
        self.assertEqual([self.tones_in(row) for row in self.record_ports(1, ports)], [[440], [880]])


if __name__ == "__main__":
    unittest.main()
