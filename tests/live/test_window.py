"""The real window, clicked and typed into, with its sound recorded from JACK."""
import unittest

import numpy as np
from rig import BLIP, RATE, onsets, strongest_hz, wait_for
from window import WindowRig

SONG = f"""# Two blips
format = 1
tempo = 240   # a bar a second

[track.low]
{BLIP}note = 81

[track.high]
{BLIP}note = 105

[pattern.a]
low  = ".... ....  .... ...."   # clicked
high = ""
"""


class Window(WindowRig):
    def setUp(self):
        super().setUp()
        self.song = self.write("song.toml", SONG)

    def open_song(self):
        self.open_window(self.song, "--audio-api", "jack")

    def heard_steps(self):
        """The sixteenths of the bar on which each blip sounds, counted from the low one's long gap."""
        samples = self.record(3)
        found = onsets(samples)[:-1]
        high = np.array([strongest_hz(samples[at:at + 480]) > 2000 for at in found], dtype=bool)
        low = found[~high]
        self.assertGreater(len(low), 6)
        steps = np.round((found - low[np.diff(low).argmax() + 1]) / (RATE / 16)).astype(int) % 16
        return set(steps[~high]), set(steps[high])

    def test_clicked_steps_and_a_typed_phrase_are_heard_and_saved(self):
        self.start_jack()
        self.open_song()
        self.keys("space")
        for step in (0, 3, 6):
            self.click(self.step(0, step))
        self.type_line(1, ".f.. r8 .. ff r4 .")
        self.assertEqual(self.saved(self.song), SONG.replace('".... ....  ', '"f..f ..f.  ')
                         .replace('high = ""', 'high = ".f.. r8 .. ff r4 ."'))
        self.assertEqual(self.heard_steps(), ({0, 3, 6}, {1, 8, 10}))

        self.type_line(1, "f r8f")
        self.assertNotIn("r8f", self.saved(self.song))
        self.assertEqual(self.heard_steps(), ({0, 3, 6}, {1, 8, 10}), "the last good line plays on")

    def test_the_pointer_and_the_keys_edit_steps_and_a_drag_is_one_undo(self):
        self.open_song()
        self.drag(self.step(0, 0), self.step(0, 2), self.step(0, 5))
        self.assertIn('"ffff ff..  ....', self.saved(self.song))
        self.keys("ctrl+z")
        self.assertEqual(self.saved(self.song), SONG)
        self.keys("ctrl+shift+z")

        x, y = self.step(0, 1)
        self.drag((x, y), (x, y + 20), (x, y + 40))
        self.click(self.step(0, 2), button=5, times=2)
        self.click(self.step(0, 3))
        self.keys("Right", "7", "Right", "Delete", "Down", "c")
        text = self.saved(self.song)
        self.assertIn('"fad. 7...  ....', text)
        self.assertIn('high = ".... .c.. .... ...."', text)

    def test_escape_restores_a_field_and_leaving_one_sends_it(self):
        self.open_song()
        self.type_line(0, "ffff", then="Escape")
        self.type_line(1, "hex 8 0", then="shift")
        self.click(self.step(1, 7))
        text = self.saved(self.song)
        self.assertIn('low  = ".... ....  ', text)
        self.assertIn('high = "hex 8 1"', text)

    def test_tracks_are_added_renamed_reordered_and_turned(self):
        self.open_song()
        self.click((70, 272))
        self.settle()
        self.click((70, 306))
        self.settle()
        self.click(self.name(2), times=2)
        self.settle()
        self.type("100% ##x")
        self.drag(self.name(2), self.name(1), self.name(0))
        self.xdo("keydown", "ctrl", "mousemove", 40, 626, "click", 1, "keyup", "ctrl")
        self.settle()
        self.type("-20")
        text = self.saved(self.song)
        self.assertIn('[track."100% ##x"]\nvoice = "kick"\nlevel = 0.1\n\n[track.low]', text)

    def test_a_lane_is_added_from_a_knob_and_drawn_and_a_rule_is_clicked(self):
        self.open_song()
        self.type_line(1, "rule 30 0001000")
        self.click(self.step(1, 8))
        self.click(self.name(0))
        self.click((40, 626), button=3)
        self.settle()
        self.click((80, 646))
        self.settle()
        self.drag((self.step(0, 0)[0], 194), (self.step(0, 1)[0], 174), (self.step(0, 2)[0], 230))
        text = self.saved(self.song)
        self.assertIn('high = "rule 30 0101000"', text)
        self.assertRegex(text, r'"low.level" = "[0-9a-f]{3}\. \.{4} ')

    def test_it_asks_before_discarding_and_a_bad_file_leaves_the_song_open(self):
        self.open_song()
        self.drop(self.write("bad.toml", "tempo = 1"))
        self.settle()
        self.keys("Escape")
        self.click(self.step(0, 0))
        self.wait_for_title("*song.toml")

        other = self.write("an öther.toml", SONG)
        self.drop(other)
        self.settle()
        self.keys("Escape")
        self.settle()
        self.assertEqual((self.title(), self.song.read_text()), ("*song.toml - hexdrum", SONG))
        self.drop(other)
        self.settle()
        self.keys("Return")
        self.wait_for_title("an öther.toml")
        self.assertIn('"f... ....', self.song.read_text())

    def test_the_first_start_plays_the_demo_and_the_next_reopens_the_last_song(self):
        self.open_window("--audio-api", "jack")
        self.start_jack()  # only now, so the window has had to wait for it
        self.start_take()
        self.keys("space")
        wait_for(lambda: self.take().any(), "a sound")
        self.wait_for_frames(RATE)
        self.assertGreater(np.abs(self.take()).max(), 0.2)
        self.keys("ctrl+s")
        self.settle()
        self.type("mine")
        self.wait_for_title("mine.toml")
        self.assertIn("# First light", (self.home / "mine.toml").read_text())
        self.keys("ctrl+q")
        self.assertEqual(self.program.wait(20), 0)
        self.open_window("--audio-api", "jack")
        self.wait_for_title("mine.toml")


if __name__ == "__main__":
    unittest.main()
