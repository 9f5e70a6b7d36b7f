#pragma once

#include <filesystem>
#include <variant>

#include "engine/base/encoding.hpp"
#include "engine/base/midi_file_name.hpp"
#include "engine/format/song_reader.hpp"
#include "engine/song/set_list.hpp"

namespace hexdrum {

/// A song as it was opened.
struct SongFile {
  /// Empty until a new song is first saved.
  std::filesystem::path path;
  SongSource source;
  bool crlf = false;
  /// It differs from whatever is at `path`.
  bool unsaved = false;
  /// If it is built in, its path in `presets/`.
  std::filesystem::path demo;
};

/// A Csound `.csd` or `.sco`, by its extension.
bool is_score(const std::filesystem::path& path);

/// As `import_midi_file`. Throws InputError.
SongSource import_midi(const std::filesystem::path& path, std::optional<double> one_tempo_bpm = {});

/// Both throw InputError. A score is imported, as a song that has no file yet.
SongFile open_song(const std::filesystem::path& path);
/// Returns the text.
std::string save_song(const Song& song, const SongFile& opened, const std::filesystem::path& path);

/// These throw InputError too.
SongFile open_song(const SetSong& song);
SetList open_set(const std::filesystem::path& path);
using SongOrSet = std::variant<SongFile, SetList>;
SongOrSet open_song_or_set(const std::filesystem::path& path);

/// What `save_song` would write there.
std::string song_text(const Song& song, const SongFile& opened, const std::filesystem::path& path);

/// As if this text had been read from `path`. Throws InputError.
SongFile song_file_from(const std::filesystem::path& path, DecodedText decoded);

/// By its path in `presets/`.
SongFile built_in_song(std::string_view name);
SongFile demo_song();
/// A small kit with nothing to play yet.
SongFile new_song();

}  // namespace hexdrum
