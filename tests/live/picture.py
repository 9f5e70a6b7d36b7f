"""Checks on what the screen really shows, for X11 and Wayland alike."""
import time
from pathlib import Path

import numpy as np
from rig import onsets, wait_for
from window import WindowRig
from Xlib import X, display


class PictureRig(WindowRig):
    def corner(self):
        """The screen's top left, which has the play button and the count of beats: rows of blue, green, red."""
        screen = display.Display(self.env["DISPLAY"])
        image = screen.screen().root.get_image(0, 0, 640, 200, X.ZPixmap, 0xffffffff)
        screen.close()
        return np.frombuffer(image.data, np.uint8).reshape(200, 640, 4)[:, :, :3].astype(int)

    def play_button_width(self):
        """In pixels, which tells the scale. It is green while the song plays, and 0 if there is no green."""
        _, green, red = self.corner()[:, :200].transpose(2, 0, 1)
        columns = np.flatnonzero(((green > 150) & (green > red + 60)).any(axis=0))
        return int(np.sum(columns - columns[0] == np.arange(len(columns)))) if len(columns) else 0

    def see_it_move(self, is_wanted_width=lambda width: width > 0):
        """Waits for the play button to take its size, and then for several new pictures. Returns that size."""
        wait_for(lambda: is_wanted_width(self.play_button_width()), "the picture at its new scale")
        seen = set()
        wait_for(lambda: seen.add(self.corner().tobytes()) or len(seen) > 4, "the picture to move", every_seconds=0.1)
        width = self.play_button_width()
        self.assertTrue(is_wanted_width(width), width)
        return width

    def see_zoom_change_the_scale(self):
        usual = self.see_it_move()
        self.keys("ctrl+minus")
        self.see_it_move(lambda width: 0 < width < usual)
        self.keys("ctrl+0")
        self.see_it_move(lambda width: width == usual)
        self.keys("ctrl+equal")
        self.see_it_move(lambda width: width > usual)
        self.keys("ctrl+0")
        return self.see_it_move(lambda width: width == usual)

    def wakings_a_second(self, seconds=1.5):
        """Of each of the program's threads, by its id and name."""
        def counts():
            texts = {int(task.name): (task / "status").read_text() for task in Path(f"/proc/{self.program.pid}/task").iterdir()}
            return {(thread, text.split()[1]): int(text.split("\nvoluntary_ctxt_switches:")[1].split()[0])
                    for thread, text in texts.items()}

        began, before = time.monotonic(), counts()
        time.sleep(seconds)
        return {thread: (count - before.get(thread, 0)) / (time.monotonic() - began) for thread, count in counts().items()}

    def see_drawing_stop(self, hide):
        """The software renderer has a thread of its own, which wakes for every frame."""
        drawing = lambda: sum(count for (_, name), count in self.wakings_a_second().items() if name.startswith("llvmpipe"))
        self.assertGreater(drawing(), 0)
        hide()
        wait_for(lambda: drawing() == 0, "the drawing to stop")

    def kept_work(self):
        return "".join(file.read_text() for file in self.home.glob(".local/state/hexdrum/recovery/*.toml"))

    def wait_to_say(self, text):
        wait_for(lambda: text in (self.home / "window.log").read_text(), repr(text))

    def see_the_show_outlive(self, server, start_server):
        """For a window that is open on a one-step song at 120 BPM, with JACK."""
        self.keys("space")
        self.see_it_move()
        self.xdo("keydown", "minus")  # which holds the tempo back
        self.start_take()
        wait_for(lambda: (np.diff(onsets(self.take()[0])) > 6100).any(), "the tempo to be held back")
        server.kill()
        server.wait()
        self.wait_to_say("The screen has gone")
        self.wait_for_frames(6 * self.jack.rate_hz())  # longer than it lasts with no music
        self.assertAlmostEqual(len(onsets(self.record(5))), 40, delta=1, msg="it plays on, and the key is up")

        start_server()
        self.see_it_move()
