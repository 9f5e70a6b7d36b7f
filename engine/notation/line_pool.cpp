#include "engine/notation/line_pool.hpp"

#include <string>

#include "engine/base/input_error.hpp"
#include "engine/notation/notation.hpp"
#include "engine/notation/notes/notes.hpp"

namespace hexdrum {
namespace {

/// Running an automaton ahead to its checkpoints takes about as long as laying this many steps.
constexpr std::size_t steps_per_stream = 1024;

}  // namespace

std::size_t counted_steps(const Phrase& phrase) {
  if (phrase.notation == &notes_notation)
    return phrase.steps.size() + hexnote::words_repeated(phrase);
  return phrase.steps.size() + (phrase.stream ? steps_per_stream : 0);
}

Line LinePool::compile(std::string_view text) {
  if (const auto found = lines_.find(text); found != lines_.end()) return found->second;
  Line line = compile_line(text);
  steps_ += counted_steps(*line);
  if (steps_ > max_song_steps) {
    throw LineError(0, "Too much: the limit for all the lines of a song is " +
                           std::to_string(max_song_steps) + " steps." +
                           (line->stream ? " A rule counts as " + std::to_string(steps_per_stream) +
                                               " more than it shows."
                                         : ""));
  }
  lines_.emplace(line->text, line);
  return line;
}

}  // namespace hexdrum
