#pragma once

#include <cstdint>
#include <optional>

#include "engine/notation/automaton.hpp"
#include "engine/song/status.hpp"

namespace hexdrum {

/// An automaton as it is being played, with whatever the pad has put into it. Real-time safe.
class StreamReader {
 public:
  /// The next read starts from the rule alone.
  void forget() { automaton_ = nullptr; }

  /// How many steps the note that begins at `step` lasts, or 0 if none does.
  ///
  /// Each call does a bounded amount of work. Far past the automaton's checkpoints it gives 0 until
  /// it has caught up.
  std::int64_t note_at(const Automaton& automaton, std::int64_t step);
  /// Makes the result of the last step that was read a 1, and a new note.
  void poke();

  [[nodiscard]] const StreamHistory& history() const { return history_; }

 private:
  const Automaton* automaton_ = nullptr;
  Automaton::State state_;
  StreamHistory history_;
  /// The history holds nothing from before this step.
  std::int64_t known_from_ = 0;
  std::optional<std::int64_t> poked_step_;
};

}  // namespace hexdrum
