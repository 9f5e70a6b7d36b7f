#include "app/files/library.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "app/files/presets.hpp"
#include "app/files/song_file.hpp"
#include "app/files/text_file.hpp"
#include "engine/base/text.hpp"
#include "engine/song/sound_category.hpp"
#include "engine/song/sounds.hpp"

namespace hexdrum {
namespace {

namespace fs = std::filesystem;

constexpr std::array kinds{Preset::Kind::sound, Preset::Kind::kit, Preset::Kind::song};

std::string folder_of(Preset::Kind kind) {
  return std::array{"sounds", "kits", "songs"}[static_cast<std::size_t>(kind)];
}

/// Each track of a kit is a sound by itself too.
void add_sounds_of_kits(std::vector<Preset>& library) {
  for (const Preset& kit : std::vector(library)) {
    for (std::size_t i = 0; kit.kind == Preset::Kind::kit && i < kit.song.tracks.size(); ++i) {
      const Track& track = kit.song.tracks[i];
      library.push_back({Preset::Kind::sound, kit.name + " " + track.name, kit.path / track.name,
                         kit.built_in, as_preset({track})});
    }
  }
}

void add_users(std::vector<Preset>& library, Preset::Kind kind, const fs::path& folder) {
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    if (entry.path().extension() != ".toml") continue;
    Preset& preset =
        library.emplace_back(Preset{kind, entry.path().stem().string(), entry.path(), false});
    try {
      preset.song = open_song(entry.path()).source.song;
    } catch (const InputError& unreadable) {
      preset.problem = unreadable.what();
    }
  }
}

}  // namespace

std::vector<Preset> load_library(const fs::path& user_folder) {
  std::vector<Preset> library;
  for (const Preset::Kind kind : kinds) {
    add_users(library, kind, user_folder / folder_of(kind));
    for (const EmbeddedFile& file : embedded_presets()) {
      const fs::path path(file.name);
      if (path.parent_path() == folder_of(kind))
        library.push_back(
            {kind, path.stem().string(), path, true, built_in_song(file.name).source.song});
    }
  }
  add_sounds_of_kits(library);
  for (Preset& preset : library) {
    if (preset.kind == Preset::Kind::sound && !preset.song.tracks.empty())
      preset.category = category_of(preset.song.tracks[0]);
  }
  std::ranges::sort(library, {}, [](const Preset& preset) {
    return std::tuple(preset.built_in, preset.category, lower_case(preset.name));
  });
  return library;
}

fs::path save_preset(const fs::path& user_folder, Preset::Kind kind, const std::string& name,
                     const Song& preset) {
  const fs::path folder = user_folder / folder_of(kind);
  std::error_code error;
  fs::create_directories(folder, error);
  fs::path path = unused_path(folder / (safe_file_name(name) + ".toml"), "");
  save_song(preset, {}, path);
  return path;
}

}  // namespace hexdrum
