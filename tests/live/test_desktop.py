"""What the window takes from the desktop: the keyboard's layout, fonts, and its own size and place."""
import unittest

from picture import PictureRig
from rig import wait_for


class Desktop(PictureRig):
    def test_hints_have_the_layouts_own_keys_and_altgr_mutes_nothing(self):
        self.start_screen()
        self.call("setxkbmap", "fr", check=True)
        song = self.write("song.toml", '[track.a]\nvoice = "kick"\n[track.b]\nvoice = "kick"\n')
        self.open_window(song)
        self.place("key:hold:A")
        self.place("key:snapshot:M")
        # By their codes: AltGr with the first digit, and then the second alone.
        self.xdo("keydown", 108, "key", 10, "keyup", 108, "key", 11)
        self.assertIn('[track.a]\nvoice = "kick"\n[track.b]\nvoice = "kick"\nmute = true\n', self.saved(song))

    def test_japanese_names_are_drawn_in_a_font_of_the_systems(self):
        def picture_of(name):
            self.open_window(self.write("song.toml", f'[track."{name}"]\nvoice = "kick"\n'))
            x, y = self.place(f"name:{name}")
            self.settle()
            picture = self.corner()[y - 12:y + 12, :x + 40].tobytes()
            self.end(self.program)
            return picture

        # Letters that a font lacks all look the same.
        self.assertNotEqual(picture_of("太鼓"), picture_of("ドラ"))

    def test_the_window_comes_back_with_its_size_and_place(self):
        self.start_screen("1920x1080")
        self.open_window(self.blip_song("f"))
        self.xdo("windowmove", "--sync", self.window, 120, 80, "windowsize", "--sync", self.window, 1500, 900)
        settings = self.home / ".config/hexdrum/settings.toml"
        wait_for(lambda: settings.exists() and "width = 1500" in settings.read_text(), "the size to be saved")
        self.end(self.program)
        self.open_window(where_it_was=True)
        self.assertRegex(self.xdo("getwindowgeometry", self.window), r"(?s)Position: 120,80 .*Geometry: 1500x900")


if __name__ == "__main__":
    unittest.main()
