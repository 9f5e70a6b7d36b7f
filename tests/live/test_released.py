"""Songs of the released version play as they did."""
import lzma
import unittest
from pathlib import Path

from rig import Rig

DEMOS = Path(__file__).resolve().parents[1] / "data/released-demos"


class Released(Rig):
    def test_its_demos_open_with_no_warning_and_give_the_same_events(self):
        songs = sorted(DEMOS.glob("*.toml"))
        self.assertEqual(len(songs), 11)
        for song in songs:
            with self.subTest(song.name):
                done = self.hexdrum("events", song)
                self.assertEqual(done.stderr, "")
                rows = done.stdout.splitlines()
                released = lzma.decompress(song.with_suffix(".tsv.xz").read_bytes()).decode().splitlines()
                for number, (row, wanted) in enumerate(zip(rows, released), 1):
                    self.assertEqual(row, wanted, f"row {number}")
                self.assertEqual(len(rows), len(released))


if __name__ == "__main__":
    unittest.main()
