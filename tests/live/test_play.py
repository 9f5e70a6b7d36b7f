"""`play`, recorded from real sound servers."""
import re
import unittest

from rig import HEXDRUM, Rig, onsets, wait_for


class Play(Rig):
    def test_every_hit_reaches_jack(self):
        self.start_jack()
        self.start(HEXDRUM, "play", self.blip_song("f", 127), "--audio-api", "jack")
        self.start_take()
        wait_for(lambda: self.take().any(), "a sound")
        self.assertAlmostEqual(len(onsets(self.record(3))), 3 * 127 / 15, delta=1)

    def test_the_default_output_is_pulseaudio_with_about_ten_milliseconds_asked_for(self):
        self.start_pulse()
        log = self.home / "play.log"
        self.start(HEXDRUM, "play", self.blip_song("f"), log=log)
        wait_for(lambda: "(pulse, 48000 Hz, 256 frames, " in log.read_text(), "the stream")
        buffered = re.search(r"Buffer Latency: (\d+) usec", self.call("pactl", "list", "sink-inputs").stdout)
        self.assertLess(int(buffered[1]), 30000)
        self.assertGreater(len(onsets(self.record_pulse(2))), 1)

    def test_it_ends_after_the_asked_seconds_or_on_a_signal(self):
        self.start_jack()
        self.hexdrum("play", self.blip_song("f"), "--audio-api", "jack", "--seconds", 0.2)
        player = self.start(HEXDRUM, "play", "song.toml", "--audio-api", "jack")
        self.record(1)
        player.terminate()
        self.assertEqual(player.wait(20), 0)


if __name__ == "__main__":
    unittest.main()
