"""A real Wayland compositor. It runs as a window of Xvfb, through which xdotool gives it keys and a pointer."""
import json

from picture import PictureRig
from rig import HEXDRUM, wait_for

CONFIGURATION = """output * mode 1280x720
default_border none
xwayland disable
"""


class SwayRig(PictureRig):
    def start_sway(self):
        if "DISPLAY" not in self.env:
            self.start_screen()
        self.env["SWAYSOCK"] = str(self.home / "sway.socket")
        (self.home / "sway.socket").unlink(missing_ok=True)
        self.sway = self.start("env", "WLR_BACKENDS=x11", "WLR_RENDERER=pixman",
                               "sway", "-c", self.write("sway.conf", CONFIGURATION))
        wait_for(lambda: "X11-1" in self.call("swaymsg", "-t", "get_outputs").stdout, "sway")
        self.xdo("mousemove", 640, 400)  # With no window manager, the keys go where the pointer is.

    def tell_sway(self, command):
        self.call("swaymsg", command, check=True)

    def our_node(self):
        """What sway knows of hexdrum's window, once that has drawn a frame."""
        nodes = [json.loads(self.call("swaymsg", "-t", "get_tree", check=True).stdout)]
        for node in nodes:
            if node.get("app_id") == "hexdrum" and node["name"].endswith(" - hexdrum"):
                return node
            nodes += node["nodes"] + node["floating_nodes"]
        return None

    def title(self):
        return self.our_node()["name"]

    def settle(self, frames=30):
        """Only a compositor can ping a Wayland window, so these tests keep to controls that stand still."""

    def open_on_wayland(self, *arguments, command=(HEXDRUM,), seconds=20):
        self.env["HEXDRUM_PLACES"] = str(self.home / "places.tsv")
        self.program = self.start("env", "-u", "DISPLAY", "WAYLAND_DISPLAY=wayland-1", *command, *arguments,
                                  log=self.home / "window.log")
        wait_for(lambda: self.our_node() or self.program.poll() is not None, "the window", seconds, every_seconds=0.2)
        self.assertIsNone(self.program.poll(), (self.home / "window.log").read_text()[-3000:])
