"""Lets several suites run at once, each with a JACK server of its own. Importing this gives the process and its
children their own /dev/shm, or else waits until no other suite is using the machine's.

Other server names would not be enough. JACK keeps a table of only eight in /dev/shm, and a client that
is opening listens there on a socket named after the client alone, whichever server it is for.
"""
import ctypes
import fcntl
import os
from pathlib import Path

# From <sched.h> and <sys/mount.h>.
CLONE_NEWNS, CLONE_NEWUSER, MS_PRIVATE, MS_REC = 0x20000, 0x10000000, 1 << 18, 1 << 14


def mount_own_shared_memory():
    """False if the system forbids it, as many containers do."""
    libc = ctypes.CDLL(None)
    user, group = os.getuid(), os.getgid()
    if libc.unshare(CLONE_NEWNS) != 0:
        if libc.unshare(CLONE_NEWUSER | CLONE_NEWNS) != 0:
            return False
        for name, text in (("setgroups", "deny"), ("uid_map", f"{user} {user} 1"), ("gid_map", f"{group} {group} 1")):
            Path("/proc/self", name).write_text(text)
    x_sockets = Path("/tmp/.X11-unix")
    x_sockets.mkdir(mode=0o1777, exist_ok=True)
    # The sockets too: an X server in a network namespace of its own takes any display for free, and would
    # put its socket in the place of another suite's.
    return (libc.mount(None, b"/", None, ctypes.c_ulong(MS_PRIVATE | MS_REC), None) == 0
            and all(libc.mount(b"tmpfs", folder, b"tmpfs", ctypes.c_ulong(0), None) == 0
                    for folder in (b"/dev/shm", bytes(x_sockets))))


# On import. A user namespace is refused once there are threads, which ctest tells NumPy not to start.
if not mount_own_shared_memory():
    fcntl.flock(os.open(f"/dev/shm/hexdrum-test-{os.getuid()}.lock", os.O_CREAT | os.O_RDONLY), fcntl.LOCK_EX)
