"""Sound files and the browser, from outside."""
import struct
import unittest

import numpy as np
import soundfile
from rig import strongest_hz
from window import WindowRig

SONG = '[track.t]\nvoice = "sample"\nsample = "{}"  # mine\n\n[pattern.a]\nt = "r1 f"\n'


class Samples(WindowRig):
    def tone(self, name, rate=44100, channels=1, subtype=None):
        wave = 0.5 * np.sin(2 * np.pi * 700 * np.arange(rate // 2) / rate)
        (self.home / name).parent.mkdir(exist_ok=True)
        soundfile.write(self.home / name, np.tile(wave[:, None], channels), rate, subtype)
        return self.home / name

    def test_any_format_rate_depth_and_channel_count_plays_from_beside_the_song(self):
        for name, *form in (("a.wav", 8000, 1, "PCM_U8"), ("b é.wav", 192000, 6, "FLOAT"), ("c.flac", 96000, 2, "PCM_24"),
                            ("d.aiff", 22050, 2, "PCM_16"), ("e.ogg", 48000, 1, "VORBIS"), ("f.mp3", 48000, 1, "MPEG_LAYER_III")):
            with self.subTest(name):
                self.tone(f"set/{name}", *form)
                self.hexdrum("render", self.write("set/song.toml", SONG.format(name)), "-o", "out.wav")
                left = soundfile.read(self.home / "out.wav")[0][:, 0]
                self.assertEqual(strongest_hz(left), 700)
                self.assertAlmostEqual(np.abs(left[2000:20000]).max(), 0.25, delta=0.02)

    def test_a_song_that_is_reached_through_a_link_finds_its_samples(self):
        (self.home / "disk/songs").mkdir(parents=True)
        self.tone("disk/samples/hit.wav")
        self.write("disk/songs/song.toml", SONG.format("../samples/hit.wav"))
        (self.home / "songs").symlink_to("disk/songs")
        (self.home / "first.toml").symlink_to("disk/songs/song.toml")
        for name in ("songs/song.toml", "first.toml"):
            self.assertEqual(self.hexdrum("check", name).stderr, "")

    def test_a_collected_song_can_be_moved_and_keeps_two_samples_of_one_name_apart(self):
        self.tone("a/hit.wav"), self.tone("b/hit.wav", 8000)
        self.write("song.toml", SONG.format("a/hit.wav") + 'u = "r1 f"\n[track.u]\nvoice = "sample"\nsample = "b/hit.wav"\n')
        self.hexdrum("render", "song.toml", "-o", "before.wav")
        self.hexdrum("collect", "song.toml", "-o", "bag")
        self.hexdrum("collect", "song.toml", "-o", "bag", status=1)
        for name in ("a", "b", "bag"):
            (self.home / name).rename(self.home / f"moved {name}")
        self.hexdrum("render", "moved bag/song.toml", "-o", "after.wav")
        self.assertEqual((self.home / "after.wav").read_bytes(), (self.home / "before.wav").read_bytes())
        self.assertRegex((self.home / "moved bag/song.toml").read_text(), 'sample = "samples/hit.wav" +# mine')

    def test_the_loop_that_a_file_marks_is_played(self):
        wave = np.sin(2 * np.pi * np.arange(14400) * np.repeat([300, 700, 1100], 4800) / 48000) / 2
        soundfile.write(self.home / "a.wav", wave, 48000, "PCM_16")
        chunk = b"smpl" + struct.pack("<16I", 60, 0, 0, 20833, 60, 0, 0, 0, 1, 0, 0, 0, 4800, 9599, 0, 0)
        data = (self.home / "a.wav").read_bytes()[8:] + chunk
        (self.home / "a.wav").write_bytes(b"RIFF" + struct.pack("<I", len(data)) + data)
        self.hexdrum("render", self.write("song.toml", SONG.format("a.wav").replace("  # mine", "\nloop = 1")), "-o", "out.wav")
        self.assertEqual(strongest_hz(soundfile.read(self.home / "out.wav")[0][24000:90000, 0]), 700)

    def test_a_flac_that_does_not_know_its_length_plays_whole(self):
        data = bytearray(self.tone("a.flac", 48000).read_bytes())
        data[21] &= 0xF0
        data[22:42] = bytes(20)  # the count of samples, and their checksum
        (self.home / "a.flac").write_bytes(data)
        self.hexdrum("render", self.write("song.toml", SONG.format("a.flac")), "-o", "out.wav")
        heard = np.flatnonzero(np.abs(soundfile.read(self.home / "out.wav")[0][:, 0]) > 0.01)
        self.assertAlmostEqual(heard[-1], 24000, delta=100)

    def test_a_missing_file_is_named_and_its_path_survives_and_a_dropped_one_is_stored_relative(self):
        song = self.write("song.toml", SONG.format("./gone/x.wav"))
        self.assertIn("gone/x.wav cannot be read", self.hexdrum("check", song).stderr)
        self.open_window(song)
        self.click("button:Close")
        self.wait_for_no_dialog()
        self.drop(self.tone("drums/big one.wav"))
        self.wait_for_title("*song.toml")
        text = self.saved(song)
        self.assertIn('sample = "./gone/x.wav"  # mine', text)
        self.assertIn('[track."big one"]\nvoice = "sample"\nsample = "drums/big one.wav"', text)


if __name__ == "__main__":
    unittest.main()
