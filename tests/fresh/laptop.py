"""A player's evening on a laptop with PipeWire and sway. machines.py runs this inside a machine, as an
ordinary user. HEXDRUM_COMMAND is what the player types, which may first install and build."""
import os
import unittest
from pathlib import Path

import numpy as np
from rig import RATE, wait_for
from sway import SwayRig

SPEAKERS = """context.objects = [ { factory = adapter args = {
  factory.name = support.null-audio-sink  node.name = speakers  node.description = Speakers
  media.class = Audio/Sink  audio.position = [ FL FR ]  priority.session = 1000  priority.driver = 1000 } } ]
"""


class Laptop(SwayRig):
    def pactl(self, *arguments):
        return self.call("pactl", *arguments).stdout

    def start_pipewire(self):
        del self.env["PULSE_SERVER"]
        (self.home / ".config/pipewire/pipewire.conf.d").mkdir(parents=True)
        self.write(".config/pipewire/pipewire.conf.d/speakers.conf", SPEAKERS)
        self.start("dbus-daemon", "--session", "--nofork", f"--address={self.env['DBUS_SESSION_BUS_ADDRESS']}")
        wait_for((self.home / "bus").exists, "the bus")
        self.start("pipewire")
        wait_for((self.home / "pipewire-0").exists, "PipeWire")
        self.start("wireplumber")
        self.start("pipewire-pulse")
        wait_for(lambda: "speakers" in self.pactl("get-default-sink"), "the speakers")

    def hear_it_on(self, sink):
        rows = lambda kind: [row.split("\t") for row in self.pactl("list", "short", kind).splitlines()]
        number = {row[1]: row[0] for row in rows("sinks")}[sink]
        wait_for(lambda: [row[1] for row in rows("sink-inputs")] == [number], f"the stream to be on the {sink}")
        take = self.home / "take.raw"
        recorder = self.start("parec", "-d", f"{sink}.monitor", "--format=float32le", "--channels=1",
                              f"--rate={RATE}", "--latency-msec=100", log=take)
        wait_for(lambda: take.stat().st_size > 4 * RATE * 3, "the recording")
        self.end(recorder)
        self.assertGreater(np.abs(np.fromfile(take, dtype="<f4", count=RATE * 3)).max(), 0.1, sink)

    def test_the_demo_plays_and_follows_the_headphones(self):
        self.assertNotEqual(os.geteuid(), 0)
        self.start_pipewire()
        self.start_sway()
        self.open_on_wayland(command=[os.environ["HEXDRUM_COMMAND"]], seconds=3600)
        self.assertIn("/libdecor/plugins-1/", Path(f"/proc/{self.program.pid}/maps").read_text(), "for a title bar")
        self.keys("space")
        self.see_it_move()
        self.hear_it_on("speakers")

        module = self.pactl("load-module", "module-null-sink", "sink_name=headphones").strip()
        wait_for(lambda: "headphones" in self.pactl("list", "short", "sinks"), "the headphones")
        self.pactl("set-default-sink", "headphones")
        self.hear_it_on("headphones")
        self.pactl("unload-module", module)
        self.hear_it_on("speakers")

        self.keys("ctrl+q")
        self.assertEqual(self.program.wait(20), 0)


if __name__ == "__main__":
    unittest.main()
