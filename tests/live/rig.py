"""The real parts that live tests run against: sound servers, an X server, and the program itself."""
import os
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

import isolation  # for its effect
import numpy as np
from jack_probe import JackProbe

HEXDRUM = os.path.abspath(os.environ.get("HEXDRUM", "build/hexdrum"))
RATE = 48000

# Short sine blips whose onsets are easy to find, and whose pitch tells the track.
BLIP = 'voice = "pm"\nvalue = "level"\ndecay = 0.02\nsustain = 0\nfeedback = 0\nindex = 0\n'


def wait_for(condition, what, seconds=20, every_seconds=0.03):
    """Returns the condition's first true value. The patience is for a busy machine, not a target.

    Wait for an event or a state, and then assert once. A check that is itself the condition gets many tries.
    """
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(every_seconds)
    return value


def onsets(samples, gap_seconds=0.03, threshold=0.02):
    loud = np.flatnonzero(np.abs(samples) > threshold)
    return loud[np.diff(loud, prepend=0) > gap_seconds * RATE]


def usual_tempo(sixteenths):
    """In BPM, from the frames of hits. Unlike their count, it is not thrown by a stall of the machine."""
    return 15 * RATE / np.median(np.diff(sixteenths))


def strongest_hz(samples):
    return np.abs(np.fft.rfft(samples, RATE)).argmax()


class Rig(unittest.TestCase):
    """Gives each test its own home folder and servers, and ends every process that it started."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.addCleanup(scratch.cleanup)
        self.home = Path(scratch.name)
        self.jack = None
        self.addCleanup(self.end_probe)  # after the servers have ended
        self.env = {
            "PATH": os.environ["PATH"],
            "HOME": str(self.home),
            "LANG": "C.UTF-8",
            "XDG_RUNTIME_DIR": str(self.home),
            "JACK_DEFAULT_SERVER": "hexdrum-test",
            "JACK_NO_AUDIO_RESERVATION": "1",
            "JACK_NO_START_SERVER": "1",
            "PULSE_SERVER": f"unix:{self.home}/pulse.socket",
            "DBUS_SESSION_BUS_ADDRESS": f"unix:path={self.home}/bus",
            "DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={self.home}/system-bus",
            "LP_NUM_THREADS": "1",
        }

    def start(self, *command, log=None, **options):
        with open(log or os.devnull, "w") as output:
            process = subprocess.Popen(list(map(str, command)), env=self.env, cwd=self.home,
                                       stdin=subprocess.DEVNULL, stdout=output, stderr=output, **options)
        self.addCleanup(self.end, process)
        return process

    @staticmethod
    def end(process):
        process.send_signal(signal.SIGCONT)
        process.terminate()
        try:
            process.wait(8)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()

    def call(self, *command, timeout=60, **options):
        if "input" not in options:
            options["stdin"] = subprocess.DEVNULL
        return subprocess.run(list(map(str, command)), env=self.env, cwd=self.home, capture_output=True,
                              text=True, errors="replace", timeout=timeout, **options)

    def hexdrum(self, *arguments, status=0):
        done = self.call(HEXDRUM, *arguments)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def write(self, name, text):
        (self.home / name).write_text(text)
        return self.home / name

    def blip_song(self, line, tempo=120, top="", track=""):
        return self.write("song.toml", f'tempo = {tempo}\n{top}\n[track.t]\n{BLIP}note = 81\n{track}\n'
                                       f'[pattern.a]\nt = "{line}"\n')

    def start_jack(self, period=512, rate=RATE, mode=("--sync", "-t", 500)):
        self.end_probe()  # A killed server's client would take the wake-ups of its namesake.
        # Synchronous, so that on a busy machine a late client delays the cycle and loses no samples.
        # It waits ten times the timeout for one, and as long for one that has ended without closing.
        server = self.start("jackd", "-n", self.env["JACK_DEFAULT_SERVER"], *mode, "-d", "dummy", "-r", rate, "-p", period)
        self.addCleanup(server.kill)  # which spares that wait
        self.start_probe()
        wait_for(lambda: "system:playback_1" in self.jack.ports(), "JACK's ports")
        return server

    def start_probe(self, prefix=()):
        """Makes `self.jack`, the client through which a test sees the server."""
        self.jack = JackProbe(self.env, self.home, prefix)
        wait_for(self.jack.open, "JACK")

    def end_probe(self):
        if self.jack:
            self.jack.close()
        self.jack = None

    def wait_for_port(self, name):
        wait_for(lambda: name in self.jack.ports(), f"the port {name}")

    def wait_for_frames(self, frames):
        """Lets the server's own time pass, however slowly it runs."""
        end = self.jack.now_frame() + frames
        wait_for(lambda: self.jack.now_frame() >= end, f"{frames} frames", 20 + frames / RATE)

    def start_take(self, seconds=600, ports=None):
        """Records these ports, or else whatever plays on the left speaker, once something does."""
        self.take_ports = ports or wait_for(lambda: self.jack.connections("system:playback_1"), "hexdrum's port")[-1:]
        self.jack.listen_to(self.take_ports)
        self.wait_for_frames(2048)  # A connection takes effect on a later cycle.
        self.jack.start_take(int(seconds * self.jack.rate_hz()))

    def take(self):
        """What has been recorded so far, a row for each port. Sets the frame on which that began."""
        self.take_start_frame = self.jack.save_take("take.raw")
        return np.fromfile(self.home / "take.raw", dtype=np.float32).reshape(len(self.take_ports), -1)

    def record_ports(self, seconds, ports=None):
        self.start_take(seconds, ports)
        wait_for(self.jack.take_is_over, "the recording", 20 + seconds)
        return self.take()[:, :int(seconds * self.jack.rate_hz())]

    def record(self, seconds):
        """The left channel of hexdrum's output on JACK."""
        return self.record_ports(seconds)[0]

    def start_pulse(self):
        server = self.start("pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm=yes",
                            "-L", f"module-null-sink sink_name=test rate={RATE} norewinds=1",
                            "-L", f"module-native-protocol-unix auth-anonymous=1 socket={self.home}/pulse.socket")
        wait_for(lambda: "test" in self.call("pactl", "list", "short", "sinks").stdout, "PulseAudio")
        return server

    def record_pulse(self, seconds):
        take = self.home / "take.raw"
        recorder = self.start("parec", "-d", "test.monitor", "--format=float32le", "--channels=1",
                              f"--rate={RATE}", "--latency-msec=50", log=take)
        wait_for(lambda: take.stat().st_size > 4 * RATE * seconds, "the recording")
        self.end(recorder)
        return np.fromfile(take, dtype="<f4", count=int(RATE * seconds))
