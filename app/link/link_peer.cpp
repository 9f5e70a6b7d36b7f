#include "app/link/link_peer.hpp"

#if defined(HEXDRUM_LINK)

#include <ableton/Link.hpp>
#include <chrono>
#include <cmath>

#include "app/platform/system.hpp"

namespace hexdrum {
namespace {

/// It uses only Link's calls for ordinary threads. The audio thread is given a timeline instead,
/// because committing a change wakes Link's own thread by a system call.
class AbletonPeer final : public LinkPeer {
 public:
  void join(bool shares_start_stop) override {
    if (link_.isStartStopSyncEnabled() != shares_start_stop)
      link_.enableStartStopSync(shares_start_stop);
    if (!link_.isEnabled()) link_.enable(true);
  }

  State state(double bar_beats) override {
    const std::size_t peers = link_.numPeers();
    const auto session = link_.captureAppSessionState();
    const Moment now = moment();
    return {{peers, session.beatAtTime(now.link, bar_beats), now.seconds, session.tempo()},
            session.isPlaying()};
  }

  void set_tempo(double tempo_bpm) override {
    change([&](auto& session, Moment now) { session.setTempo(tempo_bpm, now.link); });
  }
  void set_beat(double beat, double seconds, double bar_beats) override {
    change([&](auto& session, Moment now) {
      const std::chrono::microseconds later(std::llround((seconds - now.seconds) * 1e6));
      session.requestBeatAtTime(beat, now.link + later, bar_beats);
    });
  }
  void set_playing(bool playing) override {
    change([&](auto& session, Moment now) { session.setIsPlaying(playing, now.link); });
  }

 private:
  /// On Link's clock and on ours, which run at slightly different speeds.
  struct Moment {
    std::chrono::microseconds link;
    double seconds = 0;
  };

  /// Reads again if the thread was put aside between the two clocks.
  [[nodiscard]] Moment moment() const {
    for (int tries = 1;; ++tries) {
      const double before_seconds = steady_seconds();
      const Moment now{link_.clock().micros(), steady_seconds()};
      if (now.seconds - before_seconds < 5e-5 || tries == 4) return now;
    }
  }

  template <class Change>
  void change(Change make) {
    auto session = link_.captureAppSessionState();
    make(session, moment());
    link_.commitAppSessionState(session);
  }

  ableton::Link link_{120};
};

}  // namespace

bool has_link() {
  return true;
}

std::unique_ptr<LinkPeer> make_link_peer() {
  return std::make_unique<AbletonPeer>();
}

}  // namespace hexdrum

#else

bool hexdrum::has_link() {
  return false;
}

std::unique_ptr<hexdrum::LinkPeer> hexdrum::make_link_peer() {
  return nullptr;
}

#endif
