#include <algorithm>
#include "app/cli/open.hpp"
#include "app/cli/options.hpp"

namespace hexdrum::cli {

namespace {

/// A song that is missing, or a sample, would spoil the show, so here it is an error.
void check_set(const std::filesystem::path& path) {
  const SetList set = open_set(path);
  std::size_t faulty = 0;
  for (const SetSong& listed : set.songs) {
    try {
      const SongFile file = open_song(listed);
      warn(file.source);
      const auto is_missing = [](const Track& track) { return !track.sample.problem.empty(); };
      if (std::ranges::any_of(file.source.song.tracks, is_missing)) ++faulty;
    } catch (const InputError& error) {
      std::cerr << error.what() << '\n';
      ++faulty;
    }
  }
  if (set.songs.empty()) throw InputError(path.string(), "This set has no songs.");
  if (faulty > 0)
    throw InputError(path.string(), std::to_string(faulty) + " of its " +
                                        std::to_string(set.songs.size()) +
                                        " songs would not play whole.");
}

}  // namespace

int run(const Check& options) {
  int status = success;
  for (const std::filesystem::path& path : options.songs) {
    try {
      if (is_set_file(path)) {
        check_set(path);
      } else {
        open_and_warn(path);
      }
      std::cout << path.string() << ": ok\n";
    } catch (const InputError& error) {
      std::cerr << error.what() << '\n';
      status = bad_input;
    }
  }
  return status;
}

}  // namespace hexdrum::cli
