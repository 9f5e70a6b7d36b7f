"""What a newcomer does, on machines that have nothing but Debian's base system.

An X server and PulseAudio are outside the machine, as a desktop's would be there already. Debian 13 is also
given a desktop of its own, and an ordinary user.
"""
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from rig import wait_for
from window import WindowRig

PROJECT = Path(__file__).resolve().parents[2]

# As Debian's slim images have it.
NO_DOCUMENTATION = """path-exclude /usr/share/doc/*
path-include /usr/share/doc/*/copyright
path-exclude /usr/share/man/*
path-exclude /usr/share/info/*
path-exclude /usr/share/locale/*
"""

# The mounts and the processes are in namespaces of their own, and so end with the command. The root is
# moved to the top of its namespace, as a mere chroot would forbid the live tests namespaces of their own.
ENTER = """set -e
mount --bind "$ROOT" "$ROOT"
mount -t proc proc "$ROOT/proc"
mount --rbind /dev "$ROOT/dev"
mount -t tmpfs shm "$ROOT/dev/shm"
mount --bind "$OUTSIDE" "$ROOT/mnt"
cd "$ROOT"
mount --move . /
exec chroot . env -i HOME=/root PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 DISPLAY="$DISPLAY" \\
  PULSE_SERVER=unix:/mnt/pulse.socket DEBIAN_FRONTEND=noninteractive bash -ec "$1"
"""

# What the portable program counts on.
DESKTOP = "libasound2 libfontconfig1 libgl1 libgl1-mesa-dri libx11-6"

# A desktop and its user, and what laptop.py needs to play the user's part.
LAPTOP = """
apt-get install -y --no-install-recommends git sudo sway pipewire pipewire-pulse wireplumber dbus-daemon \\
  pulseaudio-utils xvfb xdotool python3-numpy python3-xlib
useradd --create-home player
echo 'player ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/player
git clone file:///mnt/hexdrum.git /home/player/hexdrum
chown -R player: /home/player/hexdrum
"""


class Fresh(WindowRig):
    def setUp(self):
        super().setUp()
        self.log = PROJECT / "build/fresh" / f"{type(self).__name__}.log"
        self.log.write_text("")
        self.start_screen()
        self.call("git", "clone", "--bare", PROJECT, "hexdrum.git", check=True)

    def bare_machine(self, suite, slim=False):
        root = Path(tempfile.mkdtemp(prefix=f"hexdrum-{suite}-"))
        self.addCleanup(shutil.rmtree, root)
        root.chmod(0o755)
        with self.log.open("a") as log:
            subprocess.run(["debootstrap", "--variant=minbase", suite, root], stdout=log, stderr=log, check=True)
        if slim:
            (root / "etc/dpkg/dpkg.cfg.d/slim").write_text(NO_DOCUMENTATION)
        return root

    def begin(self, root, commands):
        with self.log.open("a") as log:
            process = subprocess.Popen(
                ["unshare", "--mount", "--pid", "--fork", "--kill-child", "bash", "-c", ENTER, "enter", commands],
                env={**self.env, "ROOT": root, "OUTSIDE": self.home}, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def do(self, root, commands):
        self.assertEqual(self.begin(root, commands).wait(), 0, f"{commands}: see {self.log}")

    def clone(self, root):
        self.do(root, "apt-get install -y --no-install-recommends git; git clone file:///mnt/hexdrum.git /hexdrum")

    def expect_the_demo_to_play(self, root, commands):
        sound = self.start_pulse()
        program = self.begin(root, commands)
        found = lambda: self.call("xdotool", "search", "--name", " - hexdrum$").stdout.split()
        wait_for(lambda: found() or program.poll() is not None, "the window", seconds=3600)
        self.assertIsNone(program.poll(), f"{commands}: see {self.log}")
        self.xdo("windowfocus", "--sync", found()[0], "key", "space")
        self.window = found()[0]
        self.settle()
        wait_for(lambda: self.call("pactl", "list", "short", "sink-inputs").stdout, "the stream")
        self.assertGreater(np.abs(self.record_pulse(3)).max(), 0.1)
        self.keys("ctrl+q")
        self.assertEqual(program.wait(20), 0)
        self.end(sound)

    def machine_with_the_package(self, suite):
        """With no checkout and no build tools, it shows up any dependency that is left out."""
        root = self.bare_machine(suite)
        self.do(root, "apt-get install -y --no-install-recommends /mnt/*.deb")
        self.expect_the_demo_to_play(root, "hexdrum")
        return root


class Debian12(Fresh):
    def test_without_documentation_files(self):
        root = self.bare_machine("bookworm", slim=True)
        self.clone(root)
        self.expect_the_demo_to_play(root, "cd /hexdrum; ./run")
        self.do(root, "cd /hexdrum; tests/run")
        self.do(root, "cd /hexdrum; scripts/package; cp build/*.deb /mnt")
        # The project has no address to give as its maintainer's.
        self.do(root, "apt-get install -y --no-install-recommends lintian; "
                      "lintian --fail-on error --suppress-tags malformed-contact /mnt/*.deb")
        self.machine_with_the_package("bookworm")


class Debian13(Fresh):
    def as_the_player(self, root, commands):
        self.do(root, "cd /home/player/hexdrum; runuser -u player -- env -u DISPLAY -u PULSE_SERVER "
                      f"bash -ec {shlex.quote(commands)}")

    def expect_the_demo_on_a_laptop(self, root, command):
        self.do(root, LAPTOP)
        self.as_the_player(root, f"HEXDRUM_COMMAND={command} HEXDRUM_KEEP_NETWORK=1 PYTHONPATH=tests/live "
                                 "python3 -B tests/fresh/laptop.py")

    def test_as_an_ordinary_user_on_pipewire_and_sway(self):
        root = self.bare_machine("trixie")
        self.expect_the_demo_on_a_laptop(root, "$PWD/run")
        self.as_the_player(root, "tests/run")
        self.as_the_player(root, "scripts/package; sudo cp build/*.deb /mnt")
        self.expect_the_demo_on_a_laptop(self.machine_with_the_package("trixie"), "hexdrum")


class Portable(Fresh):
    """The archive is made on this machine, which must be Debian 12 for it to run there."""

    def test_with_only_a_desktops_libraries_and_then_with_a_sound_servers(self):
        with self.log.open("a") as log:
            subprocess.run([PROJECT / "scripts/package", "portable"], stdout=log, stderr=log, check=True)
        archive = max(PROJECT.glob("build/hexdrum-*-linux-*.tar.xz"))
        self.call("tar", "xf", archive, "--one-top-level=portable", "--strip-components=1", check=True)
        for suite in ("bookworm", "trixie"):
            root = self.bare_machine(suite)
            self.do(root, f"""
                apt-get install -y --no-install-recommends {DESKTOP}
                test -z "$(ldconfig -p | grep -E 'libpulse|libjack|libdbus')"
                cd /mnt/portable
                ./hexdrum render presets/songs/first-light.toml -o /tmp/demo.flac --beats 8
                ./hexdrum devices
                status=0; timeout 5 ./hexdrum || status=$?
                test $status = 124
                apt-get install -y --no-install-recommends libpulse0""")
            self.expect_the_demo_to_play(root, "/mnt/portable/hexdrum")


class Arm64(Fresh):
    def test_the_engine_under_qemu(self):
        root = self.bare_machine("trixie")
        self.clone(root)
        self.do(root, """
            dpkg --add-architecture arm64
            apt-get update
            apt-get install -y --no-install-recommends cmake ninja-build pkgconf g++-aarch64-linux-gnu qemu-user \\
              libconcurrentqueue-dev {libhwy,libkissfft,libtomlplusplus,libgtest,libgmock}-dev:arm64
            cd /hexdrum
            cmake --preset arm64
            cmake --build --preset arm64
            qemu-aarch64 build/arm64/engine_tests --gtest_list_tests | grep -m 1 /NEON
            ctest --preset arm64 -j "$(nproc)"
            """)


if __name__ == "__main__":
    unittest.main()
