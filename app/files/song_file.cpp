#include "app/files/song_file.hpp"

#include <utility>

#include "app/files/presets.hpp"
#include "app/files/text_file.hpp"
#include "engine/base/text.hpp"
#include "engine/format/score/import.hpp"
#include "engine/format/song_writer.hpp"

namespace hexdrum {
namespace {

SongFile built_in_song(std::string_view name) {
  return {{}, read_song(name, std::string(built_in_preset(name)))};
}

}  // namespace

bool is_score(const std::filesystem::path& path) {
  const std::string extension = lower_case(path.extension().string());
  return extension == ".csd" || extension == ".sco";
}

SongFile open_song(const std::filesystem::path& path) {
  DecodedText decoded = read_text_file(path);
  if (is_score(path)) return {{}, import_score(path.string(), decoded.text)};
  return {std::filesystem::absolute(path), read_song(path.string(), std::move(decoded.text)),
          decoded.crlf};
}

void save_song(const Song& song, const SongFile& opened, const std::filesystem::path& path) {
  const std::string text = write_song(song, opened.source);
  const std::string bytes = opened.crlf ? with_crlf(text) : text;
  if (bytes.size() > max_text_file_megabytes << 20U) {
    throw InputError(path.string(), "Not saved: it would be over the limit of " +
                                        std::to_string(max_text_file_megabytes) +
                                        " MB, and could not be opened again.");
  }
  write_text_file(path, bytes);
}

SongFile demo_song() {
  return built_in_song("songs/first-light.toml");
}

SongFile new_song() {
  return built_in_song("new.toml");
}

}  // namespace hexdrum
