"""PipeWire with stand-ins for a laptop's outputs, and a `play` whose words a test can wait for."""
import json
import re
from pathlib import Path

import numpy as np
from rig import HEXDRUM, RATE, Rig, wait_for

# With no folders of services, so that the bus starts nothing that the machine has.
BUS = """<busconfig><listen>{}</listen><policy context="default">
<allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy></busconfig>"""
DRONE = 'voice = "pm"\nnote = 69\nsustain = 1\nfeedback = 0\nindex = 0\n'


def sounding_share(samples):
    """Of the milliseconds in a recording."""
    return np.mean(np.abs(samples[:len(samples) // 48 * 48]).reshape(-1, 48).max(axis=1) > 0.01)


class SoundRig(Rig):
    def drone_song(self):
        return self.write("song.toml", f'[track.t]\n{DRONE}\n[pattern.a]\nt = "r1 0"\n')

    def play(self, song, *flags, prefix=()):
        self.log = self.home / "play.log"
        return self.start(*prefix, HEXDRUM, "play", song, *flags, log=self.log)

    def said(self):
        return self.log.read_text()

    def wait_to_say(self, text, times=1):
        try:
            wait_for(lambda: self.said().count(text) >= times, f"{text!r} x{times}")
        except AssertionError as error:
            raise AssertionError(f"{error}; it said:\n{self.said()}") from None

    def last_said(self):
        """The output, buffer in frames and latency in ms that it last announced."""
        found = re.findall(r"Playing on (.*) \(\w+, \d+ Hz, (\d+) frames, ([\d.]+) ms\)", self.said())
        return (found[-1][0], int(found[-1][1]), float(found[-1][2])) if found else ("", 0, 0)

    def start_bus(self, variable):
        configuration = self.write(f"{variable}.conf", BUS.format(self.env[variable]))
        bus = self.start("dbus-daemon", "--nofork", f"--config-file={configuration}")
        wait_for(Path(self.env[variable].removeprefix("unix:path=")).exists, "the bus")
        return bus

    def use_alsa_plug_in(self, settings):
        """As ALSA's `default`, in place of all the machine's own settings. RtAudio 5 lists only a device that
        has controls, so a PulseAudio server must be running."""
        self.env["ALSA_CONFIG_PATH"] = str(self.write("alsa.conf", f"pcm.default {{ {settings} }}\n"
                                                                   "ctl.default { type pulse }\n"))

    def start_pipewire(self):
        self.env["PULSE_SERVER"] = f"unix:{self.home}/pulse/native"
        if " 0.4." in self.call("wireplumber", "--version").stdout:
            # It exits if its Bluetooth part finds no logind.
            bluetooth = self.home / ".config/wireplumber/bluetooth.lua.d"
            bluetooth.mkdir(parents=True)
            (bluetooth / "90-enable-all.lua").touch()
        self.start_bus("DBUS_SESSION_BUS_ADDRESS")
        self.start("pipewire")
        wait_for((self.home / "pipewire-0").exists, "PipeWire")
        self.start("wireplumber")
        self.pulse_face = self.start("pipewire-pulse")
        wait_for(lambda: self.call("pactl", "info").returncode == 0, "pipewire-pulse")

    def plug(self, name, properties=None, positions="FL FR"):
        properties = f"node.description = {name}" if properties is None else properties
        self.call("pw-cli", "create-node", "adapter",
                  "{ factory.name = support.null-audio-sink media.class = Audio/Sink object.linger = true "
                  f"audio.position = [ {positions} ] priority.driver = 1000 node.name = {name} {properties} }}")
        wait_for(lambda: f"\t{name}\t" in self.call("pactl", "list", "short", "sinks").stdout, f"the sink {name}")

    def unplug(self, name):
        self.call("pw-cli", "destroy", name)

    def make_default(self, name):
        def is_default():
            self.call("pactl", "set-default-sink", name)  # It is ignored until WirePlumber is up.
            return self.call("pactl", "get-default-sink").stdout == name + "\n"
        wait_for(is_default, f"{name} as the default")

    def force_quantum(self, frames):
        self.call("pw-metadata", "-n", "settings", 0, "clock.force-quantum", frames)

    def sinks_played_on(self):
        """The nodes that hexdrum's sound is linked to."""
        ours = "".join(re.findall(r"^hexdrum.*\n((?: .*\n)+)", self.call("pw-link", "-l").stdout, re.M))
        return set(re.findall(r"\|-> ([^:]+):(?:playback|in_)", ours))

    def wait_to_play_on(self, name):
        wait_for(lambda: self.sinks_played_on() == {name}, f"the sound to go to {name} alone")

    def stream_properties(self):
        return json.loads(self.call("pactl", "--format=json", "list", "sink-inputs").stdout)[0]["properties"]

    def record_sink(self, name, seconds, channel_map="mono"):
        """A row for each channel."""
        take, channels = self.home / "take.raw", channel_map.count(",") + 1
        recorder = self.start("parec", "-d", f"{name}.monitor", "--format=float32le", f"--channels={channels}",
                              f"--channel-map={channel_map}", f"--rate={RATE}", "--latency-msec=100", log=take)
        wait_for(lambda: take.stat().st_size > 4 * channels * RATE * seconds, "the recording")
        self.end(recorder)
        return np.fromfile(take, dtype="<f4", count=int(RATE * seconds) * channels).reshape(-1, channels).T
