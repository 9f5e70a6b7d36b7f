"""The notations' vectors and the manual's examples, through `hexdrum events`."""
import csv
import json
import re
import unittest
from fractions import Fraction
from pathlib import Path

from rig import Rig

PROJECT = Path(__file__).resolve().parents[2]
NOTE_NAMES = "C C# D D# E F F# G G# A A# B".split()


def vectors(name):
    return [json.loads(line) for line in (PROJECT / "tests/data" / name).read_text().splitlines()]


def manual_examples():
    """Each row of a table that starts with a Line column, as a dictionary by heading."""
    for table in re.findall(r"^\| Line \|.*\n(?:\|.*\n)+", (PROJECT / "docs/manual/notations.md").read_text(), re.M):
        headings, _, *rows = ([cell.strip() for cell in row.split("|")[1:-1]] for row in table.splitlines())
        yield from (dict(zip(headings, row, strict=True)) for row in rows)


class Notations(Rig):
    def events(self, line, *arguments):
        output = self.hexdrum("events", "--line", line, *arguments).stdout
        return list(csv.DictReader(output.splitlines(), delimiter="\t"))

    def test_notes_gives_the_beats_lengths_and_pitches_of_the_vectors(self):
        cases = vectors("notes.jsonl")
        self.assertEqual(len(cases), 30)
        for case in cases:
            with self.subTest(case["line"]):
                self.assertCountEqual([[row["beat"], row["length"], int(row["pitch"])]
                                       for row in self.events(case["line"])], case["notes"])

    def test_euclid_and_its_steps_as_bin_give_the_hits_of_the_original(self):
        cases = [case for case in vectors("generators.jsonl") if case["line"].startswith("euclid")]
        self.assertEqual(len(cases), 136)
        for case in cases:
            for line in case["line"], "bin " + case["steps"]:
                with self.subTest(line):
                    rows = self.events(line, "--beats", Fraction(len(case["steps"]), 2))
                    self.assertEqual([Fraction(row["beat"]) * 4 for row in rows],
                                     [step for step, bit in enumerate(2 * case["steps"]) if bit == "1"])

    def test_every_example_in_the_manual_plays_what_its_row_says(self):
        shown = {
            "Hits": lambda row: row["beat"],
            "Notes": lambda row: NOTE_NAMES[int(row["pitch"]) % 12] + str(int(row["pitch"]) // 12 - 1),
            "Levels": lambda row: f"{int(row['value']):x}",
        }
        examples = list(manual_examples())
        self.assertGreaterEqual(len(examples), 25)
        for example in examples:
            with self.subTest(example["Line"]):
                rows = self.events(example["Line"].strip("`"))
                columns = shown.keys() & example.keys()
                self.assertTrue(columns)
                for column in columns:
                    self.assertEqual(" ".join(map(shown[column], rows)), example[column])


if __name__ == "__main__":
    unittest.main()
