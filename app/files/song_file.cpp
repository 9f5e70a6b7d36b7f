#include "app/files/song_file.hpp"

#include <utility>

#include "app/files/presets.hpp"
#include "app/files/samples.hpp"
#include "app/files/text_file.hpp"
#include "engine/base/text.hpp"
#include "engine/format/score/import.hpp"
#include "engine/format/set_text.hpp"
#include "engine/format/smf/import.hpp"
#include "engine/format/song_writer.hpp"

namespace hexdrum {

SongFile built_in_song(std::string_view name) {
  const std::string_view text = built_in_preset(name);
  if (text.empty())
    throw InputError(std::filesystem::path(name).stem().string(), "There is no demo of this name.");
  return {.source = read_song(name, std::string(text)),
          .demo = name.starts_with("songs/") ? name : ""};
}

bool is_score(const std::filesystem::path& path) {
  const std::string extension = lower_case(path.extension().string());
  return extension == ".csd" || extension == ".sco";
}

SongSource import_midi(const std::filesystem::path& path, std::optional<double> one_tempo_bpm) {
  return import_midi_file(path.string(), read_bytes(path),
                          built_in_song("kits/808.toml").source.song, one_tempo_bpm);
}

SongFile open_song(const std::filesystem::path& path) {
  if (is_set_file(path))
    throw InputError(path.string(), "This is a set list. Name one of its songs.");
  if (is_midi_file(path)) return {{}, import_midi(path)};
  DecodedText decoded = read_text_file(path);
  if (is_score(path)) return {{}, import_score(path.string(), decoded.text)};
  return song_file_from(path, std::move(decoded));
}

SongFile open_song(const SetSong& song) {
  return song.built_in ? built_in_song(song.path.generic_string()) : open_song(song.path);
}

SetList open_set(const std::filesystem::path& path) {
  return read_set(path, read_text_file(path).text);
}

SongOrSet open_song_or_set(const std::filesystem::path& path) {
  return is_set_file(path) ? SongOrSet(open_set(path)) : open_song(path);
}

SongFile song_file_from(const std::filesystem::path& path, DecodedText decoded) {
  SongFile file{path.empty() ? path : std::filesystem::absolute(path),
                read_song(path.string(), std::move(decoded.text)), decoded.crlf};
  load_samples(file.source.song, file.path);
  for (const Track& track : file.source.song.tracks) {
    if (track.sample.problem.empty()) continue;
    file.source.warnings.push_back(Diagnostic::about(
        path.string(), "warning: Track " + in_quotes(track.name) + " is silent, because " +
                           track.sample.path + " cannot be read: " + track.sample.problem));
  }
  return file;
}

std::string song_text(const Song& song, const SongFile& opened, const std::filesystem::path& path) {
  const SongSource source{with_relative_samples(opened.source.song, opened.path),
                          opened.source.text};
  return write_song(with_relative_samples(song, path), source);
}

std::string save_song(const Song& song, const SongFile& opened, const std::filesystem::path& path) {
  std::string text = song_text(song, opened, std::filesystem::absolute(path));
  const std::string bytes = opened.crlf ? with_crlf(text) : text;
  if (bytes.size() > max_text_file_megabytes << 20U) {
    throw InputError(path.string(), "Not saved: it would be over the limit of " +
                                        std::to_string(max_text_file_megabytes) +
                                        " MB, and could not be opened again.");
  }
  try {
    read_song(path.string(), text);
  } catch (const InputError& error) {
    throw InputError(path.string(),
                     std::string("Not saved, as it could not be opened again. ") + error.what());
  }
  write_text_file(path, bytes);
  return text;
}

SongFile demo_song() {
  return built_in_song("songs/first-light.toml");
}

SongFile new_song() {
  return built_in_song("new.toml");
}

}  // namespace hexdrum
