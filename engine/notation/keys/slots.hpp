#pragma once

#include <span>
#include <vector>

#include "engine/notation/keys/reader.hpp"

namespace hexdrum::keys {

/// A step of a line that is being written.
struct Slot {
  Beats start;
  Beats length;
  /// The word of the line being rewritten that had this same start and length, if there was one.
  const Word* old = nullptr;

  [[nodiscard]] Beats end() const { return start + length; }
};

/// Cuts the slots short or adds to them, until they end at `length`.
void fit_to_length(std::vector<Slot>& slots, Beats length);
/// Divides slots until each of these notes starts on one.
std::vector<Slot> divided_for(std::span<const Slot> slots, std::span<const MelodyNote> notes);
/// Of notes that are in order, those that start at or after `from` and before `to`.
std::span<const MelodyNote> notes_within(std::span<const MelodyNote> notes, Beats from, Beats to);

}  // namespace hexdrum::keys
