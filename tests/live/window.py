"""Drives the real window, under Xvfb, with xdotool."""
import os

from rig import HEXDRUM, Rig, wait_for
from Xlib import X, display
from Xlib.protocol import event


class WindowRig(Rig):
    """Controls are found by name, in the file of places that the window keeps."""

    def start_screen(self, size="1280x720"):
        reading, writing = os.pipe()
        self.screen = self.start("Xvfb", "-displayfd", writing, "-screen", 0, f"{size}x24", "-nolisten", "tcp",
                                 "-noreset", pass_fds=[writing])
        os.close(writing)
        with os.fdopen(reading) as pipe:
            self.env["DISPLAY"] = ":" + pipe.readline().strip()

    def open_window(self, *arguments, where_it_was=False):
        if "DISPLAY" not in self.env:
            self.start_screen()
        self.env["HEXDRUM_PLACES"] = str(self.home / "places.tsv")
        (self.home / "places.tsv").unlink(missing_ok=True)
        self.program = self.start(HEXDRUM, *arguments, log=self.home / "window.log")
        # The title takes the song's name once a frame has been drawn.
        found = lambda: self.call("xdotool", "search", "--name", " - hexdrum$").stdout.split()
        self.window = wait_for(found, "the window")[0]
        if not where_it_was:
            self.xdo("windowmove", self.window, 0, 0)
        self.xdo("windowfocus", "--sync", self.window)

    def xdo(self, *arguments):
        return self.call("xdotool", *arguments, check=True).stdout.strip()

    def title(self):
        return self.xdo("getwindowname", self.window)

    def wait_for_title(self, name):
        wait_for(lambda: self.title() == f"{name} - hexdrum", f"the title {name}")

    def places(self):
        path = self.home / "places.tsv"
        rows = [row.rsplit("\t", 4) for row in path.read_text().splitlines()] if path.exists() else []
        return {name: ((int(left) + int(right)) // 2, (int(top) + int(bottom)) // 2) for name, left, top, right, bottom in rows}

    def place(self, name):
        """The middle of a control, once it is on screen and has stopped moving."""
        wait_for(lambda: name in self.places(), name)
        self.settle(frames=6)
        return self.places()[name]

    def wait_for_no_dialog(self):
        wait_for(lambda: not any(name.startswith("dialog:") for name in self.places()), "the dialog to close")

    def click(self, name, button=1):
        self.xdo("mousemove", *self.place(name), "click", button)

    def drag(self, *names):
        first, *rest = map(self.place, names)
        moves = [word for place in rest for word in ("sleep", 0.1, "mousemove", *place)]
        self.xdo("mousemove", *first, "mousedown", 1, *moves, "sleep", 0.1, "mouseup", 1)

    def keys(self, *names):
        self.xdo("key", *names)

    def type(self, text, then="Return"):
        self.xdo("type", "--", text)
        self.keys(then)

    def type_line(self, track, text, then="Return"):
        self.click(f"line:{track}")
        self.keys("ctrl+a")
        self.type(text, then)

    def saved(self, path):
        """Saves with Ctrl+S, and returns the file. A save always makes a new one."""
        stamp = lambda: (path.stat().st_ino, path.stat().st_mtime_ns)
        before = stamp()
        self.keys("ctrl+s")
        wait_for(lambda: stamp() != before, "the save")
        return path.read_text()

    def settle(self, frames=30):
        """Lets frames pass, however long they take, for a dialog to take the keys. The window
        answers a ping when it looks for events, which is once a frame."""
        screen = display.Display(self.env["DISPLAY"])
        screen.screen().root.change_attributes(event_mask=X.SubstructureNotifyMask)
        target = screen.create_resource_object("window", int(self.window))
        ping = event.ClientMessage(window=target, client_type=screen.intern_atom("WM_PROTOCOLS"),
                                   data=(32, [screen.intern_atom("_NET_WM_PING"), 0, target.id, 0, 0]))
        answered = lambda: screen.pending_events() and screen.next_event().type == X.ClientMessage
        for _ in range(frames):
            target.send_event(ping)
            screen.flush()
            wait_for(answered, "the window to answer", every_seconds=0.015)
        screen.close()

    def drop(self, path):
        """Does what a file manager does when a file is let go over the window, by the XDND protocol."""
        screen = display.Display(self.env["DISPLAY"])
        self.addCleanup(screen.close)
        atom = screen.intern_atom
        source = screen.screen().root.create_window(0, 0, 1, 1, 0, X.CopyFromParent)
        source.set_selection_owner(atom("XdndSelection"), X.CurrentTime)
        target = screen.create_resource_object("window", int(self.window))
        for kind, data in (("XdndEnter", [5 << 24, atom("text/uri-list"), 0, 0]),
                           ("XdndPosition", [0, 300 << 16 | 300, 0, atom("XdndActionCopy")]),
                           ("XdndDrop", [0, 0, 0, 0])):
            target.send_event(event.ClientMessage(window=target, client_type=atom(kind), data=(32, [source.id, *data])))
        screen.flush()

        def asked():
            message = screen.next_event() if screen.pending_events() else None
            return message if message and message.type == X.SelectionRequest else None

        request = wait_for(asked, "the window to ask for the file")
        request.requestor.change_property(request.property, request.target, 8, f"{path.as_uri()}\r\n".encode())
        request.requestor.send_event(event.SelectionNotify(time=request.time, requestor=request.requestor,
                                                           selection=request.selection, target=request.target,
                                                           property=request.property))
        screen.sync()
