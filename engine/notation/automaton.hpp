#pragma once

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/base/beats.hpp"

namespace hexdrum {

/// Steven Yi's cellular automaton as a stream. The cells are a ring. Step n reads three cells from
/// cell n on, looks them up in the rule, writes the result to cell n, and plays it.
class Automaton {
 public:
  static constexpr std::size_t max_cells = 256;
  using Cells = std::bitset<max_cells>;

  /// The ring before some step. Everything that works on one is real-time safe.
  struct State {
    Cells cells;
    std::int64_t steps = 0;
    std::size_t next_cell = 0;
  };

  /// Runs it a long way ahead, so that the audio thread can start from near any place.
  Automaton(std::uint8_t rule, const Cells& cells, std::size_t size, Beats step_length, bool held);

  /// Takes one step, and returns its result: whether it sounds.
  bool advance(State& state) const;
  /// The latest known state that has not passed `step`.
  [[nodiscard]] State known_before(std::int64_t step) const;

  /// How many steps a note lasts that begins on the step just taken. Unless notes are held, 1.
  [[nodiscard]] std::int64_t note_steps(State state) const;
  /// Whether step `step`, whose result is 1, begins a note.
  [[nodiscard]] bool begins_note(std::int64_t step, bool result_before) const {
    return !held_ || !result_before || step % longest_note_steps == 0;
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool held() const { return held_; }
  [[nodiscard]] Beats step_length() const { return step_length_; }

 private:
  /// A rule may stay at 1 for ever, so a held note is struck afresh at each multiple of this.
  static constexpr std::int64_t longest_note_steps = 1024;

  std::uint8_t rule_;
  std::size_t size_;
  Beats step_length_;
  bool held_;
  std::vector<Cells> checkpoints_;
};

}  // namespace hexdrum
