"""MIDI against independent programs on a real JACK server."""
import re
import unittest

import numpy as np
from rig import HEXDRUM, RATE, Rig, onsets, wait_for
from window import WindowRig

PERIOD = 256


def grid_error_ms(frames, step_frames):
    """Each one's distance from the even grid that suits most of them."""
    errors = frames - np.round((frames - frames[0]) / step_frames) * step_frames
    return (errors - np.median(errors)) / RATE * 1000


class Midi(Rig):
    def setUp(self):
        super().setUp()
        self.start_jack(PERIOD)
        self.log = self.home / "play.log"

    def play(self, song, *flags):
        return self.start(HEXDRUM, "play", song, "--audio-api", "jack", "--midi-api", "jack", *flags, log=self.log)

    def dump(self):
        """Starts jack_midi_dump, and returns a function that reads its (frame, bytes)."""
        path = self.home / "dump.log"
        self.start("stdbuf", "-oL", "jack_midi_dump", "-a", log=path)
        wait_for(lambda: "midi-monitor:input" in self.jack_ports(), "jack_midi_dump")
        return lambda: [(int(frame), data.strip()) for frame, data in
                        re.findall(r"^ *(\d+):((?: [0-9a-f]{2}\b)+).*\n", path.read_text(), re.M)]

    def test_it_follows_a_master_that_appears_later_and_plays_on_when_it_goes(self):
        self.play(self.blip_song("f", 90), "--sync", "midi", "--midi-in", "mclk_out")
        wait_for(lambda: "Waiting for a MIDI input" in self.log.read_text(), "the notice")
        master = self.start("jack_midi_clock", "-b", 133, "-B")
        wait_for(lambda: "Connected to MIDI input" in self.log.read_text(), "the connection")
        self.assertEqual(np.abs(self.record(1)).max(), 0)
        self.call("jack_transport", input="play\n")
        wait_for(lambda: "locked" in self.log.read_text(), "the lock")

        def follows(limit_ms):
            errors = grid_error_ms(onsets(self.record(3)), 15 / 133 * RATE)
            print(f"following: {errors.std():.2f} ms rms over {len(errors)} hits")
            return len(errors) >= 25 and np.median(np.abs(errors)) < limit_ms

        wait_for(lambda: follows(0.6), "hits on the master's grid", 40)
        self.end(master)
        wait_for(lambda: "lost" in self.log.read_text(), "the notice")
        wait_for(lambda: follows(5), "hits at the last tempo")

    def test_it_leads_and_ends_its_notes_on_quitting(self):
        read = self.dump()
        player = self.play(self.blip_song("r4 f", 127, track="midi_out = 2"), "--midi-out", "midi-monitor")
        wait_for(lambda: len(read()) > 200, "the clock")
        self.end(player)
        wait_for(lambda: "fc" in [data for _, data in read()], "Stop")
        kinds = [data for _, data in read()]
        self.assertEqual([kind for kind in kinds if kind[0] == "f"][:2], ["fa", "f8"])
        self.assertEqual(kinds.count("91 51 7f"), kinds.count("81 51 00"))
        self.assertAlmostEqual(kinds.count("91 51 7f"), kinds.count("f8") / 24, delta=1)
        errors = grid_error_ms(np.array([frame for frame, data in read() if data == "f8"]), 2.5 / 127 * RATE)
        print(f"leading: {errors.std():.2f} ms rms over {len(errors)} ticks")
        self.assertLess(np.median(np.abs(errors)), PERIOD / RATE * 1000)

    def test_notes_play_their_track(self):
        self.start("jack_midiseq", "keys", 12000, 0, 69, 2000)
        self.play(self.blip_song(""), "--midi-in", "keys")
        wait_for(lambda: len(onsets(self.record(1))) >= 3, "the notes")

    def test_no_midi_system_is_an_error_only_if_a_port_was_asked_for(self):
        song = self.blip_song("f")
        flags = ("play", song, "--audio-api", "jack", "--midi-api", "alsa", "--seconds", 0.1)
        self.hexdrum(*flags)
        self.env["JACK_DEFAULT_SERVER"] = "hexdrum-absent"
        self.start_pulse()
        done = self.hexdrum("play", song, "--midi-api", "jack", "--midi-in", "keys", status=1)
        self.assertIn("jack is not running", done.stderr)


class Learn(WindowRig):
    def test_a_right_click_maps_the_next_note_to_a_mute(self):
        self.start_jack()
        song = self.blip_song("f")
        self.open_window(song, "--audio-api", "jack", "--midi-api", "jack", "--midi-in", "pads")
        x, y = 141, self.step(0, 0)[1]
        self.click((x, y), button=3)
        self.settle()
        self.click((x + 40, y + 34))
        self.start("jack_midiseq", "pads", 24000, 0, 40, 2000)
        self.wait_for_title("*song.toml")
        wait_for(lambda: "mute = true" in self.saved(song), "the mute to flip")
        self.assertIn('"note 1 40" = "track.t.mute"', song.read_text())


if __name__ == "__main__":
    unittest.main()
