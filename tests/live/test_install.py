"""`cmake --install`, and the parts that it puts beside the program."""
import gzip
import re
import unittest
from pathlib import Path

from rig import HEXDRUM, Rig


class Installed(Rig):
    def setUp(self):
        super().setUp()
        self.usr = self.home / "usr"
        self.call("cmake", "--install", Path(HEXDRUM).parent, "--prefix", self.usr, check=True)
        self.env["PATH"] = f"{self.usr}/bin:{self.env['PATH']}"

    def completions(self, *words):
        script = f"""source {self.usr}/share/bash-completion/completions/hexdrum
                     COMP_WORDS=(hexdrum "$@") COMP_CWORD=$#
                     _hexdrum hexdrum "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"
                     echo "${{COMPREPLY[@]}}" """
        return self.call("bash", "-c", script, "bash", *words, check=True).stdout.split()

    def has_link(self):
        return "HEXDRUM_LINK:BOOL=ON" in Path(HEXDRUM).with_name("CMakeCache.txt").read_text()

    def test_the_gpl_is_stated_and_carried_if_link_is_built_in_and_only_then(self):
        docs = self.usr / "share/doc/hexdrum"
        self.assertIn("MIT License", (docs / "copyright").read_text())
        self.assertEqual("GNU General" in (docs / "copyright").read_text(), self.has_link())
        self.assertEqual((docs / "GPL-2").exists(), self.has_link())

    def test_completion_knows_subcommands_flags_and_choices(self):
        self.assertEqual(self.completions("re"), ["render"])
        self.assertEqual(self.completions("render", "--st"), ["--stems"])
        self.assertEqual(self.completions("play", "a", "--sync", ""), ["internal", "midi"] + ["link"] * self.has_link())
        self.assertEqual(self.completions("render", "so"), [])

    def test_the_man_page_and_the_manual_name_every_flag(self):
        man = gzip.decompress((self.usr / "share/man/man1/hexdrum.1.gz").read_bytes()).decode().replace("\\-", "-")
        manual = (self.usr / "share/doc/hexdrum/docs/manual/reference.md").read_text()
        commands = self.completions("")
        self.assertIn("import", commands)
        for command in commands:
            for word in (command, *self.completions(command, "--")):
                self.assertIn(word, man)
                self.assertIn(word, manual)

    def test_every_link_in_the_manual_leads_somewhere(self):
        for page in (self.usr / "share/doc/hexdrum").rglob("*.md"):
            for name, heading in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
                target = page.parent / name if name else page
                self.assertTrue(target.exists(), f"{page.name} links to {name}")
                if heading:
                    titles = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                    self.assertIn(heading, [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles])

    def test_the_desktop_entry_is_valid_and_its_icon_is_there(self):
        entry = self.usr / "share/applications/hexdrum.desktop"
        self.assertEqual(self.call("desktop-file-validate", entry, check=True).stdout, "")
        icon = re.search(r"^Icon=(.*)", entry.read_text(), re.M)[1]
        self.assertTrue((self.usr / f"share/icons/hicolor/scalable/apps/{icon}.svg").exists())


if __name__ == "__main__":
    unittest.main()
