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
            self.click(f"step:low:{step}")
        self.type_line("high", ".f.. r8 .. ff r4 .")
        self.assertEqual(self.saved(self.song), SONG.replace('".... ....  ', '"f..f ..f.  ')
                         .replace('high = ""', 'high = ".f.. r8 .. ff r4 ."'))
        self.assertEqual(self.heard_steps(), ({0, 3, 6}, {1, 8, 10}))

        self.type_line("high", "f r8f")
        self.assertNotIn("r8f", self.saved(self.song))
        self.assertEqual(self.heard_steps(), ({0, 3, 6}, {1, 8, 10}), "the last good line plays on")

    def test_a_drag_the_wheel_and_the_keys_reach_the_steps(self):
        self.open_song()
        self.drag("step:low:0", "step:low:2", "step:low:5")
        self.click("step:low:0", button=5)  # which has the cursor
        self.click("step:low:3")
        self.keys("Right", "7", "Right", "Delete", "Down", "c")
        text = self.saved(self.song)
        self.assertIn('"eff. 7...  ....', text)
        self.assertIn('high = ".... .c.. .... ...."', text)

    def test_a_key_that_is_held_through_shift_lets_go(self):
        self.start_jack()
        self.open_song()
        self.type_line("low", "r4 f")
        self.keys("space")
        # Long enough for the X server to repeat the key.
        self.xdo("keydown", "minus", "sleep", 0.2, "keydown", "shift", "sleep", 1, "keyup", "shift", "keyup", "minus")
        self.saved(self.song)
        self.assertEqual(np.median(np.diff(onsets(self.record(2)))), RATE / 4)

    def test_it_asks_before_a_dropped_song_replaces_unsaved_work(self):
        self.open_song()
        self.click("step:low:0")
        self.wait_for_title("*song.toml")
        other = self.write("an öther.toml", SONG)
        self.drop(other)
        self.click("button:Save")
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
        self.place("entry")
        self.type("mine")
        self.wait_for_title("mine.toml")
        self.assertIn("# First light", (self.home / "mine.toml").read_text())
        self.keys("ctrl+q")
        self.assertEqual(self.program.wait(20), 0)
        self.open_window("--audio-api", "jack")
        self.wait_for_title("mine.toml")


if __name__ == "__main__":
    unittest.main()
