#pragma once

#include <cstddef>
#include <string_view>
#include <unordered_map>

#include "engine/notation/phrase.hpp"

namespace hexdrum {

/// Four bars of sixteenths on every track of every pattern, with no two lines alike.
constexpr std::size_t max_song_steps = 1'048'576;

/// Running an automaton ahead to its checkpoints takes about as long as laying this many steps.
constexpr std::size_t steps_per_stream = 1024;

/// Compiles the lines of one song. A few characters can stand for thousands of steps, so the size
/// of a file is no bound on the time and the memory that its lines take.
class LinePool {
 public:
  /// Lines with the same text are shared, and count once. Throws LineError.
  Line compile(std::string_view text);
  /// Counts a line that is compiled already.
  void add(const Line& line);
  [[nodiscard]] bool overfull() const { return steps_ > max_song_steps; }

 private:
  /// Each key is the text of its own line.
  std::unordered_map<std::string_view, Line> lines_;
  std::size_t steps_ = 0;
};

}  // namespace hexdrum
