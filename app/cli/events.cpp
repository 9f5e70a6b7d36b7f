#include "engine/offline/events.hpp"

#include "app/cli/open.hpp"
#include "app/cli/options.hpp"
#include "engine/base/text.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum::cli {
namespace {

Song song_of_line(const std::string& text) {
  Song song;
  add_track(song, "line", *find_voice("pm")).settings[track_knob::note] = 60;
  try {
    song.patterns[0].parts[0].line = compile_line(text);
  } catch (const LineError& error) {
    throw InputError(Diagnostic::at("line", text, error.offset(), error.what()));
  }
  return song;
}

/// In double quotes if it holds what would break the row, as spreadsheets and CSV readers expect.
std::string field(const std::string& text) {
  if (text.find_first_of("\t\r\n") == std::string::npos && !text.starts_with('"')) return text;
  std::string quoted = "\"";
  for (const char character : text) quoted.append(character == '"' ? 2 : 1, character);
  return quoted + '"';
}

}  // namespace

int run(const Events& options) {
  const Song song =
      options.line ? song_of_line(*options.line) : open_and_warn(options.song).source.song;
  const Beats one_pass = options.line ? song.patterns[0].parts[0].line->length : song.length();

  std::cout << "beat\tseconds\ttrack\tvalue\tlength\tpitch\n";
  list_events(song, options.beats.value_or(one_pass), [&](const Event& event, double seconds) {
    if (event.kind != Event::Kind::start) return;
    const Hit& hit = event.hit;
    std::cout << hit.beat.to_string() << '\t' << format_fixed(seconds, 6) << '\t'
              << field(song.tracks[hit.track].name) << '\t' << int{hit.value} << '\t'
              << hit.length.to_string() << '\t' << int{hit.pitch} << '\n';
  });
  return success;
}

}  // namespace hexdrum::cli
