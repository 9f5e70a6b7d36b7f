// A second Link peer, which shares no code with hexdrum. It clicks on each of the session's beats
// at its JACK port `peer:click`, louder on the bar, and allows for the speakers' latency.
//
// Each line of input is `tempo BPM`, `play 1`, `play 0` or `state 0`, and is answered by a line
// with the number of peers, the tempo, whether the session plays, and the time in seconds of its
// beat 0.

#include <jack/jack.h>

#include <ableton/Link.hpp>
#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>
#include <span>
#include <string>

namespace {

constexpr double bar_beats = 4;

struct Peer {
  ableton::Link link;
  jack_client_t* client = nullptr;
  jack_port_t* click = nullptr;
  jack_nframes_t latency_frames = 0;
  double last_beat = 0;
};

int process(jack_nframes_t frames, void* context) {
  Peer& peer = *static_cast<Peer*>(context);
  const std::span output(static_cast<float*>(jack_port_get_buffer(peer.click, frames)), frames);
  const double frame_microseconds = 1e6 / jack_get_sample_rate(peer.client);
  const auto since_cycle_began = static_cast<double>(jack_frames_since_cycle_start(peer.client));
  const auto now = peer.link.clock().micros();
  const auto session = peer.link.captureAudioSessionState();
  for (std::size_t i = 0; i < output.size(); ++i) {
    const double ahead_frames = static_cast<double>(i + peer.latency_frames) - since_cycle_began;
    const std::chrono::microseconds ahead(std::llround(ahead_frames * frame_microseconds));
    const double beat = std::floor(session.beatAtTime(now + ahead, bar_beats));
    const float level = std::fmod(beat, bar_beats) == 0 ? 1 : 0.5F;
    output[i] = beat > peer.last_beat ? level : 0;
    peer.last_beat = std::max(beat, peer.last_beat);
  }
  return 0;
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 2) return 2;
  Peer peer{ableton::Link(std::stod(arguments[1])),
            jack_client_open("peer", JackNoStartServer, nullptr)};
  if (peer.client == nullptr) return 1;
  peer.click =
      jack_port_register(peer.client, "click", JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput, 0);
  jack_latency_range_t latency{};
  jack_port_get_latency_range(jack_port_by_name(peer.client, "system:playback_1"),
                              JackPlaybackLatency, &latency);
  peer.latency_frames = latency.max;
  jack_set_process_callback(peer.client, process, &peer);
  jack_activate(peer.client);
  peer.link.enableStartStopSync(true);
  peer.link.enable(true);

  std::string command;
  for (double value = 0; std::cin >> command >> value;) {
    auto session = peer.link.captureAppSessionState();
    if (command == "tempo") session.setTempo(value, peer.link.clock().micros());
    if (command == "play") session.setIsPlaying(value != 0, peer.link.clock().micros());
    if (command != "state") peer.link.commitAppSessionState(session);
    std::cout << peer.link.numPeers() << ' ' << session.tempo() << ' ' << session.isPlaying() << ' '
              << std::to_string(
                     std::chrono::duration<double>(session.timeAtBeat(0, bar_beats)).count())
              << '\n'
              << std::flush;
  }
  jack_client_close(peer.client);
}
