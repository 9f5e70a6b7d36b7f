"""Keeping the screen and the laptop awake, over real buses of the test's own."""
import signal
import sys
import unittest
from pathlib import Path

from rig import HEXDRUM, onsets, wait_for
from sound_rig import SoundRig
from window import WindowRig


class Awake(SoundRig, WindowRig):
    def start_desktop(self, *services):
        self.buses = [self.start_bus(f"DBUS_{bus}_BUS_ADDRESS") for bus in ("SESSION", "SYSTEM")]
        self.start(sys.executable, "-B", Path(__file__).with_name("desktop_services.py").resolve(), *services,
                   log=self.home / "desktop.log")
        self.lines_read = 0
        self.assertEqual(self.next_lines(1), ["ready"])

    def next_lines(self, count):
        """All that the services have said since the last call, sorted, once that is as many as `count`."""
        said = lambda: (self.home / "desktop.log").read_text().split("\n")[self.lines_read:-1]
        wait_for(lambda: len(said()) >= count, f"{count} lines from the desktop")
        lines = said()
        self.lines_read += len(lines)
        return sorted(lines)

    def test_the_window_holds_both_off_only_while_it_plays(self):
        self.start_desktop("screensaver", "portal", "logind")
        self.open_window(self.blip_song("f"))
        self.settle()
        self.assertEqual(self.next_lines(0), [])
        for end in (lambda: self.keys("space"), self.program.kill):
            self.keys("space")
            self.assertEqual(self.next_lines(2), ["logind idle:sleep hexdrum Playing music block",
                                                  "screensaver hexdrum Playing music"])
            self.settle()
            self.assertEqual(self.next_lines(0), [])
            end()
            self.assertEqual(self.next_lines(2), ["logind ends", "screensaver ends"])

    def test_play_takes_the_portal_and_as_much_as_logind_allows(self):
        self.start_desktop("portal", "strict-logind")
        self.start_jack()
        player = self.start(HEXDRUM, "play", self.blip_song("f"), "--audio-api", "jack")
        self.assertEqual(self.next_lines(2), ["logind idle hexdrum Playing music block", "portal 12 Playing music"])
        self.end(player)
        self.assertEqual(self.next_lines(2), ["logind ends", "portal ends"])

    def test_nothing_is_said_when_there_is_no_bus_or_no_service(self):
        self.start_jack()
        for prepare in (lambda: None, self.start_desktop):
            prepare()
            said = self.hexdrum("play", self.blip_song("f"), "--audio-api", "jack", "--seconds", 0.5).stderr
            self.assertEqual([line for line in said.splitlines() if not line.startswith("Playing on")], [])

    def test_a_stalled_bus_holds_up_neither_the_sound_nor_the_window_nor_quitting(self):
        self.start_desktop("screensaver", "logind")
        self.start_jack()
        song = self.blip_song("ffff")
        self.open_window(song, "--audio-api", "jack")
        self.start_take()
        for bus in self.buses:
            bus.send_signal(signal.SIGSTOP)
        self.keys("space")
        self.type_line("t", "f.f.")
        self.assertIn('"f.f."', self.saved(song))
        self.assertAlmostEqual(len(onsets(self.record(2))), 8, delta=1)
        self.keys("ctrl+q")
        self.assertEqual(self.program.wait(20), 0)


if __name__ == "__main__":
    unittest.main()
