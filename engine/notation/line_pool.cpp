#include "engine/notation/line_pool.hpp"

#include <string>

#include "engine/base/input_error.hpp"
#include "engine/notation/notation.hpp"

namespace hexdrum {

void LinePool::add(const Line& line) {
  if (lines_.emplace(line->text, line).second) steps_ += line->counted_steps;
}

Line LinePool::compile(std::string_view text) {
  if (const auto found = lines_.find(text); found != lines_.end()) return found->second;
  Line line = compile_line(text);
  add(line);
  if (overfull()) {
    throw LineError(0, "Too much: the limit for all the lines of a song is " +
                           std::to_string(max_song_steps) + " steps." +
                           (line->stream ? " A rule counts as " + std::to_string(steps_per_stream) +
                                               " more than it shows."
                                         : ""));
  }
  return line;
}

}  // namespace hexdrum
