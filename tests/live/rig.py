"""The real parts that live tests run against: sound servers, an X server, and the program itself."""
import os
import re
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

import numpy as np
import soundfile

HEXDRUM = os.path.abspath(os.environ.get("HEXDRUM", "build/hexdrum"))
RATE = 48000

# Short sine blips whose onsets are easy to find, and whose pitch tells the track.
BLIP = 'voice = "pm"\nvalue = "level"\ndecay = 0.02\nsustain = 0\nfeedback = 0\nindex = 0\n'


def wait_for(condition, what, seconds=20):
    """Returns the condition's first true value. The patience is for a busy machine, not a target."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(0.03)
    return value


def onsets(samples, gap_seconds=0.03, threshold=0.02):
    loud = np.flatnonzero(np.abs(samples) > threshold)
    return loud[np.diff(loud, prepend=0) > gap_seconds * RATE]


def strongest_hz(samples):
    return np.abs(np.fft.rfft(samples, RATE)).argmax()


class Rig(unittest.TestCase):
    """Gives each test its own home folder and servers, and ends every process that it started."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.addCleanup(scratch.cleanup)
        self.home = Path(scratch.name)
        self.env = {
            "PATH": os.environ["PATH"],
            "HOME": str(self.home),
            "LANG": "C.UTF-8",
            "XDG_RUNTIME_DIR": str(self.home),
            # JACK has room for only eight names, and takes one back only when it is used again.
            "JACK_DEFAULT_SERVER": "hexdrum-test",
            "JACK_NO_AUDIO_RESERVATION": "1",
            "JACK_NO_START_SERVER": "1",
            "PULSE_SERVER": f"unix:{self.home}/pulse.socket",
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

    def start_jack(self, period=512, rate=RATE, mode=("--sync", "-t", 2000)):
        # Synchronous, so that on a busy machine a late client delays the cycle and loses no samples.
        server = self.start("jackd", "-n", self.env["JACK_DEFAULT_SERVER"], *mode, "-d", "dummy", "-r", rate, "-p", period)
        wait_for(lambda: "system:playback_1" in self.jack_ports(), "JACK")
        return server

    def jack_ports(self, *flags):
        """Empty if jack_lsp hangs, as it now and then does while other clients come and go. Ask again."""
        try:
            return self.call("jack_lsp", *flags, timeout=4).stdout.splitlines()
        except subprocess.TimeoutExpired:
            return []

    def record(self, seconds):
        """The left channel of hexdrum's output on JACK."""
        connected = lambda: re.findall(r"hexdrum.*outport 0", "\n".join(self.jack_ports("-c", "system:playback_1")))
        port = wait_for(connected, "hexdrum's port")[-1]
        self.call("jack_rec", "-f", "take.wav", "-d", seconds, "-B", 1 << 20, port, check=True)
        return soundfile.read(self.home / "take.wav")[0]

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
