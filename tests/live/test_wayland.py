"""The window on Wayland, which needs GLFW 3.4."""
import unittest
from pathlib import Path

from rig import wait_for
from sway import SwayRig


class Wayland(SwayRig):
    def setUp(self):
        super().setUp()
        self.start_sway()

    def play(self):
        self.open_on_wayland(self.blip_song("f", 400))
        self.keys("space")
        return self.see_it_move()

    def hide(self):
        self.tell_sway("workspace 2")
        wait_for(lambda: self.play_button_width() == 0, "the other workspace")

    def test_the_picture_moves_after_every_kind_of_resize(self):
        self.play()
        usual = self.see_zoom_change_the_scale()
        self.tell_sway("floating enable, resize set 840 450, move position 0 0")
        small = self.see_it_move(lambda width: 0 < width < usual)
        self.keys("F11")
        self.see_it_move(lambda width: width == usual)
        self.keys("F11")
        self.see_it_move(lambda width: width == small)
        self.tell_sway("floating disable; output * scale 1.5")
        self.see_it_move(lambda width: width > usual)

    def test_a_hidden_window_draws_nothing_until_it_is_back(self):
        self.play()
        self.see_drawing_stop(self.hide)
        self.tell_sway("workspace 1")
        self.see_it_move()

    def test_a_hidden_window_ends_on_sigterm(self):
        self.play()
        self.hide()
        self.program.terminate()
        self.assertEqual(self.program.wait(20), 0)

    def test_a_hidden_window_can_be_closed(self):
        self.play()
        self.hide()
        self.tell_sway("[app_id=hexdrum] kill")
        self.assertEqual(self.program.wait(20), 0)

    def test_a_plug_in_is_there_to_draw_the_title_bar(self):
        self.open_on_wayland()
        self.assertIn("/libdecor/plugins-1/", Path(f"/proc/{self.program.pid}/maps").read_text())

    def test_the_music_outlives_the_compositor_and_the_window_returns_with_it(self):
        self.start_jack()
        song = self.blip_song("ffff")
        self.open_on_wayland(song, "--audio-api", "jack")
        self.see_the_show_outlive(self.sway, self.restart_sway)
        self.type_line("t", "f.f.")
        self.assertIn('"f.f."', self.saved(song))

    def restart_sway(self):
        self.xdo("keyup", "minus")
        self.start_sway()

    def test_with_no_compositor_and_no_music_it_ends_and_keeps_the_work(self):
        self.open_on_wayland(self.blip_song("...."))
        self.type_line("t", "f.f.")
        self.wait_for_title("*song.toml")
        self.end(self.sway)
        self.assertEqual(self.program.wait(30), 0)
        self.assertIn('"f.f."', self.kept_work())


if __name__ == "__main__":
    unittest.main()
