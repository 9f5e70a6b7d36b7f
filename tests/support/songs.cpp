#include "support/songs.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>

#include "engine/base/text.hpp"
#include "engine/format/song_reader.hpp"
#include "engine/format/song_writer.hpp"
#include "engine/offline/events.hpp"
#include "engine/song/control_names.hpp"

namespace hexdrum::test {

std::size_t below(Random& random, std::size_t count) {
  return random() % count;
}

double between(Random& random, double least, double most) {
  return least + (most - least) * static_cast<double>(random()) / 0x1p32;
}

Song song_from(const std::string& toml) {
  return read_song("song", toml).song;
}

Song track_song(const std::string& keys, const std::string& line, const std::string& top,
                const std::string& more) {
  std::string toml = top + ";[track.t];" + keys + ";[pattern.a];t='''" + line + "''';" + more;
  std::ranges::replace(toml, ';', '\n');
  return song_from(toml);
}

std::string meaning(Song song) {
  for (std::size_t i = 0; i < song.patterns.size(); ++i) {
    for (Part& part : song.patterns.edit(i).parts) {
      std::ranges::sort(part.lanes, {}, [](const Lane& lane) {
        return std::pair(lane.target.kind, lane.target.parameter);
      });
    }
  }
  std::ranges::sort(song.mappings.edit(), {}, [&](const Mapping& one) {
    return std::pair(one.source, control_name(song, one.control));
  });
  return write_song(song);
}

std::string error_in(const std::string& toml) {
  try {
    song_from(toml);
    return "";
  } catch (const InputError& error) {
    return error.what();
  }
}

std::string line_error(const std::string& line) {
  try {
    compile_line(line);
    return "";
  } catch (const LineError& error) {
    return std::to_string(character_count(line.substr(0, error.offset())) + 1) + ": " +
           error.what();
  }
}

std::string file_text(const std::string& path_in_project) {
  std::ifstream file(HEXDRUM_SOURCE_FOLDER "/" + path_in_project);
  if (!file) throw std::runtime_error("cannot read " + path_in_project);
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

std::vector<TimedHit> hits_of(const Song& song, Beats beats) {
  std::vector<TimedHit> hits;
  list_events(song, beats, [&](const Event& event, double seconds) {
    if (event.kind == Event::Kind::start) hits.push_back({event.hit, seconds});
  });
  return hits;
}

std::string beats_of(const std::vector<TimedHit>& hits) {
  std::string text;
  for (const Hit& hit : hits) text += (text.empty() ? "" : " ") + hit.beat.to_string();
  return text;
}

}  // namespace hexdrum::test
