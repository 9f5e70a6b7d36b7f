#include "engine/offline/events.hpp"

#include <iostream>

#include "app/cli/open.hpp"
#include "app/cli/options.hpp"
#include "app/files/text_file.hpp"
#include "engine/base/text.hpp"
#include "engine/format/clock_log.hpp"
#include "engine/voices/registry.hpp"

namespace hexdrum::cli {
namespace {

Song song_of_line(const std::string& text) {
  Song song;
  add_track(song, "line", *find_voice("pm")).settings[track_knob::note] = 60;
  try {
    song.patterns.edit(0).parts[0].line = compile_line(text);
  } catch (const LineError& error) {
    throw InputError(Diagnostic::at("line", text, error.offset(), error.what()));
  }
  if (const std::string_view advice = song.patterns[0].parts[0].line->advice; !advice.empty())
    std::cerr << Diagnostic::at("line", text, 0, "warning: " + std::string(advice)).to_string()
              << '\n';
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

  constexpr std::size_t most_log_megabytes = 128;
  const std::filesystem::path& log_path = options.clock_log;
  std::vector<MidiMessage> log;
  if (!log_path.empty())
    log = read_clock_log(log_path.string(), read_text_file(log_path, most_log_megabytes).text);

  std::cout << "beat\tseconds\ttrack\tvalue\tlength\tpitch\n";
  const auto print = [&](const Event& event, double seconds) {
    if (event.kind != Event::Kind::start) return;
    const Hit& hit = event.hit;
    std::cout << hit.beat.to_string() << '\t' << format_fixed(seconds, 6) << '\t'
              << field(song.tracks[hit.track].name) << '\t' << int{hit.value} << '\t'
              << hit.length.to_string() << '\t' << int{hit.pitch} << '\n';
  };
  if (log_path.empty()) {
    list_events(song, options.beats.value_or(one_pass), print);
  } else {
    replay_events(song,
                  {log, options.sync.over({.follow = true}), options.block_frames, options.beats},
                  print);
  }
  return success;
}

}  // namespace hexdrum::cli
