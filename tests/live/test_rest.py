"""What the program does while nobody needs it. These count how often threads wake, which a busy machine can only lower."""
import time
import unittest

from picture import PictureRig
from rig import wait_for


class Rest(PictureRig):
    def setUp(self):
        super().setUp()
        self.start_jack()
        self.open_window(self.blip_song("f"), "--audio-api", "jack")
        self.start_take()
        self.settle()

    def test_stopped_and_untouched_only_the_sound_thread_is_busy_and_space_still_starts_it(self):
        time.sleep(3)  # Rest begins after two seconds.
        wakings = self.wakings_a_second()
        wakings.pop((self.program.pid, "hexdrum"))  # The window's are mostly the X server's answers.
        self.assertLess(sum(sorted(wakings.values())[:-1]), 100, wakings)
        self.keys("space")
        wait_for(lambda: self.take().any(), "a sound")

    def test_a_hidden_window_draws_nothing_and_the_song_plays_on(self):
        self.keys("space")
        self.see_it_move()
        self.see_drawing_stop(lambda: self.xdo("windowunmap", "--sync", self.window))
        self.assertTrue(self.record(1).any())
        self.xdo("windowmap", "--sync", self.window)
        self.see_it_move()


if __name__ == "__main__":
    unittest.main()
