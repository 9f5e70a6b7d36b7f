"""A stand-in for rtkit on the test's own system bus. It grants nothing, and prints for each request the
priority, whether the thread is the caller's, and whether the caller has the limit that rtkit demands."""
import os
import resource

import dbus
import dbus.service
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

NAME = "org.freedesktop.RealtimeKit1"
PROPERTIES = {"MaxRealtimePriority": dbus.Int32(20), "RTTimeUSecMax": dbus.Int64(200_000)}


class RealtimeKit(dbus.service.Object):
    @dbus.service.method("org.freedesktop.DBus.Properties", "ss", "v")
    def Get(self, _interface, name):
        return PROPERTIES[name]

    @dbus.service.method(NAME, "tu", "", sender_keyword="sender")
    def MakeThreadRealtime(self, thread, priority, sender):
        process = bus.call_blocking("org.freedesktop.DBus", "/", "org.freedesktop.DBus", "GetConnectionUnixProcessID",
                                    "s", [sender])
        limit = resource.prlimit(process, resource.RLIMIT_RTTIME)[1]
        print(int(priority), thread != process and os.path.exists(f"/proc/{process:d}/task/{thread:d}"),
              0 < limit <= PROPERTIES["RTTimeUSecMax"], flush=True)


DBusGMainLoop(set_as_default=True)
bus = dbus.bus.BusConnection(os.environ["DBUS_SYSTEM_BUS_ADDRESS"])
service, name = RealtimeKit(bus, "/org/freedesktop/RealtimeKit1"), dbus.service.BusName(NAME, bus)
print("ready", flush=True)
GLib.MainLoop().run()
