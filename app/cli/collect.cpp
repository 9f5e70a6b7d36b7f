#include "app/files/collect.hpp"

#include "app/cli/open.hpp"
#include "app/cli/options.hpp"

namespace hexdrum::cli {

int run(const Collect& options) {
  const SongFile opened = open_and_warn(options.song);
  collect_song(opened.source.song, opened, options.folder, options.song.stem().string());
  return success;
}

}  // namespace hexdrum::cli
