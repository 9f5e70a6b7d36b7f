// Imports a Csound score.

#include "engine/base/encoding.hpp"
#include "engine/format/score/import.hpp"
#include "fuzz.hpp"

namespace hexdrum::fuzz {

void try_input(std::string_view bytes) {
  SongSource source;
  try {
    source = import_score("score", decode_text(bytes).text);
  } catch (const InputError&) {
    return;
  }
  require(source.song.length() > Beats(), "an imported song takes time");
  for (const Diagnostic& warning : source.warnings)
    require(warning.to_string().starts_with("score:"), "a warning names the score");
}

}  // namespace hexdrum::fuzz
