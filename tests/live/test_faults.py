"""Real servers that die, stall and change under the running program."""
import signal
import time
import unittest

import numpy as np
from rig import HEXDRUM, RATE, Rig, onsets, usual_tempo, wait_for
from window import WindowRig


class Devices(Rig):
    def setUp(self):
        super().setUp()
        self.log = self.home / "play.log"

    def play(self, *flags):
        return self.start(HEXDRUM, "play", self.blip_song("f"), *flags, log=self.log)

    def wait_to_say(self, text, times=1):
        wait_for(lambda: self.log.read_text().count(text) >= times, f"{text!r} x{times}")

    def sounds_again(self, after, times, record):
        """Returns the hits of two seconds. Prints how long it took, which the manual quotes."""
        began = time.monotonic()
        self.wait_to_say("Playing on", times)
        print(f"back {time.monotonic() - began:.2f} s after {after}")
        samples = record(2)
        self.assertLess(np.abs(samples).max(), 0.35, "a burst of hits")
        self.assertGreater(len(onsets(samples)), 1)
        return onsets(samples)

    def test_jack_changes_its_buffer_stalls_dies_and_returns_at_another_rate(self):
        server = self.start_jack(mode=())
        player = self.play("--audio-api", "jack")
        self.wait_to_say("Playing on")
        self.jack.set_buffer_frames(1024)
        self.sounds_again("a change of buffer", 2, self.record)

        server.send_signal(signal.SIGSTOP)
        self.wait_to_say("No sound", self.log.read_text().count("No sound") + 1)
        times = self.log.read_text().count("Playing on") + 1
        server.send_signal(signal.SIGCONT)
        self.sounds_again("a stall of JACK", times, self.record)

        times = self.log.read_text().count("Playing on") + 1
        server.kill()
        server.wait()
        self.wait_to_say("no output found")
        server = self.start_jack(rate=44100)
        self.assertAlmostEqual(len(self.sounds_again("JACK's return", times, self.record)), 16, delta=1)

        server.send_signal(signal.SIGSTOP)
        player.terminate()
        self.assertEqual(player.wait(20), 0, "it quits though its server does not answer")

    def test_pulseaudio_dies_and_returns_and_the_program_is_put_to_sleep(self):
        server = self.start_pulse()
        player = self.play()
        self.wait_to_say("Playing on")
        server.kill()
        server.wait()
        self.wait_to_say("No sound")
        self.start_pulse()
        self.sounds_again("PulseAudio's return", 2, self.record_pulse)

        player.send_signal(signal.SIGSTOP)
        time.sleep(1.5)
        player.send_signal(signal.SIGCONT)
        self.sounds_again("SIGCONT", 2, self.record_pulse)

    def test_it_follows_the_clock_again_after_jack_has_died(self):
        server = self.start_jack()
        self.play("--audio-api", "jack", "--midi-api", "jack", "--sync", "midi", "--midi-in", "mclk_out")
        for turn, tempo in enumerate((160, 90), 1):
            master = self.start("jack_midi_clock", "-b", tempo, "-B")
            self.wait_to_say("Connected to MIDI input", turn)
            self.jack.start_transport()
            self.wait_to_say("locked", turn)
            self.assertAlmostEqual(usual_tempo(self.sounds_again("the master's start", turn, self.record)), tempo, delta=2)
            if turn == 1:
                server.kill()
                server.wait()
                master.kill()
                self.wait_to_say("No sound")
                server = self.start_jack()


class Work(WindowRig):
    def test_a_frozen_window_changes_nothing_in_the_sound_or_the_clock(self):
        self.start_jack()
        self.open_window(self.blip_song("f"), "--audio-api", "jack", "--midi-api", "jack", "--midi-out", "probe")
        wait_for(lambda: self.jack.connections("probe:midi_in"), "the connection")
        self.keys("space")
        ticks = lambda: np.array([frame for frame, data in self.jack.midi() if data == "f8"])
        wait_for(lambda: len(ticks()), "the clock")
        self.screen.send_signal(signal.SIGSTOP)
        hits = onsets(self.record(5))
        during = ticks() - self.take_start_frame
        self.screen.send_signal(signal.SIGCONT)
        self.assertAlmostEqual(len(hits), 5 * 8, delta=1)
        self.assertAlmostEqual(np.sum((during >= 0) & (during < 5 * RATE)), 5 * 48, delta=10)

    def test_the_song_stays_editable_while_jack_dies_again_and_again(self):
        server = self.start_jack(mode=())
        song = self.blip_song("f...")
        self.open_window(song, "--audio-api", "jack")
        self.keys("space")
        for step, line in enumerate(("ff..", "fff.", "ffff"), 1):
            self.wait_for_port("hexdrum-midi-out:out")
            self.assertGreater(len(onsets(self.record(1))), 0)
            server.kill()
            server.wait()
            time.sleep(2)
            self.assertIsNone(self.program.poll())
            self.click(f"step:t:{step}")
            self.assertIn(line, self.saved(song))
            server = self.start_jack(mode=())

    def test_edits_outlive_a_kill_and_then_a_sigterm(self):
        song = self.blip_song("....")
        recovery = self.home / ".local/state/hexdrum/recovery"
        kept = lambda: "".join(file.read_text() for file in recovery.glob("*.toml"))
        self.open_window(song)
        self.click("step:t:0")
        wait_for(lambda: '"f..."' in kept(), "the recovery file")
        self.program.kill()
        self.program.wait()

        self.open_window()
        self.click("button:Recover")
        self.wait_for_title("*song.toml")
        self.click("step:t:1")
        self.type_line("t", "r8x", then="shift")
        self.settle()
        self.program.terminate()
        self.assertEqual(self.program.wait(20), 0)
        self.assertIn("not sent: r8x", kept())

        self.open_window()
        self.click("button:Recover")
        self.wait_for_title("*song.toml")
        self.assertIn('"ff.."', self.saved(song))
        wait_for(lambda: not list(recovery.glob("*.toml")), "the recovery file to go")


if __name__ == "__main__":
    unittest.main()
