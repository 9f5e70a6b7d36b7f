"""What `render` writes, read back by other people's readers."""
import csv
import unittest
from pathlib import Path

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
KICK = 'track.k = { voice = "kick", click = 0, decay = 2, choke = 1 }\n'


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

    def assert_loop_is_a_later_pass(self, song, beats=4):
        self.write("song.toml", song)
        frames = beats * RATE // 2
        later = self.render("long.wav", "--beats", 6 * beats)[4 * frames:5 * frames]
        np.testing.assert_allclose(self.render("loop.wav", "--beats", beats, "--loop"), later, atol=1e-3)

    def test_a_loop_is_exactly_as_long_as_asked(self):
        self.assertEqual(len(self.render("loop.wav", "--beats", 3, "--loop")), round(3 * 60 / 131 * RATE))

    def test_a_loop_is_as_long_as_its_changes_of_tempo_make_it(self):
        self.write("song.toml", 'chain = "a b"\n' + KICK + 'pattern.a.k = "r1 f"\npattern.b = { k = "r1 f", tempo = 60 }')
        self.assertEqual(len(self.render("loop.wav", "--loop")), 6 * RATE)

    def test_the_top_of_a_loop_cuts_off_and_chokes_its_tail(self):
        self.assert_loop_is_a_later_pass(KICK + 'pattern.a.k = "f... .... .... ...f"')
        self.assert_loop_is_a_later_pass(
            KICK + 'track.b = { voice = "bell", decay = 4, choke = 1 }\n[pattern.a]\nk = "r1 f"\nb = "r4 ...f"')

    def test_a_downbeat_that_is_nudged_early_ends_a_loop(self):
        self.assert_loop_is_a_later_pass(KICK + '[pattern.a]\nk = "f... f..."\n"k.nudge" = "r1 2"')
        self.assert_loop_is_a_later_pass(KICK + '[pattern.a]\nk = "r4 f..."\n"k.nudge" = "r1 4"\n"k.roll" = "r1 3"')

    def test_a_note_and_its_echoes_are_held_over_the_end_of_a_loop(self):
        self.assert_loop_is_a_later_pass(
            'track.s = { voice = "synth", length = "2 beats", delay = 0.3 }\ndelay.feedback = 0.1\n'
            'pattern.a.s = "r4 ...5"')

    def test_a_loop_has_no_seam_where_a_reverb_never_repeats(self):
        self.write("song.toml", 'track.s = { voice = "bell", chime = 1, tone = 0, shimmer = 1 }\npattern.a.s = "r4 .f.."')
        loop = self.render("loop.wav", "--loop")
        bends = np.abs(np.diff(np.roll(loop, 1000, axis=0)[:2000], 2, axis=0))
        self.assertLess(bends[995:1005].max(), 1.5 * bends[:400].max())

    def test_a_render_ends_with_its_sound_but_not_before_its_last_beat(self):
        for flags in ([], ["--stems", "stems"]):
            self.write("song.toml", SONG)
            self.assertGreater(np.abs(self.render("a.wav", *flags)[-100:]).max(), 2e-5)
            self.write("song.toml", 'track.h.voice = "hihat"\npattern.a.h = "r1 f"')
            self.assertEqual(len(self.render("a.wav", *flags)), 2 * RATE)

    def test_16_bits_are_dithered(self):
        self.write("song.toml", KICK + 'master.level = 0.00004\npattern.a.k = "r1 f"')
        fine = self.render("fine.wav")[:RATE]
        for name in ("a.wav", "a.flac"):
            error = (self.render(name, "--bits", 16)[:RATE] - fine) * 32768
            self.assertEqual(soundfile.info(self.home / name).subtype, "PCM_16")
            self.assertAlmostEqual(error.std(), 0.5, delta=0.02)
            self.assertLess(abs(np.corrcoef(error.ravel(), fine.ravel())[0, 1]), 0.02)
        self.hexdrum("render", self.song, "-o", "a.wav", "--bits", 12, status=2)

    def test_stems_that_pass_full_scale_are_all_turned_down_in_flac(self):
        self.write("song.toml", KICK + 'track.s = { voice = "synth", level = 1, emphasis = 1 }\n'
                                       '[pattern.a]\nk = "f..."\ns = "notes 5 c e g 7 c e g 15"')
        self.assertEqual(self.hexdrum("render", self.song, "-o", "a.wav", "--stems", "wav").stderr, "")
        self.assertIn("turned down by", self.hexdrum("render", self.song, "-o", "a.flac", "--stems", "flac").stderr)
        whole, stored = ([soundfile.read(file)[0] for file in sorted((self.home / kind).iterdir())]
                         for kind in ("wav", "flac"))
        self.assertGreater(np.abs(whole).max(), 1)
        np.testing.assert_allclose(stored / np.abs(stored).max(), whole / np.abs(whole).max(), atol=1e-5)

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

    def midi_tracks(self, song):
        """The messages of each track, with their times in beats from the top."""
        self.write("song.toml", song)
        self.hexdrum("render", self.song, "-o", "a.mid")
        midi = mido.MidiFile(self.home / "a.mid")
        return [list(zip(np.cumsum([message.time for message in track]) / midi.ticks_per_beat, track))
                for track in midi.tracks]

    def midi_notes(self, song):
        return [[(message.type[5:], message.channel + 1, message.note) for _, message in track if not message.is_meta]
                for track in self.midi_tracks(song)[1:]]

    def test_sample_tracks_have_channels_of_their_own_and_their_pitches(self):
        notes = self.midi_notes('track.a.voice = "sample"\ntrack.b.voice = "sample"\ntrack.s.voice = "synth"\n'
                                'track.kick = { voice = "sample", note = 36 }\n'
                                'track.out = { voice = "sample", midi_out = 2 }\n'
                                '[pattern.a]\na = "r1 f"\nb = "keys r2 c4 e4"\nkick = "r1 f"\nout = "keys r2 d4 g4"')
        self.assertEqual([[note[1:] for note in track[::2]] for track in notes],
                         [[(3, 60)], [(4, 60), (4, 64)], [], [(10, 36)], [(2, 62), (2, 67)]])

    def test_a_tuned_drum_stays_one_drum_and_never_overlaps_itself(self):
        notes = self.midi_notes('track.t = { voice = "tom", note = 45, length = "2 beats" }\n'
                                '[pattern.a]\nt = "r4 ffff"\n"t.pitch" = "r4 0247"')
        self.assertEqual(notes, [[("on", 10, 45), ("off", 10, 45)] * 4])

    def test_no_note_of_a_midi_file_is_of_no_length(self):
        for track in self.midi_tracks((Path(__file__).parents[2] / "presets/songs/tide-pool.toml").read_text()):
            begun = {}
            for beat, message in track:
                if message.type == "note_on":
                    begun[message.note] = beat
                if message.type == "note_off":
                    self.assertGreater(beat - begun.pop(message.note), 0.01)

    def test_a_midi_file_has_the_changes_of_metre(self):
        conductor = self.midi_tracks('chain = "a*2 b*2 c a"\n' + KICK +
                                     'pattern.a.beats = 8\npattern.b.beats = 3.5\npattern.c.beats = 14')[0]
        self.assertEqual([(beat, message.numerator, message.denominator) for beat, message in conductor
                          if message.type == "time_signature"], [(0, 4, 4), (16, 7, 8), (23, 4, 4), (35, 2, 4), (37, 4, 4)])


if __name__ == "__main__":
    unittest.main()
