"""Lets several suites run at once, each with servers that no other can reach. Importing this gives the process and
its children their own /dev/shm, X sockets and network, or else waits until no other suite is using the machine's.

Other server names would not be enough. JACK keeps a table of only eight in /dev/shm, and a client that
is opening listens there on a socket named after the client alone, whichever server it is for.

An X server also listens on an abstract socket, which belongs to the network. With that shared, a window
whose server has ended would come back on the screen of the next suite to take the same display number.
"""
import ctypes
import fcntl
import os
import socket
import struct
from pathlib import Path

# From <sched.h>, <sys/mount.h>, <linux/sockios.h> and <net/if.h>.
CLONE_NEWNS, CLONE_NEWUSER, CLONE_NEWNET = 0x20000, 0x10000000, 0x40000000
MS_PRIVATE, MS_REC = 1 << 18, 1 << 14
SIOCSIFFLAGS, IFF_UP = 0x8914, 1


def enter_own_namespaces():
    """False if the system forbids it, as many containers do. The network has nothing but loopback."""
    libc = ctypes.CDLL(None)
    user, group = os.getuid(), os.getgid()
    if libc.unshare(CLONE_NEWNS | CLONE_NEWNET) != 0:
        if libc.unshare(CLONE_NEWUSER | CLONE_NEWNS | CLONE_NEWNET) != 0:
            return False
        for name, text in (("setgroups", "deny"), ("uid_map", f"{user} {user} 1"), ("gid_map", f"{group} {group} 1")):
            Path("/proc/self", name).write_text(text)
    with socket.socket() as handle:
        fcntl.ioctl(handle, SIOCSIFFLAGS, struct.pack("16sh22x", b"lo", IFF_UP))
    x_sockets = Path("/tmp/.X11-unix")
    x_sockets.mkdir(mode=0o1777, exist_ok=True)
    return (libc.mount(None, b"/", None, ctypes.c_ulong(MS_PRIVATE | MS_REC), None) == 0
            and all(libc.mount(b"tmpfs", folder, b"tmpfs", ctypes.c_ulong(0), None) == 0
                    for folder in (b"/dev/shm", bytes(x_sockets))))


# On import. A user namespace is refused once there are threads, which ctest tells NumPy not to start.
# tests/fresh installs packages as it goes, and asks to keep the network.
ISOLATED = "HEXDRUM_KEEP_NETWORK" not in os.environ and enter_own_namespaces()
if not ISOLATED:
    fcntl.flock(os.open(f"/dev/shm/hexdrum-test-{os.getuid()}.lock", os.O_CREAT | os.O_RDONLY), fcntl.LOCK_EX)
