"""The subcommands, from outside."""
import csv
import json
import re
import unittest
from fractions import Fraction
from pathlib import Path

import numpy as np
import soundfile
from rig import Rig, onsets

PROJECT = Path(__file__).resolve().parents[2]


def vectors(name):
    return [json.loads(line) for line in (PROJECT / "tests/data" / name).read_text().splitlines()]


class Events(Rig):
    def events(self, *arguments):
        return list(csv.DictReader(self.hexdrum("events", *arguments).stdout.splitlines(), delimiter="\t"))

    def test_dseq_gives_the_hits_columns_and_hints_of_the_original(self):
        cases = vectors("dseq.jsonl")
        self.assertEqual(len(cases), 300)
        for case in cases:
            with self.subTest(case["line"]):
                if "column" in case:
                    self.assertEqual(self.hexdrum("events", "--line", case["line"], status=1).stderr,
                                     f"line:1:{case['column']}: {case['message']}\n{case['line']}\n"
                                     f"{'^':>{case['column']}}\n")
                    continue
                length = Fraction(case["beats"])
                rows = self.events("--line", case["line"], "--beats", 2 * length or 4)
                self.assertEqual([(Fraction(row["beat"]), int(row["value"]), row["length"]) for row in rows],
                                 [(Fraction(beat) + turn * length, value, span)
                                  for turn in (0, 1) for beat, value, span in case["hits"]])

    def test_generators_give_the_steps_of_the_originals(self):
        cases = [case for case in vectors("generators.jsonl") ]
        self.assertTrue(cases)
        for case in cases:
            with self.subTest(case["line"]):
                rows = self.events("--line", case["line"], "--beats", Fraction(len(case["steps"]), 4))
                self.assertEqual([Fraction(row["beat"]) * 4 for row in rows],
                                 [step for step, bit in enumerate(case["steps"]) if bit == "1"])

    def test_the_output_has_its_released_form(self):
        self.assertEqual(self.hexdrum("events", "--line", "0 r8t .c").stdout,
                         "beat\tseconds\ttrack\tvalue\tlength\tpitch\n"
                         "0\t0.000000\tline\t0\t1/4\t60\n7/12\t0.291667\tline\t12\t1/3\t72\n")

    def test_any_name_stays_in_its_column(self):
        for name in ("100% ##a", 'say "hi"', '"quoted"', "tab\there", "bäss"):
            key = json.dumps(name)
            song = self.write("a.toml", f"[track.{key}]\nvoice = 'kick'\n[pattern.a]\n{key} = 'r1 f'")
            self.assertEqual([(row["track"], row["pitch"]) for row in self.events(song)], [(name, "36")])


class Render(Rig):
    def test_writes_one_pass_at_the_asked_rate(self):
        self.hexdrum("render", self.blip_song(".f.. .... f"), "-o", "out.wav", "--rate", 96000)
        samples, rate = soundfile.read(self.home / "out.wav")
        self.assertEqual((rate, samples.shape[1]), (96000, 2))
        np.testing.assert_allclose(onsets(samples[:, 0]), [12000, 96000, 120000], atol=16)

    def test_never_touches_its_input_or_leaves_a_part_of_its_output(self):
        song = self.blip_song("f")
        before = song.read_text()
        (self.home / "link.wav").symlink_to(song)
        self.assertIn("is the input", self.hexdrum("render", song, "-o", "link.wav", status=1).stderr)
        self.assertEqual(song.read_text(), before)
        self.write("out.wav", "old")
        self.hexdrum("render", self.blip_song("x"), "-o", "out.wav", status=1)
        self.assertEqual((self.home / "out.wav").read_text(), "old")


class Import(Rig):
    SCORE = '#define dseq #1#\nt 0 150\ni $dseq 0 1 $kick 0.5 0 0 0 0 "f..8"\ni $dseq 5 1 $theremin 0.5 0 0 0 0 "r8t .c"\n'

    def test_a_score_plays_as_it_is_and_as_the_song_made_from_it(self):
        score = self.write("a.sco", self.SCORE)
        self.assertRegex(self.hexdrum("import", score, "-o", "a.toml").stderr, r"a.sco:4:\d+: warning.*theremin")
        played = self.hexdrum("events", score).stdout
        self.assertEqual([row.split()[:2] for row in played.splitlines()[1:]],
                         [["0", "0.000000"], ["3/4", "0.300000"], ["16/3", "2.133333"]])
        self.assertEqual(self.hexdrum("events", "a.toml").stdout, played)

    def test_it_never_overwrites_the_score(self):
        score = self.write("a.sco", self.SCORE)
        self.hexdrum("import", score, "-o", score, status=1)
        self.assertEqual(score.read_text(), self.SCORE)


class Manual(Rig):
    def test_the_parameter_tables_are_what_the_program_prints(self):
        self.assertIn(self.hexdrum("voices").stdout.strip(), (PROJECT / "docs/manual/parameters.md").read_text(),
                      "run scripts/update-parameters")

    def test_every_song_in_it_plays(self):
        pages = [PROJECT / "README.md", *PROJECT.glob("docs/**/*.md")]
        songs = [song for page in pages for song in re.findall(r"```toml\n(.*?)```", page.read_text(), re.S)]
        self.assertTrue(songs)
        for song in songs:
            done = self.hexdrum("events", self.write("example.toml", song))
            self.assertEqual(done.stderr, "")
            self.assertGreater(done.stdout.count("\n"), 1, song)


class Usage(Rig):
    def test_bad_usage_exits_with_2(self):
        for arguments in (["render"], ["events"], ["rendr", "a"], ["--nonsense"], ["events", "--line", "f", "--beats", "x"],
                          ["play", "a", "--audio-api", "smoke"], ["render", "a", "-o", "b", "--rate", "1"],
                          ["events", "a", "--line", "f"], ["--rate", "48000", "voices"]):
            with self.subTest(arguments):
                self.assertTrue(self.hexdrum(*arguments, status=2).stderr)

    def test_check_reports_every_bad_file_and_passes_the_rest(self):
        self.blip_song("f")
        self.write("bad.toml", "tempo = 0")
        done = self.hexdrum("check", "bad.toml", "snog.toml", ".", "song.toml", status=1)
        self.assertEqual(done.stdout, "song.toml: ok\n")
        self.assertIn("bad.toml:1:9:", done.stderr)
        self.assertIn('snog.toml: Cannot read it: No such file or directory. Did you mean "song.toml"?', done.stderr)
        self.assertIn("Is a directory", done.stderr)

    def test_the_lists_and_the_version_need_no_device(self):
        self.assertIn("kick:", self.hexdrum("voices").stdout)
        self.assertIn("Audio outputs", self.hexdrum("devices").stdout)
        self.assertRegex(self.hexdrum("--version").stdout, r"^hexdrum \d+\.\d+\.\d+\n$")
        self.assertIn("render", self.hexdrum("--help").stdout)

    def test_without_a_device_or_a_screen_it_says_so(self):
        self.assertIn("jack", self.hexdrum("play", self.blip_song("f"), "--audio-api", "jack", status=1).stderr)
        self.assertIn("Cannot open a window", self.hexdrum("--audio-api", "jack", status=1).stderr)


if __name__ == "__main__":
    unittest.main()
