"""Stand-ins for the services that keep a desktop awake, on the test's own buses.

The arguments name those to offer: screensaver, portal, and logind or strict-logind, which refuses to hold
off sleep. Each prints a line when a hold begins and when it ends.
"""
import os
import sys

import dbus
import dbus.service
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib


def say(*words):
    print(*words, flush=True)


class Service(dbus.service.Object):
    def __init__(self, bus, name, path):
        super().__init__(bus, path)
        self.name = dbus.service.BusName(name, bus)

    def hold_for(self, sender, label):
        self.connection.watch_name_owner(sender, lambda owner: owner or say(label, "ends"))


class ScreenSaver(Service):
    @dbus.service.method("org.freedesktop.ScreenSaver", "ss", "u", sender_keyword="sender")
    def Inhibit(self, who, why, sender):
        say("screensaver", who, why)
        self.hold_for(sender, "screensaver")
        return 1


class Portal(Service):
    @dbus.service.method("org.freedesktop.portal.Inhibit", "sua{sv}", "o", sender_keyword="sender")
    def Inhibit(self, _window, flags, options, sender):
        say("portal", int(flags), options["reason"])
        self.hold_for(sender, "portal")
        return "/org/freedesktop/portal/desktop/request/1"


class Logind(Service):
    @dbus.service.method("org.freedesktop.login1.Manager", "ssss", "h")
    def Inhibit(self, what, who, why, mode):
        if "strict-logind" in sys.argv and "sleep" in what:
            raise dbus.DBusException("Permission denied", name="org.freedesktop.DBus.Error.AccessDenied")
        say("logind", what, who, why, mode)
        ours, theirs = os.pipe()
        GLib.io_add_watch(ours, GLib.PRIORITY_DEFAULT, GLib.IO_HUP, lambda *_: say("logind ends"))
        given = dbus.types.UnixFd(theirs)
        os.close(theirs)
        return given


DBusGMainLoop(set_as_default=True)
session, system = (dbus.bus.BusConnection(os.environ[f"DBUS_{bus}_BUS_ADDRESS"]) for bus in ("SESSION", "SYSTEM"))
logind = (Logind, system, "org.freedesktop.login1", "/org/freedesktop/login1")
SERVICES = {"screensaver": (ScreenSaver, session, "org.freedesktop.ScreenSaver", "/org/freedesktop/ScreenSaver"),
            "portal": (Portal, session, "org.freedesktop.portal.Desktop", "/org/freedesktop/portal/desktop"),
            "logind": logind, "strict-logind": logind}
offered = [kind(*place) for kind, *place in map(SERVICES.get, sys.argv[1:])]
say("ready")
GLib.MainLoop().run()
