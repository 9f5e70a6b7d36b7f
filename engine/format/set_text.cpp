#include "engine/format/set_text.hpp"

#include <utility>
#include "engine/base/input_error.hpp"

namespace hexdrum {
namespace {

constexpr std::string_view demo_prefix = "demo:";
constexpr std::string_view keeps_tempo_words = "running tempo";
constexpr std::string_view goes_on_words = "then next";

/// `line` is a part of `text`.
SetSong read_set_song(const std::filesystem::path& path, std::string_view text,
                      std::string_view line) {
  const auto fail = [&](std::string_view at, const std::string& message) {
    throw InputError(Diagnostic::at(path.string(), text,
                                    static_cast<std::size_t>(at.data() - text.data()), message));
  };
  SetSong song;
  const std::string_view name = trimmed(line.substr(0, line.find('|')));
  if (name.empty()) fail(line, "Expects a song's file here.");
  song.built_in = name.starts_with(demo_prefix);
  song.path = song.built_in
                  ? std::filesystem::path(
                        "songs/" + std::string(trimmed(name.substr(demo_prefix.size()))) + ".toml")
                  : (std::filesystem::absolute(path).parent_path() / name).lexically_normal();
  if (is_set_file(song.path)) fail(name, "A set holds songs, and not other sets.");
  for (std::size_t bar = line.find('|'); bar != std::string_view::npos; bar = line.find('|')) {
    line.remove_prefix(bar + 1);
    const std::string_view option = trimmed(line.substr(0, line.find('|')));
    if (lower_case(option) == keeps_tempo_words) {
      song.keeps_tempo = true;
    } else if (lower_case(option) == goes_on_words) {
      song.goes_on = true;
    } else {
      fail(option.empty() ? line : option, "Expects " + in_quotes(keeps_tempo_words) + " or " +
                                               in_quotes(goes_on_words) + " here.");
    }
  }
  return song;
}

std::string written_path(const SetSong& song, const std::filesystem::path& folder) {
  if (song.built_in) return std::string(demo_prefix) + " " + song.name();
  const std::string path = song.path.lexically_proximate(folder).generic_string();
  if (path.find_first_of("|\n") != std::string::npos)
    throw InputError(path, "A set cannot hold a file that has | or a line break in its name.");
  return path.starts_with('#') || path.starts_with(' ') || path.starts_with(demo_prefix)
             ? "./" + path
             : path;
}

}  // namespace

SetList read_set(const std::filesystem::path& path, std::string_view text) {
  SetList set{std::filesystem::absolute(path).lexically_normal()};
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    if (trimmed(line).empty() || trimmed(line).starts_with('#')) {
      set.closing_comments += std::string(line) + "\n";
      continue;
    }
    if (set.songs.size() == max_set_songs)
      throw InputError(path.string(), "Too long: the limit for a set is " +
                                          std::to_string(max_set_songs) + " songs.");
    set.songs.push_back(read_set_song(path, text, line));
    set.songs.back().comments = std::exchange(set.closing_comments, {});
  }
  return set;
}

std::string write_set(const SetList& set) {
  std::string text;
  for (const SetSong& song : set.songs) {
    text += song.comments + written_path(song, set.path.parent_path());
    if (song.keeps_tempo) text += " | " + std::string(keeps_tempo_words);
    if (song.goes_on) text += " | " + std::string(goes_on_words);
    text += "\n";
  }
  return text + set.closing_comments;
}

}  // namespace hexdrum
