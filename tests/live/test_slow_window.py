"""Input to a window whose frames are slow, as on a busy machine."""
import signal
import time
import unittest

from rig import wait_for
from window import WindowRig


class SlowWindow(WindowRig):
    def test_a_tap_of_enter_that_opens_a_field_does_not_repeat_into_it(self):
        self.open_window(self.blip_song("f"))
        self.keys("space", "ctrl+e")
        self.settle()
        self.program.send_signal(signal.SIGSTOP)
        self.keys("Return")
        for _ in range(60):
            self.program.send_signal(signal.SIGCONT)
            time.sleep(0.0005)
            self.program.send_signal(signal.SIGSTOP)
            time.sleep(0.08)
        self.program.send_signal(signal.SIGCONT)
        self.settle()
        self.type("out")
        self.assertEqual(wait_for(lambda: [file.name for file in self.home.glob("*.wav")], "the export"), ["out.wav"])


if __name__ == "__main__":
    unittest.main()
