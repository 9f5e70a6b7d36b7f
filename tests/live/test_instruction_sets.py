"""The engine is compiled for several kinds of processor, and must sound the same on each."""
import unittest
from pathlib import Path

import numpy as np
import soundfile
from rig import Rig

EFFECTS = "drive = 0.4\nfilter = -0.3\nresonance = 0.3\ndecimate = 0.1\ntilt = 0.4\ndelay = 0.3\n"


class InstructionSets(Rig):
    def rendered(self, song, instruction_set):
        self.env["HEXDRUM_SIMD"] = instruction_set
        self.hexdrum("render", song, "-o", "out.wav", "--beats", 2)
        return soundfile.read(self.home / "out.wav", frames=48000)[0]

    def test_every_voice_sounds_the_same_with_each(self):
        voices = {file.stem for file in (Path(__file__).parents[2] / "engine/voices").glob("*.cpp") if "make_voice<" in file.read_text()}
        self.assertGreater(len(voices), 10)
        for voice in voices - {"sample"}:
            for effects in ("", EFFECTS):
                song = self.write("song.toml", f'[track.t]\nvoice = "{voice}"\nshimmer = 0\n{effects}[pattern.a]\nt = "f..8"\n')
                plain = self.rendered(song, "baseline")
                for wider in ("avx2", "avx512"):
                    error = np.std(self.rendered(song, wider) - plain) / np.std(plain)
                    self.assertLess(error, 1e-3, (voice, effects, wider))


if __name__ == "__main__":
    unittest.main()
