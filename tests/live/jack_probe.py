"""The rig's one JACK client, which lasts as long as its server: it lists and connects ports, records
sound, and sends and logs MIDI.

Tools such as jack_lsp and jack_rec will not do. In JACK 2, jack_client_close cancels the thread that
takes the server's notices and then locks a mutex that this thread holds while it notes another
client's coming or going. So when one client closes as another opens, either can hang for good, and
a test that polls with such a tool now and then hangs it. Killing it does not help: a synchronous
server then waits ten times its timeout for the dead client, and opens no other meanwhile.

The client has a process of its own, so that no test holds up its cycle or outlives its server in libjack.
"""
import json
import subprocess
import sys
from collections import deque

NAME = "probe"


class JackProbe:
    """The test's end. Its ports are probe:in_0 to in_7, probe:midi_in and probe:midi_out."""

    def __init__(self, env, folder, prefix=()):
        self.folder = folder
        self.process = subprocess.Popen([*prefix, sys.executable, "-B", __file__], env=env, cwd=folder, text=True,
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)

    def close(self):
        """Call it once the server has gone, which would otherwise wait for the missing client."""
        with self.process:
            self.process.kill()

    def ask(self, method, *arguments):
        print(json.dumps([method, arguments]), file=self.process.stdin, flush=True)
        answer = json.loads(self.process.stdout.readline() or '{"error": "the probe has ended"}')
        if "error" in answer:
            raise AssertionError(f"{method}{arguments}: {answer['error']}")
        return answer["value"]

    def __getattr__(self, method):
        """Every method of Client, below."""
        return lambda *arguments: self.ask(method, *arguments)


class Client:
    def open(self):
        """False while there is no server."""
        import jack
        try:
            self.client = jack.Client(NAME, no_start_server=True)
        except jack.JackError:
            return False
        self.inputs = [self.client.inports.register(f"in_{number}") for number in range(8)]
        self.midi_in = self.client.midi_inports.register("midi_in")
        self.midi_out = self.client.midi_outports.register("midi_out")
        self.frame = 0  # Counts the frames of our own cycles, so sound and MIDI share one scale.
        self.take, self.take_ports, self.take_frames_left, self.take_start_frame = [], [], 0, 0
        self.received, self.to_send = [], deque()
        self.client.set_process_callback(self.process)
        self.client.activate()
        return True

    def process(self, frames):
        self.received += [(self.frame + offset, bytes(data).hex(" "))
                          for offset, data in self.midi_in.incoming_midi_events()]
        self.midi_out.clear_buffer()
        while self.to_send and self.to_send[0][0] < self.frame + frames:
            frame, data = self.to_send.popleft()
            self.midi_out.write_midi_event(max(frame - self.frame, 0), data)
        if self.take_frames_left > 0:
            if not self.take:
                self.take_start_frame = self.frame
            self.take.append([bytes(port.get_buffer()) for port in self.take_ports])
            self.take_frames_left -= frames
        self.frame += frames

    def now_frame(self):
        return self.frame

    def rate_hz(self):
        return self.client.samplerate

    def ports(self):
        """Names and aliases."""
        return [name for port in self.client.get_ports() for name in (port.name, *port.aliases)]

    def connections(self, port):
        return [other.name for other in self.client.get_all_connections(port)] if port in self.ports() else []

    def connect(self, source, destination):
        self.client.connect(source, destination)

    def disconnect(self, source, destination):
        self.client.disconnect(source, destination)

    def set_buffer_frames(self, frames):
        self.client.blocksize = frames

    def start_transport(self):
        self.client.transport_start()

    def listen_to(self, sources):
        for port, source in zip(self.inputs, [*sources, *[None] * len(self.inputs)]):
            port.disconnect()
            if source:
                port.connect(source)
        self.take_ports = self.inputs[:len(sources)]

    def listen_to_what_connects(self, count):
        self.take_ports = self.inputs[:count]
        return [port.name for port in self.take_ports]

    def start_take(self, frames):
        self.take = []
        self.take_frames_left = frames

    def take_is_over(self):
        return self.take_frames_left <= 0

    def save_take(self, name):
        """Writes the take so far as floats, one port after another. Returns the frame on which it began."""
        take = self.take[:]
        with open(name, "wb") as file:
            file.writelines(buffer for port in zip(*take) for buffer in port)
        return self.take_start_frame

    def midi(self):
        """All that has reached probe:midi_in, as (frame, "90 3c 7f")."""
        return self.received[:]

    def send_midi(self, messages):
        """Sends each (frame, "90 3c 7f") in order from probe:midi_out. One whose frame has passed goes at once."""
        self.to_send.extend((frame, bytes.fromhex(data)) for frame, data in messages)


if __name__ == "__main__":
    client = Client()
    for line in sys.stdin:
        method, arguments = json.loads(line)
        try:
            answer = {"value": getattr(client, method)(*arguments)}
        except Exception as error:
            answer = {"error": repr(error)}
        print(json.dumps(answer), flush=True)
