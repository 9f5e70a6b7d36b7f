"""Sets of several songs, in the real window and in `play`, checked in the sound that they make."""
import unittest

import numpy as np
import soundfile
from rig import BLIP, HEXDRUM, RATE, onsets, strongest_hz, wait_for
from window import WindowRig

NOTES = (81, 88, 93)
SIXTEENTH = RATE // 16


class SetList(WindowRig):
    def write_set(self, options=""):
        """Three songs of sixteenths, each on its own note. The last is slow unless it keeps the tempo."""
        for note, tempo in zip(NOTES, (240, 240, 100)):
            self.write(f"{note}.toml", f'tempo = {tempo}\n[track.t]\n{BLIP}note = {note}\n[pattern.a]\nt = "f"\n')
        return self.write("gig.set", f"81.toml{options}\n88.toml{options}\n93.toml | running tempo\n")

    def check_the_tape(self, path):
        """Each song comes in on a bar line, and no sixteenth is missing or doubled."""
        take = np.pad(soundfile.read(path)[0][:, 0], (RATE, 0))
        found = onsets(take)[:-1]
        self.assertLess(np.abs(np.diff(found) - SIXTEENTH).max(), 30)
        notes = [round(69 + 12 * np.log2(strongest_hz(take[at:at + 2400]) / 440)) for at in found]
        self.assertEqual(notes, sorted(notes))
        self.assertEqual(sorted(set(notes)), list(NOTES))
        self.assertEqual([notes.index(note) % 16 for note in NOTES], [0, 0, 0])

    def test_three_songs_are_played_in_the_window_with_no_gap_and_no_question(self):
        self.start_jack()
        self.open_window(self.write_set(), "--audio-api", "jack")
        self.wait_for_title("81.toml")
        self.keys("ctrl+shift+r")
        tape = wait_for(lambda: list(self.home.glob("81 2*.wav")), "the tape")[0]
        self.keys("space", "ctrl+t")
        self.wait_for_title("*81.toml")
        self.wait_for_frames(RATE // 2)
        self.keys("ctrl+period")
        self.wait_for_title("88.toml")
        self.click("next_song")
        self.wait_for_title("93.toml")
        self.wait_for_frames(RATE)
        self.keys("ctrl+shift+r", "space", "ctrl+comma", "ctrl+comma")
        self.wait_for_title("*81.toml")
        self.check_the_tape(tape)

    def test_a_built_in_song_has_its_name_in_the_title(self):
        self.open_window()
        self.wait_for_title("first-light")

    def test_play_goes_through_a_set_by_itself(self):
        self.start_jack()
        log = self.home / "play.log"
        player = self.start(HEXDRUM, "play", self.write_set(" | then next"), "--audio-api", "jack", "--record", "tape.wav", log=log)
        wait_for(lambda: "Song 3 of 3: 93." in log.read_text(), "the last song")
        self.wait_for_frames(RATE)
        player.terminate()
        player.wait()
        self.check_the_tape(self.home / "tape.wav")

    def test_check_names_every_missing_song_and_sample(self):
        self.assertIn("gig.set: ok", self.hexdrum("check", self.write_set()).stdout)
        self.write("88.toml", 'track.a = {voice = "sample", sample = "one.wav"}\ntrack.b = {voice = "sample", sample = "two.wav"}\n')
        (self.home / "93.toml").unlink()
        said = self.hexdrum("check", "gig.set", status=1).stderr
        for missing in ("one.wav", "two.wav", "93.toml", "2 of its 3 songs"):
            self.assertIn(missing, said)
        self.assertIn("Name one of its songs", self.hexdrum("render", "gig.set", "-o", "out.wav", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
