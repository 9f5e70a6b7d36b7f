"""A player's evening on a laptop with PipeWire and sway. machines.py runs this inside a machine, as an
ordinary user. HEXDRUM_COMMAND is what the player types, which may first install and build."""
import os
import unittest
from pathlib import Path

import numpy as np
from sound_rig import SoundRig
from sway import SwayRig


class Laptop(SoundRig, SwayRig):
    def hear_it_on(self, sink):
        self.wait_to_play_on(sink)
        self.assertGreater(np.abs(self.record_sink(sink, 3)).max(), 0.1, sink)

    def test_the_demo_plays_and_follows_the_headphones(self):
        self.assertNotEqual(os.geteuid(), 0)
        self.start_pipewire()
        self.plug("speakers")
        self.make_default("speakers")
        self.start_sway()
        self.open_on_wayland(command=[os.environ["HEXDRUM_COMMAND"]], seconds=3600)
        self.assertIn("/libdecor/plugins-1/", Path(f"/proc/{self.program.pid}/maps").read_text(), "for a title bar")
        self.keys("space")
        self.see_it_move()
        self.hear_it_on("speakers")

        self.plug("headphones")
        self.make_default("headphones")
        self.hear_it_on("headphones")
        self.unplug("headphones")
        self.hear_it_on("speakers")

        self.keys("ctrl+q")
        self.assertEqual(self.program.wait(20), 0)


if __name__ == "__main__":
    unittest.main()
