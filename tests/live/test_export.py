"""What `render` writes, read back by other people's readers."""
import csv
import unittest

import mido
import numpy as np
import soundfile
from rig import RATE, Rig

SONG = """tempo = 131
swing = 62
track."../../kick" = { voice = "kick", level = 0.3, decay = 1.5 }
track.pad = { voice = "shimmer", level = 0.3, decay = 1 }
shimmer.decay = 1
[pattern.a]
"../../kick" = "f8.0 ...f r8t f.f r4 f"
"../../kick.roll" = "r4 ...3"
pad = "r2 07"
"""


class Export(Rig):
    def setUp(self):
        super().setUp()
        self.song = self.write("song.toml", SONG)

    def render(self, name, *flags):
        self.hexdrum("render", self.song, "-o", name, *flags)
        return soundfile.read(self.home / name)[0]

    def test_flac_holds_what_wav_does(self):
        wav, flac = self.render("a.wav"), self.render("a.FLAC")
        self.assertEqual(soundfile.info(self.home / "a.FLAC").format, "FLAC")
        np.testing.assert_allclose(flac, wav, atol=3e-7)
        self.hexdrum("render", self.song, "-o", "a.mp3", status=1)

    def test_a_loop_is_exactly_as_long_as_asked_with_its_tail_wrapped_round(self):
        ringing, loop = self.render("a.wav", "--beats", 3), self.render("loop.wav", "--beats", 3, "--loop")
        frames = round(3 * 60 / 131 * RATE)
        self.assertGreater(len(ringing), 2 * frames)
        folded = np.pad(ringing, ((0, -len(ringing) % frames), (0, 0))).reshape(-1, frames, 2).sum(axis=0)
        np.testing.assert_allclose(loop, folded, atol=1e-5)

    def test_a_loud_loop_is_limited_after_it_is_wrapped(self):
        self.write("song.toml", SONG + "[master]\nlevel = 4\n")
        self.assertTrue(0.9 < np.abs(self.render("loop.wav", "--beats", 1, "--loop")).max() < 0.981)

    def test_stems_add_up_to_the_mix_and_stay_in_their_folder(self):
        for flags in ([], ["--loop"]):
            mix = self.render("a.wav", "--stems", "deep/stems", *flags)
            files = sorted((self.home / "deep").rglob("*.wav"))
            self.assertEqual([file.name for file in files][:3], ["01-______kick.wav", "02-pad.wav", "03-shimmer-bus.wav"])
            stems = [soundfile.read(file)[0] for file in files]
            self.assertTrue(all(np.abs(stem).max() > 0.01 for stem in stems[:3]))
            np.testing.assert_allclose(sum(stems), mix, atol=1e-5)
        plain = self.render("plain.wav")
        np.testing.assert_allclose(self.render("a.wav", "--stems", "more")[:2 * RATE], plain[:2 * RATE], atol=1e-6)

    def test_a_midi_file_has_the_hits_as_heard(self):
        self.hexdrum("render", self.song, "-o", "a.mid")
        midi = mido.MidiFile(self.home / "a.mid")
        self.assertEqual([track.name for track in midi.tracks[1:]], ["../../kick", "pad"])
        notes, seconds, ends = [], 0, []
        for message in midi:
            seconds += message.time
            if message.type == "note_on":
                notes.append((seconds, message.channel + 1, message.note, message.velocity))
            if message.type == "note_off" and message.channel == 0:
                ends.append(seconds)
        rows = csv.DictReader(self.hexdrum("events", self.song).stdout.splitlines(), delimiter="\t")
        wanted = [(float(row["seconds"]), *((1, int(row["pitch"]), 127) if row["track"] == "pad" else
                                            (10, 36, round(int(row["value"]) / 15 * 127))))
                  for row in rows if row["track"] == "pad" or row["value"] != "0"]
        np.testing.assert_allclose(notes, wanted, atol=2e-4)
        np.testing.assert_allclose(ends, [120 / 131, 240 / 131], atol=2e-4)


if __name__ == "__main__":
    unittest.main()
