// Imports a Standard MIDI File.

#include "engine/format/smf/import.hpp"
#include "fuzz.hpp"

namespace hexdrum::fuzz {

void try_input(std::string_view bytes) {
  SongSource source;
  try {
    source = import_midi_file("file", bytes, Song());
  } catch (const InputError& error) {
    // A message with a line number would be about the song that the importer itself wrote.
    require(std::string_view(error.what()).starts_with("file: "), "a refusal is about the file");
    return;
  }
  require(source.song.length() > Beats(), "an imported song takes time");
  require(!source.song.tracks.empty(), "an imported song has a track");
}

}  // namespace hexdrum::fuzz
