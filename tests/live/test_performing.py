"""A song performed on the real window's keys, checked in the sound that it makes."""
import unittest

import numpy as np
import soundfile
from rig import BLIP, HEXDRUM, RATE, onsets, wait_for
from window import WindowRig

SET = f"""tempo = 240
[track.low]
{BLIP}note = 81
[track.high]
{BLIP}note = 105
[pattern.a]
low = "r2 f"
[pattern.b]
low = "r4 f"
high = "..f."
"high.fill" = "r4 0001"
"""


def blips_in_a_bar(samples, pitch_hz):
    """Each pitch is counted apart, because a pad may be recorded on the same step as another blip."""
    window = np.hanning(480)
    tone = window / window.sum() * np.exp(2j * np.pi * pitch_hz / RATE * np.arange(len(window)))
    found = onsets(np.convolve(samples, tone))
    return np.sum(found < found[0] + RATE - 500) if len(found) else 0


class Performing(WindowRig):
    def hear(self, low, high):
        """The blips of one bar, which lasts a second, once the bar that is under way has ended."""
        self.wait_for_frames(RATE)
        samples = self.record(2)
        self.assertEqual((blips_in_a_bar(samples, 880), blips_in_a_bar(samples, 3520)), (low, high),
                         f"blips on the frames {onsets(samples)}")

    def press(self, *keys):
        """Keys are taken in order, so these have been by the time that a save is done."""
        self.keys(*keys)
        self.saved(self.home / "set.toml")

    def wait_for_eighths(self):
        """Until two blips sound an eighth note apart, which only the changed files below have."""
        self.start_take()
        wait_for(lambda: (np.abs(np.diff(onsets(self.take()[0])) - RATE / 8) < 500).any(), "the changed file")

    def test_a_set_is_played_from_the_keyboard_without_stopping(self):
        self.start_jack()
        song = self.write("set.toml", SET)
        self.open_window(song, "--audio-api", "jack")
        self.press("ctrl+shift+r", "space")
        self.hear(2, 0)
        self.press("bracketright")
        self.hear(4, 3)
        self.xdo("keydown", "r")
        self.press("shift")
        self.hear(4, 1)
        self.xdo("keyup", "r")

        self.press("semicolon", "2", "bracketleft", "ctrl+r")
        self.hear(2, 0)
        self.press("2", "x")
        self.hear(2, 1)
        self.press("ctrl+r", "apostrophe")
        self.hear(4, 3)

        self.press("1")
        self.write("new", song.read_text().replace('"..f."', '".f.f"')).rename(song)
        self.wait_for_eighths()
        self.hear(0, 6)
        self.write("set.toml", "tempo = oops")
        self.hear(0, 6)

        self.keys("ctrl+shift+r")
        take = soundfile.read(wait_for(lambda: list(self.home.glob("set 2*.wav")), "the tape")[0])[0][:, 0]
        steps = (onsets(take) - onsets(take)[0]) / (RATE / 16)
        self.assertLessEqual(np.sum(np.abs(steps - np.round(steps)) > 0.01), 1, "only the pad is off the grid")
        self.assertLess(np.diff(steps).max(), 10, "the music never stopped")

    def test_an_export_runs_while_it_plays(self):
        self.open_window(self.write("set.toml", SET), "--audio-api", "jack")
        self.keys("space", "ctrl+e")
        self.click("button:Export…")
        self.place("entry")
        self.type("out")
        wait_for((self.home / "out.wav").exists, "the export")
        self.assertEqual(len(onsets(np.pad(soundfile.read(self.home / "out.wav")[0][:, 0], (RATE, 0)))), 2)

    def test_play_follows_its_file_and_a_killed_recording_is_playable(self):
        self.start_jack()
        song = self.write("set.toml", SET)
        player = self.start(HEXDRUM, "play", song, "--audio-api", "jack", "--record", "tape.wav")
        self.hear(2, 0)
        song.write_text(SET.replace('"r2 f"', '"r8 f"'))
        self.wait_for_eighths()
        self.hear(8, 0)
        player.kill()
        player.wait()
        self.assertGreater(len(onsets(soundfile.read(self.home / "tape.wav")[0][:, 0])), 10)


if __name__ == "__main__":
    unittest.main()
