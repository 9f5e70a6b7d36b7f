"""PipeWire through its PulseAudio and JACK faces, as a laptop has it."""
import unittest

from rig import wait_for
from sound_rig import SoundRig, sounding_share


class Laptop(SoundRig):
    def setUp(self):
        super().setUp()
        self.start_pipewire()


class AsPulseAudio(Laptop):
    def test_each_sink_of_a_card_is_listed_and_the_default_is_followed(self):
        for name in ("HDMI1", "Speaker", "HDMI2"):
            self.plug(name, f'device.description = "Built-in Audio" node.description = "Built-in Audio {name}"')
        self.plug("nameless", "")
        self.make_default("Speaker")
        listed = [line for line in self.hexdrum("devices").stdout.splitlines() if line.startswith("  pulse")]
        self.assertCountEqual(listed, ["  pulse\tBuilt-in Audio HDMI1", "  pulse\tBuilt-in Audio Speaker\t(default)",
                                       "  pulse\tBuilt-in Audio HDMI2", "  pulse\tnameless"])

        self.play(self.drone_song())
        self.wait_to_play_on("Speaker")
        properties = self.stream_properties()
        self.assertEqual((properties["application.name"], properties["application.icon_name"]), ("hexdrum", "hexdrum"))
        for name in ("HDMI1", "nameless"):
            self.make_default(name)
            self.wait_to_play_on(name)
            wait_for(lambda: self.last_said()[0].endswith(name), "it to say so")
        self.assertGreater(sounding_share(self.record_sink("nameless", 1)[0]), 0.5)

    def test_it_returns_to_a_chosen_sink_and_that_does_not_bind_the_next_run(self):
        self.plug("Speaker")
        self.plug("Console")
        self.make_default("Speaker")
        player = self.play(self.drone_song(), "--device", "conso")
        self.wait_to_play_on("Console")
        self.unplug("Console")
        self.wait_to_play_on("Speaker")
        self.wait_to_say('The output "conso" has gone')
        self.plug("Console")
        self.wait_to_play_on("Console")
        self.end(player)
        self.play(self.drone_song())
        self.wait_to_play_on("Speaker")

    def test_the_latency_follows_the_quantum(self):
        self.plug("Speaker")
        self.make_default("Speaker")
        self.play(self.drone_song())
        self.wait_to_say("Playing on")
        self.force_quantum(4096)
        wait_for(lambda: self.last_said()[2] > 4096 / 48, "a latency of more than the quantum")
        self.assertGreater(sounding_share(self.record_sink("Speaker", 1)[0]), 0.8)


class AsJack(Laptop):
    def play_on_jack(self, *flags):
        return self.play(self.drone_song(), "--audio-api", "jack", "--midi-api", "jack", *flags, prefix=["pw-jack"])

    def test_it_sounds_whoever_sets_the_quantum_and_keeps_its_port_names(self):
        self.plug("Speaker")
        self.make_default("Speaker")
        self.start("pacat", "--latency-msec=20", "/dev/zero")
        wait_for(lambda: "pacat" in self.call("pw-link", "-l").stdout, "the other program")
        self.play_on_jack()
        self.wait_to_say("Playing on Speaker")
        self.assertGreater(sounding_share(self.record_sink("Speaker", 1)[0]), 0.5)
        self.force_quantum(2048)
        self.wait_to_say("2048 frames")
        self.assertGreater(sounding_share(self.record_sink("Speaker", 1)[0]), 0.8)
        self.assertNotIn("No sound", self.said())

        self.start_probe(["pw-jack"])
        self.jack.connect("hexdrum-midi-out:out", "probe:midi_in")
        self.jack.connect("probe:midi_out", "hexdrum-midi-in:in")
        self.jack.connect("hexdrum:outport 1", "probe:in_0")
        wait_for(self.jack.midi, "the clock")

    def test_it_prefers_speakers_to_a_program_and_follows_them_through_an_unplug(self):
        self.start_probe(["pw-jack"])
        self.plug("Phones")
        self.make_default("Phones")
        self.play_on_jack()
        self.wait_to_play_on("Phones")
        self.plug("Speaker")
        self.unplug("Phones")
        self.wait_to_play_on("Speaker")
        self.plug("Phones")
        self.make_default("Phones")
        self.wait_to_play_on("Phones")

    def test_it_returns_to_a_chosen_output(self):
        self.plug("Speaker")
        self.plug("Console")
        self.make_default("Speaker")
        self.play_on_jack("--device", "Console")
        self.wait_to_play_on("Console")
        self.unplug("Console")
        self.wait_to_play_on("Speaker")
        self.wait_to_say("has gone")
        self.plug("Console")
        self.wait_to_play_on("Console")


if __name__ == "__main__":
    unittest.main()
