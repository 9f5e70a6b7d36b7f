#include "app/files/collect.hpp"

#include <map>
#include "app/files/text_file.hpp"
#include "engine/base/input_error.hpp"

namespace hexdrum {

namespace fs = std::filesystem;

fs::path collect_song(Song song, const SongFile& opened, const fs::path& folder,
                      const std::string& name) {
  const fs::path path = fs::absolute(folder / (name + ".toml")).lexically_normal();
  std::error_code error;
  if (fs::exists(path, error))
    throw InputError(path.string(), "It is there already. Name another folder.");
  for (const Track& track : song.tracks) {
    if (!track.sample.problem.empty())
      throw InputError(track.sample.path, "Nothing was collected, as this sample cannot be read: " +
                                              track.sample.problem);
  }
  const auto make_folder = [&](const fs::path& wanted) {
    fs::create_directories(wanted, error);
    if (error)
      throw InputError(wanted.string(), "Cannot make this folder: " + error.message() + ".");
  };
  make_folder(path.parent_path());

  std::map<std::string, fs::path> copies;
  for (std::size_t i = 0; i < song.tracks.size(); ++i) {
    std::string& sample = song.tracks.edit(i).sample.path;
    if (sample.empty()) continue;
    fs::path& copy = copies[sample];
    if (copy.empty()) {
      make_folder(path.parent_path() / "samples");
      copy = unused_path(path.parent_path() / "samples" / fs::path(sample).filename(), "");
      if (!fs::copy_file(sample, copy, error))
        throw InputError(sample, "Cannot copy it: " + error.message() + ".");
    }
    sample = copy.string();
  }
  save_song(song, opened, path);
  return path;
}

}  // namespace hexdrum
