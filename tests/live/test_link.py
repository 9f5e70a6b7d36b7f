"""Ableton Link against a second real peer. Link calls out on every interface, so all of this runs in a network
namespace of its own that has nothing but loopback, and fails if it cannot have one."""
import re
import subprocess
import unittest
from collections import namedtuple
from pathlib import Path

from isolation import ISOLATED
from rig import HEXDRUM, RATE, onsets, wait_for
import numpy as np
from window import WindowRig

State = namedtuple("State", "peers tempo playing origin_seconds")


def setUpModule():
    if not ISOLATED:
        raise OSError("no network namespace")


class Link(WindowRig):
    def setUp(self):
        super().setUp()
        self.start_jack(256)
        self.log = self.home / "play.log"

    def start_peer(self, tempo):
        self.peer = subprocess.Popen([Path(HEXDRUM).with_name("link_peer"), str(tempo)], env=self.env, text=True,
                                     stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.addCleanup(self.peer.communicate, timeout=20)
        # Of two sessions that began within half a second of each other, either may win.
        self.wait_for_port("peer:click")
        self.wait_for_frames(RATE)

    def tell_peer(self, command="state 0"):
        print(command, file=self.peer.stdin, flush=True)
        return State(*map(float, self.peer.stdout.readline().split()))

    def play(self, *flags):
        self.start(HEXDRUM, "play", self.blip_song("r4 f4f4", 97), "--audio-api", "jack", "--sync", "link", *flags,
                   log=self.log)
        self.wait_for_port("hexdrum:outport 0")

    def assert_in_step(self, ours, theirs):
        """Each hit is on a click. The figure is printed, and the limit only tells one beat from the next."""
        clicks = np.flatnonzero(theirs)
        hits = onsets(ours, threshold=0.01)
        hits = hits[(hits > clicks[0] - 4800) & (hits < clicks[-1] + 4800)]
        errors_ms = np.array([hit - clicks[np.abs(clicks - hit).argmin()] for hit in hits]) / RATE * 1000
        print(f"{len(hits)} hits: {np.median(errors_ms):.2f} ms from the peer's clicks, {np.abs(errors_ms).max():.2f} at most")
        self.assertGreaterEqual(len(hits), 4)
        self.assertLess(np.median(np.abs(errors_ms)), 40)

    def test_it_joins_a_session_without_changing_it_starts_on_its_bar_and_takes_its_tempo(self):
        self.start_peer(150)
        before = self.tell_peer()
        self.start_take(ports=["peer:click"])
        self.play("--midi-api", "jack", "--midi-out", "probe")
        wait_for(lambda: "Link: 1 peer." in self.log.read_text(), "the peer")
        wait_for(lambda: len(self.jack.midi()) > 24, "the clock")
        self.assertEqual([data for _, data in self.jack.midi()[:2]], ["fa", "f8"])
        # Against the nearest click, as a busy server falls behind Link's time and so cannot count beats.
        clicks = self.take()[0]
        first_tick = self.jack.midi()[1][0] - self.take_start_frame
        nearest = min(np.flatnonzero(clicks), key=lambda frame: abs(frame - first_tick))
        self.assertEqual(clicks[nearest], 1, "it started on the bar")
        self.assert_in_step(*self.record_ports(3.5, ["hexdrum:outport 0", "peer:click"]))
        after = self.tell_peer()
        self.assertEqual((after.peers, after.tempo), (1, 150))
        self.assertAlmostEqual(after.origin_seconds, before.origin_seconds, delta=0.001)

        self.tell_peer("tempo 200")
        self.wait_for_frames(RATE // 2)
        self.assert_in_step(*self.record_ports(2, ["hexdrum:outport 0", "peer:click"]))

    def test_a_peer_that_comes_later_gets_our_tempo_and_shares_start_and_stop(self):
        self.play("--link-start-stop", "--midi-api", "jack", "--midi-out", "probe")
        transport = lambda: [data for _, data in self.jack.midi() if data != "f8"]
        wait_for(transport, "the start")
        self.start_peer(150)
        wait_for(lambda: self.tell_peer().peers == 1, "the session")
        self.assertEqual(round(self.tell_peer().tempo), 97)
        self.assert_in_step(*self.record_ports(3, ["hexdrum:outport 0", "peer:click"]))

        self.tell_peer("play 1")
        self.wait_for_frames(RATE // 2)
        self.tell_peer("play 0")
        wait_for(lambda: transport()[-1] == "fc", "the stop")
        self.tell_peer("play 1")
        wait_for(lambda: transport()[-1] == "fa", "the start")

    def test_the_window_opens_no_socket_until_link_is_chosen_and_then_sets_the_sessions_tempo(self):
        self.open_window(self.blip_song("f", 97), "--audio-api", "jack")
        sockets = lambda: len(re.findall(r"^ *\d+:", Path("/proc/thread-self/net/udp").read_text(), re.M))
        self.click("button:Devices")
        self.assertEqual(sockets(), 0)
        self.start_peer(150)
        self.click("button:Ableton Link")
        self.click("button:share start and stop")
        self.click("button:Close")
        wait_for(lambda: self.tell_peer().peers == 1, "the session")
        self.wait_for_no_dialog()
        self.click("tempo", button=4)
        wait_for(lambda: round(self.tell_peer().tempo) == 151, "our tempo")
        self.keys("space")
        wait_for(lambda: self.tell_peer().playing, "our start")
        self.assertEqual(self.title(), "song.toml - hexdrum")


if __name__ == "__main__":
    unittest.main()
