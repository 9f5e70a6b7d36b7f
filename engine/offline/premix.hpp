#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "engine/dsp/denormals.hpp"
#include "engine/mixer/mixer.hpp"
#include "engine/offline/event_source.hpp"
#include "engine/offline/render.hpp"
#include "engine/sequencer/playback.hpp"

namespace hexdrum {

using Samples = std::vector<float>;  // left and right in turn
constexpr std::size_t chunk_blocks = 256;

inline void append(Samples& samples, const StereoBlock& block, float gain = 1) {
  for (std::size_t i = 0; i < block_frames; ++i)
    samples.insert(samples.end(), {gain * block.left[i], gain * block.right[i]});
}

/// The song, played once.
class OnePass final : public EventSource {
 public:
  OnePass(const Song& song, const RenderOptions& options)
      : beats_(options.beats),
        arrangement_(std::make_shared<Song>(song)),
        playback_(arrangement_, options.rate_hz) {
    playback_.thin_dense_lines();
    playback_.set_end(options.beats);
    playback_.play();
  }

  Played next_block() override {
    if (std::exchange(begun_, true)) playback_.next_block();
    const bool playing = playback_.playing();
    const std::span<const Event> events = playback_.play_block();
    return {events, {playback_.beat(), playback_.timeline().tempo_bpm()}, playing};
  }

  [[nodiscard]] double seconds_past_end() const override {
    const Timeline& timeline = playback_.timeline();
    return (static_cast<double>(playback_.frame()) - timeline.frame_at(beats_.to_double())) /
           timeline.rate_hz();
  }

 private:
  Beats beats_;
  Arrangement arrangement_;
  Playback playback_;
  bool begun_ = false;
};

/// The sound of some events up to the master, a chunk at a time, until it has rung out.
class Premix {
 public:
  Premix(const Song& song, EventSource& source, double rate_hz, bool stems)
      : source_(source),
        arrangement_(std::make_shared<Song>(song)),
        mixer_(arrangement_, {static_cast<float>(rate_hz)}, Paging::on_first_use),
        outputs(stems ? 1 + song.tracks.size() + bus_groups.size() : 1) {
    Channels channels;
    for (std::size_t i = 0; i < song.tracks.size(); ++i)
      channels[i] = std::make_shared<Channel>(song.tracks[i]);
    mixer_.install(arrangement_, channels);
    if (stems) mixer_.keep_stems();
  }

  /// Fills `outputs` with the next chunk, or returns false.
  bool next(std::size_t blocks = chunk_blocks) {
    const DenormalsFlushed flushed;
    for (Samples& samples : outputs) samples.clear();
    for (std::size_t block = 0; block < blocks && !over_; ++block) render_block();
    return !outputs[0].empty();
  }

 private:
  void render_block() {
    const EventSource::Played played = source_.next_block();
    const float gain = tail_gain(source_.seconds_past_end());
    const bool was_sounding = played.playing || mixer_.sounding();
    const MixBlock& block = mixer_.render(played.events, played.pulse);
    append(outputs[0], block.premix, gain);
    for (std::size_t i = 1; i < outputs.size(); ++i)
      append(outputs[i], mixer_.stems()[i - 1], gain);
    over_ = !was_sounding || gain == 0;
  }

  EventSource& source_;
  Arrangement arrangement_;
  Mixer mixer_;
  bool over_ = false;

 public:
  std::vector<Samples> outputs;
};

}  // namespace hexdrum
