#include "engine/offline/render.hpp"

#include "app/cli/open.hpp"
#include "app/cli/options.hpp"
#include "app/files/audio_file.hpp"
#include "app/files/text_file.hpp"
#include "app/platform/system.hpp"

namespace hexdrum::cli {

int run(const Render& options) {
  const Song song = open_and_warn(options.song).source.song;
  require_other_file(options.song, options.output);
  const RenderOptions how{options.beats.value_or(song.length()),
                          static_cast<double>(options.rate_hz), options.block_frames};
  const double most_seconds = how.beats.to_double() * 60 / song.tempo_bpm() + longest_tail_seconds;

  catch_interrupts();
  AudioFileWriter file(options.output, options.rate_hz, most_seconds);
  render(song, how, [&](std::span<const float> samples) {
    if (interrupted())
      throw InputError(options.output.string(), "Interrupted, so nothing was written.");
    file.write(samples);
  });
  file.finish();
  return success;
}

}  // namespace hexdrum::cli
