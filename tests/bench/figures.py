"""Measures the built program from outside. Nothing here passes or fails on a time."""
import os
import re
import resource
import statistics
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import soundfile
from rig import HEXDRUM, RATE, wait_for
from window import WindowRig
from Xlib import X, XK, display
from Xlib.ext import xtest

HERE = Path(__file__).resolve().parent
PEERS = HERE / "peers"
DEMO = HERE.parents[1] / "presets/songs/first-light.toml"
BUILD = Path(HEXDRUM).parent
# How many times faster than Csound and than Faust.
GOALS = {"drums": (7, 4), "pm": (25, 2), "impulse": (7, 3.5), "shimmer": (9, None)}
# hexdrum's name for each, and the compiler's options for Faust's code.
INSTRUCTION_SETS = {"avx512": ["-march=native"], "avx2": ["-march=native", "-mno-avx512f"]}
FAUST_MODES = {"scalar": [], "vector": ["-vec", "-vs", 32, "-lv", 1]}


def processor_seconds(rig, *command):
    """User and system time of a whole process."""
    used = lambda: sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    before = used()
    rig.call(*command, check=True)
    return used() - before


def instruction_sets():
    """Those that this processor has. One with neither is measured as it is."""
    flags = Path("/proc/cpuinfo").read_text()
    return {name: options for name, options in INSTRUCTION_SETS.items() if name in flags} or {"baseline": []}


def faust_programs(rig, name, options):
    for mode, flags in FAUST_MODES.items():
        rig.call("faust", *flags, "-I", PEERS / "faust", PEERS / f"faust/{name}.dsp", "-o", "patch.h", check=True)
        rig.call("g++", "-O3", "-ffast-math", *options, "-I.", PEERS / "faust/host.cc", "-lsndfile", "-o", f"faust-{mode}", check=True)
        yield rig.home / f"faust-{mode}"


def throughput(rig):
    print("Processor time for two minutes of sound, in turns, median of 5. Faust's is its faster mode's.")
    for name, (csound_goal, faust_goal) in GOALS.items():
        for simd, options in instruction_sets().items():
            rig.env["HEXDRUM_SIMD"] = simd
            commands = [(HEXDRUM, "render", PEERS / f"{name}.toml", "-o", "ours.wav", "--beats", 240, "--rate", RATE, "--block", 32),
                        ("csound", "-d", "-m0", "-W", "-f", "-o", "theirs.wav", PEERS / "voices.orc", PEERS / f"{name}.sco")]
            commands += [(program, "theirs.wav") for program in faust_programs(rig, name, options)] if faust_goal else []
            rounds = [[processor_seconds(rig, *command) for command in commands] for _ in range(5)]
            ours, csound, *faust = map(statistics.median, zip(*rounds))
            beside_faust = f", Faust {min(faust):.3f} s: {min(faust) / ours:.1f}x ({faust_goal}x)" if faust else ""
            print(f"  {name:8}{simd:7} hexdrum {ours:.3f} s, Csound {csound:.3f} s: {csound / ours:4.1f}x ({csound_goal}x){beside_faust}")


def callback(_rig):
    for order, simd in enumerate(instruction_sets()):
        parts = ["paced", "large", "scaling"] if order == 0 else ["paced"]
        subprocess.run([BUILD / "callback_bench", *parts], env={"HEXDRUM_SIMD": simd}, check=True)


def memory(rig):
    print("Most memory while rendering the demo to disk")
    tempo = float(re.search(r"^tempo = ([0-9.]+)", DEMO.read_text(), re.M)[1])
    for minutes in (1, 60):
        # By GNU time, because a child of this process would start with its memory on the account.
        done = rig.call("time", "-f", "%M", HEXDRUM, "render", DEMO, "-o", "long.wav",
                        "--beats", round(minutes * tempo), check=True)
        print(f"  {minutes:2} min {int(done.stderr.split()[-1]) / 1024:6.1f} MB")
    (rig.home / "long.wav").unlink()


def idle_shares(process, seconds):
    """Each thread's share of a core, from the scheduler's count of nanoseconds, the main one first."""
    threads = sorted(Path(f"/proc/{process.pid}/task").iterdir(), key=lambda path: path.name != str(process.pid))
    used = lambda: np.array([int((thread / "schedstat").read_text().split()[0]) for thread in threads])
    before = used()
    time.sleep(seconds)
    return (used() - before) / 1e9 / seconds


def resident_megabytes(process):
    """In all, in the JACK server's shared memory, and in the code of Mesa's software renderer."""
    maps = re.findall(r"^\w+-\w+ (.*)\n(?:.*\n)+?Rss:\s*(\d+)", Path(f"/proc/{process.pid}/smaps").read_text(), re.M)
    return [sum(int(size) for name, size in maps if re.search(pattern, name)) / 1024
            for pattern in ("", "/dev/shm/jack", r"LLVM|libz3|_dri\.so|gallium")]


def start_jack(rig):
    server = rig.start("jackd", "-n", rig.env["JACK_DEFAULT_SERVER"], "-d", "dummy", "-r", RATE, "-p", 256, "--monitor")
    rig.start_probe()
    rig.wait_for_port("system:monitor_1")
    return server


def launch_and_press_space(rig):
    """Presses it as soon as the window is on the screen. Starting xdotool would add to the wait."""
    screen = display.Display(rig.env["DISPLAY"])
    screen.screen().root.change_attributes(event_mask=X.SubstructureNotifyMask)
    screen.sync()
    rig.program = rig.start(HEXDRUM, "--audio-api", "jack")
    while (message := screen.next_event()).type != X.MapNotify:
        pass
    message.window.set_input_focus(X.RevertToParent, X.CurrentTime)
    for kind in (X.KeyPress, X.KeyRelease):
        xtest.fake_input(screen, kind, screen.keysym_to_keycode(XK.XK_space))
    screen.sync()
    screen.close()


def seconds_to_sound(rig):
    recorder = rig.start("jack_rec", "-f", "take.wav", "-d", 2, "-B", 1 << 20, "system:monitor_1")
    wait_for(lambda: rig.jack.connections("system:monitor_1"), "the recorder")
    launched = time.monotonic()
    launch_and_press_space(rig)
    # Counting back from the recorder's exit can only make the sound seem later than it was.
    os.waitid(os.P_PID, recorder.pid, os.WEXITED | os.WNOWAIT)
    ended = time.monotonic()
    samples = soundfile.read(rig.home / "take.wav")[0]
    return ended - (len(samples) - np.flatnonzero(samples)[0]) / RATE - launched


def idle_and_playing(rig, api):
    rig.open_window("--audio-api", api)
    time.sleep(4)
    shares = idle_shares(rig.program, 5)
    rig.keys("space")
    time.sleep(3)
    resident, shared, renderer = resident_megabytes(rig.program)
    rig.end(rig.program)
    print(f"  {api:5} idle         {shares.sum():.1%} of a core, {shares[0]:.1%} in the window's thread, "
          f"{shares.max():.1%} in the busiest (under 1%)")
    print(f"  {api:5} memory       {resident:.0f} MB: {shared:.0f} JACK's, {renderer:.0f} the renderer's, "
          f"{resident - shared - renderer:.0f} the rest (under 150 MB)")


def window(rig):
    print("The window with the demo, at 256 frames, drawn in software under Xvfb")
    rig.start_screen()
    server = rig.start_pulse()
    idle_and_playing(rig, "pulse")
    rig.end(server)

    waits = []
    for _ in range(5):
        # A monitor port repeats the last buffer that it was given, so each try needs its own server.
        server = start_jack(rig)
        waits.append(seconds_to_sound(rig))
        rig.end(rig.program)
        rig.end_probe()  # Left open, it would make the next server drop out all the time.
        rig.end(server)
    start_jack(rig)
    idle_and_playing(rig, "jack")
    print(f"  launch to sound    {statistics.median(waits):.2f} s, median of 5 (under 0.5 s)")
    print(f"  own work a frame   {rig.call(BUILD / 'frame_bench', check=True).stdout.strip()} (under 2 ms)")


def main():
    parts = {part.__name__: part for part in (throughput, callback, memory, window)}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit("The parts are " + ", ".join(parts))
    sys.stdout.reconfigure(line_buffering=True)
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"{model[1] if model else os.uname().machine}, {os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}")
    for name in sys.argv[1:] or parts:
        print()
        rig = WindowRig()
        rig.setUp()
        try:
            parts[name](rig)
        finally:
            rig.doCleanups()


if __name__ == "__main__":
    main()
