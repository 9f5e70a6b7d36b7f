"""Lumpy sinks, dropouts, priority, and ALSA through a plug-in."""
import os
import signal
import sys
import time
import unittest
from pathlib import Path

import numpy as np
from rig import RATE, onsets, wait_for
from sound_rig import SoundRig, sounding_share

# With no right to real-time priority, as an ordinary user has none.
ORDINARY = ["prlimit", "--rtprio=0:0", *(["setpriv", "--bounding-set=-sys_nice"] if os.getuid() == 0 else [])]


class PulseAudio(SoundRig):
    def test_a_sink_that_takes_large_lumps_gets_no_gaps(self):
        self.start("pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", "--disable-shm=yes",
                   "-L", f"module-pipe-sink file={self.home}/pipe format=float32le rate={RATE} channels=1",
                   "-L", f"module-native-protocol-unix auth-anonymous=1 socket={self.home}/pulse.socket")
        wait_for((self.home / "pulse.socket").exists, "PulseAudio")
        self.play(self.drone_song())
        lumps = []
        with open(self.home / "pipe", "rb", buffering=0) as pipe:
            def take_lump():
                time.sleep(1024 / RATE)
                return np.frombuffer(pipe.read(4096), "<f4")
            wait_for(lambda: take_lump().any(), "a sound")
            lumps = [take_lump() for _ in range(100)]
        self.assertGreater(sounding_share(np.concatenate(lumps)), 0.9)
        self.assertGreater(self.last_said()[2], 1024 / 48, "the latency has the lump in it")

    def hold_up(self, player):
        player.send_signal(signal.SIGSTOP)
        time.sleep(0.15)
        player.send_signal(signal.SIGCONT)
        time.sleep(0.6)

    def test_the_buffer_grows_after_repeated_dropouts_unless_it_was_chosen(self):
        self.start_pulse()
        player = self.play(self.drone_song(), "--buffer", 256)
        self.wait_to_say("Playing on")
        for _ in range(5):
            self.hold_up(player)
        self.assertNotIn("dropping out", self.said())
        self.end(player)

        player = self.play(self.drone_song())
        self.wait_to_say("Playing on")
        for _ in range(5):
            self.hold_up(player)
        self.wait_to_say("The sound kept dropping out, so the buffer has grown to 512 frames.")
        self.assertGreater(sounding_share(self.record_pulse(1)), 0.5)


class Priority(SoundRig):
    def test_rtkit_is_asked_for_the_threads_of_sound_and_clock(self):
        self.start_pulse()
        self.start_jack(mode=("--no-realtime",))
        self.start_bus("DBUS_SYSTEM_BUS_ADDRESS")
        log = self.home / "rtkit.log"
        self.start(sys.executable, "-B", Path(__file__).with_name("rtkit.py").resolve(), log=log)
        wait_for(lambda: "ready" in log.read_text(), "the stand-in")
        self.play(self.drone_song(), "--midi-api", "jack", prefix=ORDINARY)
        requests = lambda: sorted(log.read_text().splitlines()[1:])
        wait_for(lambda: len(requests()) >= 3, "a request each for the sender, libpulse's thread and JACK's")
        self.assertEqual(requests(), ["18 True True", "19 True True", "19 True True"])
        self.wait_to_say("Playing on")
        self.assertTrue(self.record_pulse(1).any(), "it goes on without")


class AlsaPlugIn(SoundRig):
    def test_the_latency_is_the_servers_and_not_a_guess(self):
        self.use_alsa_plug_in("type pulse")
        self.start_pipewire()
        self.plug("Speaker")
        self.make_default("Speaker")
        self.force_quantum(2048)
        self.play(self.blip_song("f"), "--audio-api", "alsa")
        wait_for(lambda: self.last_said()[2] > 2048 / 48, "a latency of more than the quantum")
        self.assertAlmostEqual(len(onsets(self.record_sink("Speaker", 2)[0])), 16, delta=2)

    def test_a_server_whose_cycle_is_longer_than_the_queue_does_not_slow_the_song(self):
        # This plug-in takes its sound as PipeWire's own does, which Debian cannot install beside PulseAudio.
        self.use_alsa_plug_in("type jack; align_psize no; playback_ports { 0 probe:in_0; 1 probe:in_1 }")
        self.start_pulse()
        self.start_jack(period=1024)
        self.play(self.blip_song("f"), "--audio-api", "alsa", "--buffer", 256)
        self.wait_to_say("took the sound too slowly, so the buffer has grown")
        wait_for(lambda: self.last_said()[1] >= 512, "a queue of two buffers that holds the server's cycle")
        # Each time that the buffer grows the plug-in has new ports, which it connects by itself.
        self.take_ports = self.jack.listen_to_what_connects(1)
        self.jack.start_take(3 * RATE)
        wait_for(self.jack.take_is_over, "the recording")
        self.assertAlmostEqual(np.median(np.diff(onsets(self.take()[0]))), RATE / 8, delta=1)


if __name__ == "__main__":
    unittest.main()
