"""The Windows package under Wine, which plays through PulseAudio and draws on Xvfb."""
import shutil
import time
import unittest
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import soundfile
from rig import BLIP, RATE, onsets, strongest_hz, wait_for
from window import WindowRig

BUILD = Path(__file__).resolve().parents[2] / "build"
SONG = f'tempo = 120\n[track.t]\n{BLIP}note = 81\n[pattern.a]\nt = ".... .... .... ...."\n'


class Wine(WindowRig):
    def setUp(self):
        super().setUp()
        # With those two switched off, Wine downloads nothing.
        self.env.update(WINEPREFIX=str(BUILD / "windows/wine"), WINEDLLOVERRIDES="mscoree,mshtml=", WINEDEBUG="-all")
        self.start_screen()
        self.start_pulse()
        self.addCleanup(self.call, "wineserver", "--kill")
        self.assertEqual(self.start("wineboot").wait(600), 0)
        self.user = next(path for path in (BUILD / "windows/wine/drive_c/users").iterdir() if path.name != "Public")
        for folder in self.user.glob("AppData/*/hexdrum"):
            shutil.rmtree(folder)
        archive = max(BUILD.glob("hexdrum-*-windows-x64.zip"))
        zipfile.ZipFile(archive).extractall(self.home)
        self.folder = self.home / archive.stem

    def console(self, *arguments, status=0):
        done = self.call("wine", self.folder / "hexdrum.com", *arguments)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def open_window(self, *arguments):
        self.env["HEXDRUM_PLACES"] = "places.tsv"
        (self.home / "places.tsv").unlink(missing_ok=True)
        self.program = self.start("wine", self.folder / "hexdrum.exe", *arguments)
        self.window = wait_for(lambda: self.call("xdotool", "search", "--name", " - hexdrum$").stdout.split(), "the window", 60)[0]
        self.xdo("windowmove", self.window, 0, 0, "windowfocus", "--sync", self.window)

    def settle(self, frames=30):
        """Wine answers a ping by itself, so one tells nothing of frames."""
        time.sleep(frames / 15)

    def test_the_engine_and_the_instrument(self):
        done = self.call("wine", BUILD / "windows/engine_tests.exe", "--gtest_brief=1", timeout=1800)
        self.assertEqual(done.returncode, 0, done.stdout[-5000:])
        self.assertRegex(done.stdout, r"PASSED +\] [1-9]\d\d+ tests")

    def test_it_needs_only_libraries_that_windows_has_and_opens_no_console(self):
        described = self.call("x86_64-w64-mingw32-objdump", "-p", self.folder / "hexdrum.exe", check=True).stdout
        self.assertIn("(Windows GUI)", described)
        self.assertNotRegex(described, r"DLL Name: lib")

    def test_the_command_line_takes_japanese_names_and_every_kind_of_sample(self):
        tone = 0.5 * np.sin(2 * np.pi * 440 * np.arange(RATE) / RATE)
        for extension in ("wav", "flac", "aiff", "ogg", "mp3"):
            soundfile.write(self.home / f"音🥁.{extension}", tone, RATE)
            self.write("夜の曲.toml", f'[track.s]\nvoice = "sample"\nsample = "音🥁.{extension}"\n[pattern.a]\ns = "r1 f"\n')
            self.console("render", "夜の曲.toml", "-o", "出力.flac")
            self.assertEqual(strongest_hz(soundfile.read(self.home / "出力.flac")[0][:RATE, 0]), 440, extension)
        self.assertEqual(self.console("check", "夜の曲.toml").stdout, "夜の曲.toml: ok\n")
        self.assertIn("無い.toml: Cannot read it", self.console("check", "無い.toml", status=1).stderr)

    def test_a_song_is_clicked_typed_heard_saved_and_reopened(self):
        song = self.write("夜の曲.toml", SONG)
        self.open_window(song.name)
        self.keys("space")
        self.click("step:t:0")
        self.assertIn('t = "f... .... .... ...."', self.saved(song))
        self.type_line("t", "r4 f")
        self.assertIn('t = "r4 f"', self.saved(song))
        heard = self.record_pulse(4)
        hits = onsets(heard)[1:-1]
        self.assertAlmostEqual(np.median(np.diff(hits)), RATE / 2, delta=2)
        self.assertAlmostEqual(strongest_hz(heard[hits[0]:hits[0] + 960]), 880, delta=20)
        self.keys("ctrl+q")
        self.assertEqual(self.program.wait(30), 0)
        self.assertIn("夜の曲.toml", (self.user / "AppData/Roaming/hexdrum/settings.toml").read_text())

        self.open_window()
        self.click("line:t")
        self.keys("End")
        self.type("8")
        self.assertIn('t = "r4 f8"', self.saved(song))

    def test_it_plays_through_the_first_system_that_works(self):
        """Wine 8 lists WASAPI's devices and cannot open them, so there it must go on to DirectSound."""
        log = self.home / "play.log"
        player = self.start("wine", self.folder / "hexdrum.com", "play", self.blip_song("r4 f").name, "--seconds", 6, log=log)
        wait_for(lambda: "Playing on" in log.read_text(), "an output")
        self.assertAlmostEqual(len(onsets(self.record_pulse(3))), 6, delta=1, msg=log.read_text())
        self.assertEqual(player.wait(30), 0)
        print(log.read_text().split("Playing on")[1].splitlines()[0], flush=True)

    def plug_in(self, *devices):
        """Leaves these MIDI devices in the stand-in that winmm_windows.cpp describes, and no others."""
        if "winmm" not in self.env["WINEDLLOVERRIDES"]:
            shutil.copy(BUILD / "windows/winmm.dll", self.folder)
            self.env["WINEDLLOVERRIDES"] += ";winmm=n,b"
        self.write("next", "\n".join(devices)).rename(self.home / "midi-devices")

    def test_a_midi_device_keeps_its_name_and_its_connection_while_others_come_and_go(self):
        self.plug_in("Synth", "Keys", "Keys")
        self.assertIn("winmm\tSynth\n  winmm\tKeys\n  winmm\tKeys #2\n", self.console("devices").stdout)
        log = self.write("midi-log", "")
        count = lambda what: log.read_text().count(f"Keys: {what}\n")

        def clock_goes_out_and_a_key_sounds():
            ticks = count("f8")
            wait_for(lambda: count("f8") > ticks + 48, "a second of clock")
            with ThreadPoolExecutor() as pool:
                heard = pool.submit(self.record_pulse, 3)
                time.sleep(1)
                self.write("next", "7f5190").rename(self.home / "midi-from-Keys")
            self.assertEqual(len(onsets(heard.result())), 1)

        self.start("wine", self.folder / "hexdrum.com", "play", self.blip_song(".").name, "--midi-in", "Keys", "--midi-out", "Keys")
        clock_goes_out_and_a_key_sounds()
        self.plug_in("Keys", "Keys")
        clock_goes_out_and_a_key_sounds()
        self.assertEqual((count("input opened"), count("output opened")), (1, 1))

        self.plug_in()
        time.sleep(2)
        self.plug_in("Synth", "Keys")
        wait_for(lambda: count("input opened") == 2, "the keys to be connected again")
        clock_goes_out_and_a_key_sounds()

    def test_it_offers_no_virtual_midi_port_and_has_no_complaint_without_devices(self):
        self.plug_in()
        self.assertEqual(self.console("devices").stderr, "")
        self.plug_in("Keys")
        self.open_window(self.write("song.toml", SONG).name, "--midi-out", "Keys")
        self.click("button:Devices")
        wait_for(lambda: "out:Keys:clock" in self.places(), "the switches of the port")
        self.assertEqual([name for name in self.places() if "virtual" in name], [])

    def test_work_outlives_a_kill(self):
        self.open_window(self.write("song.toml", SONG).name)
        self.type_line("t", "f.f.")
        kept = lambda: "".join(file.read_text() for file in self.user.glob("AppData/Local/hexdrum/recovery/*.toml"))
        wait_for(lambda: '"f.f."' in kept(), "the recovery file")
        self.program.kill()
        wait_for(lambda: not self.call("xdotool", "search", "--name", " - hexdrum$").stdout, "the window to go")
        self.open_window()
        wait_for(lambda: any(name.startswith("dialog:") for name in self.places()), "the offer to recover it")


if __name__ == "__main__":
    unittest.main()
