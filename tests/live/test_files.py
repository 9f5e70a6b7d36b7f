"""Files as people really save them, and files past the limits, from outside."""
import resource
import unittest
from pathlib import Path

from rig import HEXDRUM, Rig

# AddressSanitizer reserves terabytes of addresses, so a program built with it cannot be capped.
SANITIZED = b"__asan_init" in Path(HEXDRUM).read_bytes()

SONG = """# Café groove
tempo = 120
chain = "début"

[track."bäss one"]
voice = "kick"
length = "0.3 s"

[pattern."début"]
"bäss one" = "f… r8t 8.4"
"""
SCORE = """; Café groove
t 0 120
i $dseq 0.5 1 $kick 0.5 0.5 0 0 0 "f… r8t 8.4"
"""
FORMS = {
    "a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "two marks": lambda text: ("\ufeff" + text).encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "one byte of Windows-1252": lambda text: text.encode().replace(b"groove", b"gr\xf6ve"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "trailing spaces": lambda text: text.replace("\n", " \t\n").encode(),
    "a voice in capitals": lambda text: text.replace("kick", "KICK").encode(),
    "120.0": lambda text: text.replace("120", "120.0").encode(),
    "120 in quotes": lambda text: text.replace("120", '"120"').encode(),
}


class Forms(Rig):
    def events(self, name, data):
        (self.home / name).write_bytes(data)
        done = self.hexdrum("events", name)
        self.assertEqual(done.stderr, "")
        return done.stdout

    def test_every_form_plays_as_the_clean_file_does(self):
        for name, text in (("a.toml", SONG), ("a.sco", SCORE)):
            clean = self.events(name, text.encode())
            self.assertGreater(clean.count("\n"), 3)
            for form, saved in FORMS.items():
                with self.subTest(form, file=name):
                    self.assertEqual(self.events(name, saved(text)), clean)

    def test_neither_the_path_nor_the_locale_matters(self):
        (self.home / "mes idées").mkdir()
        clean = [self.events("a.toml", SONG.encode()), self.events("a.sco", SCORE.encode())]
        self.call("localedef", "-i", "de_DE", "-f", "UTF-8", self.home / "de_DE.UTF-8", check=True)
        self.env.update(LOCPATH=str(self.home), LC_ALL="de_DE.UTF-8")
        self.assertEqual(self.call("locale", "decimal_point").stdout, ",\n")
        for locale in ("C", "de_DE.UTF-8"):
            self.env["LC_ALL"] = locale
            self.assertEqual([self.events("mes idées/曲 1.TOML", SONG.encode()),
                              self.events("mes idées/曲 1.SCO", SCORE.encode())], clean)

    def test_what_is_ambiguous_has_its_cause_named(self):
        for name, text, status, cause in (
                ("a.toml", SONG.replace('"kick"', "“kick”"), 1, "curly"),
                ("a.toml", SONG.replace("120", "120,5"), 1, "decimal comma"),
                ("a.toml", SONG.replace("0.3", "0,3"), 1, "decimal comma"),
                ("a.toml", SONG.replace("= 120", "=\u00a0120"), 1, "no-break space"),
                ("a.toml", "", 0, "empty"),
                ("a.sco", SCORE.replace("0.5 1", "0,5 1"), 1, "decimal comma"),
                ("a.sco", SCORE.replace("120", "120,5"), 0, "decimal comma")):
            with self.subTest(cause, file=name):
                (self.home / name).write_bytes(text.encode())
                self.assertIn(cause, self.hexdrum("check", name, status=status).stderr)


def song(tracks, patterns, line):
    """`line` is given a number that differs for every line."""
    return ("".join(f'[track.t{track}]\nvoice = "kick"\n' for track in range(tracks)) +
            "".join(f"[pattern.p{pattern}]\n" +
                    "".join(f't{track} = "{line(pattern * tracks + track)}"\n' for track in range(tracks))
                    for pattern in range(patterns)))


class Limits(Rig):
    def check(self, name, text):
        def cap():
            resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

        return self.call(HEXDRUM, "check", self.write(name, text), preexec_fn=None if SANITIZED else cap)

    def test_the_largest_song_opens_in_a_gigabyte(self):
        done = self.check("a.toml", song(64, 256, lambda number: f"{number:064x}"))
        self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_past_a_limit_the_refusal_names_it_in_a_gigabyte(self):
        doubling = "".join(f"#define A{depth + 1} #$A{depth}$A{depth}#\n" for depth in range(30))
        for name, text, limit in (
                ("a.toml", "#" * (4 << 20) + "\n", "4 MB"),
                ("a.toml", song(65, 1, hex), "tracks: the limit is 64"),
                ("a.toml", song(1, 257, str), "patterns: the limit is 256"),
                ("a.toml", song(1, 1, lambda _: "f" * 65537), "65536 steps"),
                ("a.toml", song(64, 256, lambda number: f"euclid {number} 65536"), "1048576 steps"),
                ("a.toml", song(64, 256, lambda number: f"rule 30 {number:b}"), "1048576 steps"),
                ("a.toml", "x = " + "[" * 1000000, "32 levels"),
                ("a.toml", "".join(f"x{number}.a = 1\n" for number in range(200000)), "20000 tables"),
                ("a.toml", "x = [" + "1," * 2000000 + "]", "100000 values"),
                ("a.sco", f"#define A0 #f#\n{doubling}$A30", "4000000 bytes"),
                ("a.sco", "#define A #$A#\n$A", "macros is 32"),
                ("a.sco", 'i $dseq 1e9 1 $kick "f"', "65536 beats")):
            with self.subTest(limit):
                done = self.check(name, text)
                self.assertEqual(done.returncode, 1, done.stderr)
                self.assertIn(limit, done.stderr)


if __name__ == "__main__":
    unittest.main()
