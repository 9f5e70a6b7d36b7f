"""The picture on X11, through every kind of resize and the loss of the X server."""
import unittest

from picture import PictureRig
from rig import wait_for


class Screen(PictureRig):
    def test_the_picture_moves_after_every_kind_of_resize(self):
        self.start_screen("1920x1080")
        self.open_window(self.blip_song("f", 400))
        self.keys("space")
        usual = self.see_zoom_change_the_scale()
        for is_wanted_width in (lambda width: width > usual, lambda width: width == usual):
            self.keys("F11")
            self.see_it_move(is_wanted_width)
            self.xdo("windowfocus", "--sync", self.window)  # as a window manager would
        self.xdo("windowsize", self.window, 1900, 1060)
        self.see_it_move(lambda width: width > usual)
        self.xdo("windowsize", self.window, 840, 450)
        self.see_it_move(lambda width: 0 < width < usual)
        self.xdo("windowsize", self.window, 1280, 720)
        self.see_it_move(lambda width: width == usual)

    def restart_screen(self):
        self.start_screen()
        found = lambda: self.call("xdotool", "search", "--name", " - hexdrum$").stdout.split()
        self.window = wait_for(found, "the new window")[0]
        self.xdo("windowmove", self.window, 0, 0, "windowfocus", "--sync", self.window)

    def test_the_music_outlives_the_x_server_and_the_window_returns_with_it(self):
        self.start_jack()
        song = self.blip_song("ffff")
        self.open_window(song, "--audio-api", "jack")
        self.see_the_show_outlive(self.screen, self.restart_screen)
        self.type_line("t", "f.f.")
        self.assertIn('"f.f."', self.saved(song))

    def test_with_no_screen_and_no_music_it_ends_and_keeps_the_work(self):
        self.open_window(self.blip_song("...."))
        self.type_line("t", "f.f.")
        self.wait_for_title("*song.toml")
        self.type_line("t", "r8x", then="shift")
        self.settle()
        self.end(self.screen)
        self.assertEqual(self.program.wait(30), 0)
        self.assertIn('"f.f."', self.kept_work())
        self.assertIn("not sent: r8x", self.kept_work())


if __name__ == "__main__":
    unittest.main()
