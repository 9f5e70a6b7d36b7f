#include "engine/offline/events.hpp"

#include <memory>

#include "engine/sequencer/playback.hpp"

namespace hexdrum {

void list_events(const Song& song, Beats beats, const EventSink& sink) {
  constexpr double rate_hz = 48'000;
  const Arrangement arrangement(std::make_shared<Song>(song));
  const auto playback = std::make_unique<Playback>(arrangement, rate_hz);
  playback->set_end(beats);
  playback->play();
  for (bool more = true; more; playback->next_block()) {
    more = playback->playing();  // The block after the end has the last releases.
    for (const Event& event : playback->play_block()) sink(event, event.frame / rate_hz);
  }
}

}  // namespace hexdrum
