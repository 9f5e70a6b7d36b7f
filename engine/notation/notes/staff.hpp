#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "engine/notation/phrase_builder.hpp"

namespace hexdrum::hexnote {

constexpr std::int64_t max_line_beats = 65'536;

/// A note or a rest that has yet to be given its start.
struct Sound {
  Step step;
  bool tied = false;
};

/// Puts sounds one after another, and joins those that are tied.
class Staff {
 public:
  explicit Staff(PhraseBuilder& builder) : builder_(&builder) {}

  /// Starts these together, and moves on by the longest. Throws LineError past a limit.
  void put(std::span<const Sound> sounds);
  /// For whatever is put next.
  void set_tempo(double bpm) { tempo_bpm_ = bpm; }

 private:
  /// Returns the index of the step that holds the sound.
  std::size_t place(const Sound& sound);

  PhraseBuilder* builder_;
  Beats now_;
  std::vector<std::size_t> tied_steps_;
  std::optional<double> tempo_bpm_;
};

}  // namespace hexdrum::hexnote
