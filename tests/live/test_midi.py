"""MIDI against independent programs on a real JACK server."""
import signal
import unittest

import numpy as np
from rig import HEXDRUM, RATE, Rig, onsets, usual_tempo, wait_for
from window import WindowRig

PERIOD = 256


def grid_error_ms(frames, step_frames):
    """Each one's distance from the even grid that suits most of them."""
    errors = frames - np.round((frames - frames[0]) / step_frames) * step_frames
    return (errors - np.median(errors)) / RATE * 1000


class Midi(Rig):
    def setUp(self):
        super().setUp()
        self.start_jack(PERIOD)
        self.log = self.home / "play.log"

    def play(self, song, *flags):
        return self.start(HEXDRUM, "play", song, "--audio-api", "jack", "--midi-api", "jack", *flags, log=self.log)

    def ticks(self):
        return np.array([frame for frame, data in self.jack.midi() if data == "f8"])

    def test_it_follows_a_master_that_appears_later_and_plays_on_when_it_goes(self):
        self.jack.set_buffer_frames(1024)  # With less, a busy server that has no priority runs slow.
        self.play(self.blip_song("f", 30), "--sync", "midi", "--midi-in", "mclk_out")
        wait_for(lambda: "Waiting for a MIDI input" in self.log.read_text(), "the notice")
        master = self.start("jack_midi_clock", "-b", 133, "-B")
        wait_for(lambda: "Connected to MIDI input" in self.log.read_text(), "the connection")
        self.assertEqual(np.abs(self.record(1)).max(), 0)
        self.jack.connect("jack_midi_clock:mclk_out", "probe:midi_in")
        self.wait_for_frames(2048)  # A connection takes effect on a later cycle.
        self.jack.start_transport()
        wait_for(lambda: "locked" in self.log.read_text(), "the lock")

        hits = onsets(self.record(3))
        ticks = self.ticks() - self.take_start_frame
        self.assertAlmostEqual(usual_tempo(hits), 133, delta=1)
        self.assertLess(np.median([np.abs(ticks[::6] - hit).min() for hit in hits]), PERIOD, "on the master's steps")
        print(f"following: {grid_error_ms(hits, 15 / 133 * RATE).std():.2f} ms rms over {len(hits)} hits")

        master.send_signal(signal.SIGINT)  # On SIGTERM it would not close its client.
        wait_for(lambda: "lost" in self.log.read_text(), "the notice")
        # The last tempo was taken by the wall clock, by which the master is as slow as its server.
        self.assertAlmostEqual(usual_tempo(onsets(self.record(3))), 133, delta=50, msg="not the song's own tempo")

    def test_it_leads_and_ends_its_notes_on_quitting(self):
        read = self.jack.midi
        player = self.play(self.blip_song("r4 f", 127, track="midi_out = 2"), "--midi-out", "probe")
        wait_for(lambda: len(read()) > 200, "the clock")
        self.end(player)
        wait_for(lambda: "fc" in [data for _, data in read()], "Stop")
        kinds = [data for _, data in read()]
        self.assertEqual([kind for kind in kinds if kind[0] == "f"][:2], ["fa", "f8"])
        self.assertEqual(kinds.count("91 51 7f"), kinds.count("81 51 00"))
        self.assertAlmostEqual(kinds.count("91 51 7f"), kinds.count("f8") / 24, delta=1)
        errors = grid_error_ms(self.ticks(), 2.5 / 127 * RATE)
        print(f"leading: {errors.std():.2f} ms rms over {len(errors)} ticks")

    def test_notes_play_their_track(self):
        self.play(self.blip_song(""), "--midi-in", "probe")
        wait_for(lambda: "Connected to MIDI input" in self.log.read_text(), "the connection")
        self.start_take()
        for count in (1, 2, 3):
            soon = self.jack.now_frame() + 2000
            self.jack.send_midi([(soon, "90 45 7f"), (soon + 2000, "80 45 00")])
            wait_for(lambda: len(onsets(np.pad(self.take()[0], (RATE, 0)))) >= count, "the note")
            self.wait_for_frames(RATE // 4)
        self.assertEqual(len(onsets(np.pad(self.take()[0], (RATE, 0)))), 3)

    def test_ports_carry_what_is_switched_on_and_an_encoder_is_sent_its_value(self):
        song = self.blip_song("", top='learn."cc 1 16 relative" = "track.t.pan"', track="pan = -1")
        self.play(song, "--midi-in", "probe", "--midi-out", "probe", "--take", "probe=controls", "--send", "probe=controls")
        read = lambda: [data for _, data in self.jack.midi()]
        wait_for(read, "the knob's value")
        self.wait_for_frames(RATE // 2)
        self.start_take()
        self.jack.send_midi([(0, "90 45 7f"), (0, "b0 10 05")])
        wait_for(lambda: "b0 10 05" in read(), "the knob's new value")
        self.wait_for_frames(RATE // 2)
        self.assertEqual(set(read()), {"b0 10 00", "b0 10 05"}, "no clock and no transport")
        self.assertEqual(np.abs(self.take()).max(), 0, "the note is not taken")

    def test_no_midi_system_is_an_error_only_if_a_port_was_asked_for(self):
        song = self.blip_song("f")
        flags = ("play", song, "--audio-api", "jack", "--midi-api", "alsa", "--seconds", 0.1)
        self.hexdrum(*flags)
        self.env["JACK_DEFAULT_SERVER"] = "hexdrum-absent"
        self.start_pulse()
        done = self.hexdrum("play", song, "--midi-api", "jack", "--midi-in", "keys", status=1)
        self.assertIn("jack is not running", done.stderr)


class Learn(WindowRig):
    def test_a_right_click_maps_the_next_note_to_a_mute(self):
        self.start_jack()
        song = self.blip_song("f")
        self.open_window(song, "--audio-api", "jack", "--midi-api", "jack", "--midi-in", "probe")
        wait_for(lambda: self.jack.connections("probe:midi_out"), "the connection")
        self.click("track.t.mute", button=3)
        self.click("item:MIDI learn")
        self.saved(song)  # by which time the click has been taken
        pad = [(0, "90 28 7f"), (0, "80 28 00")]
        self.jack.send_midi(pad)
        self.wait_for_title("*song.toml")
        self.assertIn('"note 1 40" = "track.t.mute"', self.saved(song))

        self.start_take()
        self.keys("space")
        wait_for(lambda: self.take().any(), "a sound")
        self.jack.send_midi(pad)
        wait_for(lambda: np.abs(self.take()[0, -RATE // 2:]).max() < 0.001, "the sound to end")
        self.assertIn("mute = true", self.saved(song))


if __name__ == "__main__":
    unittest.main()
