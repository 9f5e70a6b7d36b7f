#include "engine/format/score/import.hpp"

#include "app/cli/open.hpp"
#include "app/cli/options.hpp"
#include "app/files/text_file.hpp"

namespace hexdrum::cli {

int run(const Import& options) {
  require_other_file(options.score, options.output);
  const SongSource imported =
      is_midi_file(options.score)
          ? import_midi(options.score)
          : import_score(options.score.string(), read_text_file(options.score).text);
  warn(imported);
  write_text_file(options.output, imported.text);
  return success;
}

}  // namespace hexdrum::cli
