#include <iostream>

#include "app/cli/open.hpp"
#include "app/cli/options.hpp"
#include "app/files/export.hpp"
#include "app/platform/system.hpp"

namespace hexdrum::cli {

int run(const Render& options) {
  const Song song = open_and_warn(options.song).source.song;
  const RenderOptions how{options.beats.value_or(song.length()),
                          static_cast<double>(options.rate_hz), options.block_frames};
  catch_interrupts();
  const std::string remark = export_song(
      song,
      {options.output, options.stems_folder, how, options.loop, options.bits == 16, options.song},
      [](double /*share*/) { return !interrupted(); });
  if (!remark.empty()) std::cerr << remark << '\n';
  return success;
}

}  // namespace hexdrum::cli
