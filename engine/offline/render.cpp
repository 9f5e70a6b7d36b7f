#include "engine/offline/render.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "engine/audio_thread/engine.hpp"
#include "engine/dsp/denormals.hpp"
#include "engine/queues/engine_remote.hpp"

namespace hexdrum {
namespace {

/// The end is looked for at these intervals, so that the length cannot depend on the buffer.
constexpr std::size_t chunk_frames = 8192;

void fill(Engine& engine, std::span<float> interleaved, std::size_t buffer_frames) {
  const DenormalsFlushed flushed;
  static thread_local MidiBuffer unsent;  // stays empty, as no sync is ever set
  for (std::size_t at = 0; at < interleaved.size(); at += 2 * buffer_frames) {
    engine.process(interleaved.subspan(at, std::min(2 * buffer_frames, interleaved.size() - at)),
                   {}, unsent, {});
  }
}

}  // namespace

void render(const Song& song, const RenderOptions& options, const SampleSink& sink) {
  EngineQueues queues{.live = false};
  const auto engine = std::make_unique<Engine>(queues, options.rate_hz);
  EngineRemote remote(queues);
  remote.set_song(std::make_shared<Song>(song));
  remote.perform(action::Play{Beats(), options.beats});

  std::vector<float> chunk(2 * chunk_frames);
  fill(*engine, std::span(chunk).first(2 * engine->latency_frames()), options.buffer_frames);
  while (engine->playing()) {
    fill(*engine, chunk, options.buffer_frames);
    sink(chunk);
  }

  // One chunk more than sounds, for what the limiter still holds.
  double tail_frames = 0;
  for (bool more = true; more && tail_gain(tail_frames / options.rate_hz) > 0;) {
    more = engine->sounding();
    fill(*engine, chunk, options.buffer_frames);
    for (std::size_t i = 0; i < chunk.size(); i += 2, ++tail_frames) {
      const float gain = tail_gain(tail_frames / options.rate_hz);
      chunk[i] *= gain;
      chunk[i + 1] *= gain;
    }
    std::size_t size = chunk.size();
    while (!more && size > 0 && chunk[size - 1] == 0 && chunk[size - 2] == 0) size -= 2;
    sink(std::span(chunk).first(size));
  }
}

}  // namespace hexdrum
