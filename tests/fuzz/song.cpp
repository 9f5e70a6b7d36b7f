// Reads a song, edits it, and saves it over its own text.

#include <optional>

#include "engine/base/encoding.hpp"
#include "engine/format/song_writer.hpp"
#include "engine/voices/registry.hpp"
#include "fuzz.hpp"

namespace hexdrum::fuzz {
namespace {

Song edited(Song song) {
  const std::string name = "é \"%s\"\t##";
  song.settings[Group::song][song_knob::tempo] = song.tempo_bpm() == 99 ? 100 : 99;
  song.settings[Group::master][0] = group_parameters(Group::master)[0].minimum;
  if (!song.pattern_named(name)) song.patterns.edit(song.patterns.size() - 1).name = name;
  if (song.track_named(name)) return song;
  if (song.tracks.empty()) add_track(song, name, *find_voice("kick"));
  song.tracks.edit(0).name = name;
  song.tracks.edit(song.tracks.size() - 1).settings[0] =
      song.tracks.back().voice->parameters[0].minimum;
  song.patterns.edit(0).parts.back().line = compile_line("f.8.");
  return song;
}

}  // namespace

void try_input(std::string_view bytes) {
  std::optional<SongSource> source;
  try {
    source = read_song("song", decode_text(bytes).text);
  } catch (const InputError&) {
    return;
  }
  const Song song = edited(source->song);
  const Song saved = read_song("saved", write_song(song, *source)).song;
  require(write_song(saved) == write_song(song), "a saved song reads back the same");
}

}  // namespace hexdrum::fuzz
